// What --estimate says in words.
#include <fmt/format.h>

#include "durations.hpp"
#include "problems/rules.hpp"
#include "report.hpp"
#include "wording.hpp"

namespace costas::cli {
namespace {

/// More digits would claim more than a sample knows.
std::string rough(double number) {
  return number < 100'000 ? fmt::format("{:.0f}", number) : fmt::format("{:.2e}", number);
}

std::string solutions_text(const Rules& rules, const ApproximateCount& count) {
  const std::string solutions = rules.solution_name() + "s";
  if (count.high == count.low)
    return fmt::format("The sample was the whole search, and met {:.0f} {}.\n", count.about, solutions);
  if (!count.high) return fmt::format("The sample met too few {} to estimate their number.\n", solutions);
  return fmt::format("There are about {} {}: between {} and {}. That is an estimate.\n", rough(count.about),
                     solutions, rough(count.low), rough(*count.high));
}

std::string sizes_text(const std::vector<ApproximateCount>& counts) {
  std::vector<std::vector<std::string>> rows = {{"size", "about", "at least", "at most"}};
  for (const ApproximateCount& count : counts) {
    rows.push_back({std::to_string(count.size), count.high ? rough(count.about) : "?", rough(count.low),
                    count.high ? rough(*count.high) : "?"});
  }
  return "Estimates of the packings of each size; a ? is a size that the sample reached too seldom.\n" +
         in_columns(rows, Alignment::right);
}

std::string search_text(const Rules& rules, const Estimate& estimate) {
  const std::string activity = "  " + rules.activity(estimate.key) + ": ";
  if (!estimate.doubt.empty()) return activity + "unknown\n";
  std::string text = activity + cpu_time_text(estimate.cpu_seconds);
  if (estimate.found) return text + ", in which the sample found one\n";
  if (estimate.samples == 0) return text + "\n";
  return fmt::format("{}{}, from {}\n", text, estimate.key.goal == Goal::first ? " if there is none" : "",
                     counted(estimate.samples, "sample"));
}

}  // namespace

std::string estimate_text(const Job& job, const std::vector<Estimate>& estimates) {
  const auto rules = rules_of(job);
  const Estimate total = total_of(estimates);
  std::string text =
      total.doubt.empty()
          ? fmt::format("'{}' would take about {} on this CPU: between {} and {}.\n", job.command(),
                        cpu_time_text(total.cpu_seconds), cpu_time_text(total.low), cpu_time_text(total.high))
          : fmt::format("No cost is given for '{}', because {}.\n", job.command(), total.doubt);
  for (const Estimate& estimate : estimates) text += search_text(*rules, estimate);
  if (total.solutions.empty()) return text;
  return text + (job.goal == Goal::count_by_size ? sizes_text(total.solutions)
                                                 : solutions_text(*rules, total.solutions.front()));
}

}  // namespace costas::cli
