// A job's answer in words.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "conditions.hpp"
#include "console.hpp"
#include "core/condition_checks.hpp"
#include "costas/formats/text.hpp"
#include "durations.hpp"
#include "problems/conditions.hpp"
#include "problems/rules.hpp"
#include "report.hpp"
#include "search/rounds/endless.hpp"
#include "wording.hpp"

namespace costas::cli {
namespace {

std::string grid_text(const std::vector<std::uint64_t>& numbers, std::size_t order) {
  const std::size_t width = std::to_string(std::ranges::max(numbers)).size();
  std::string text;
  for (std::size_t at = 0; at < numbers.size(); ++at) {
    text += fmt::format("  {:>{}}{}", numbers[at], width, (at + 1) % order == 0 ? "\n" : "");
  }
  return text;
}

std::string sizes_text(const Outcome& outcome) {
  std::vector<std::vector<std::string>> rows = {{"size", "packings", "classes"}};
  for (const SizeCounts& counts : outcome.counts->by_size) {
    rows.push_back({std::to_string(counts.size), to_string(counts.packings),
                    counts.classes ? to_string(*counts.classes) : "?"});
  }
  return fmt::format("Order {}: the packings of each size{}\n", outcome.job.order,
                     outcome.complete() ? "." : " in this partial list. These are not totals.") +
         in_columns(rows, Alignment::right);
}

std::string counts_text(const Outcome& outcome, const Rules& rules) {
  const Job& job = outcome.job;
  const Counts& counts = *outcome.counts;
  std::string text = counted(counts.solutions, rules.solution_name());
  if (outcome.bounds) text += " of " + counted(job.size != 0 ? job.size : outcome.bounds->lower, "array");
  if (counts.classes) text += " in " + counted(*counts.classes, "class", "es");
  if (job.conditions.any()) text += ", " + condition_phrase(job.conditions);
  if (!outcome.complete()) {
    const std::string_view where = outcome.finished ? "in this partial list" : "so far";
    return fmt::format("Order {}: found {} {}. That is not a total.\n", job.order, text, where);
  }

  text = fmt::format("Order {}: {}.\n", job.order, text);
  std::vector<std::string> groups;
  for (const auto& [order, classes] : counts.automorphisms)
    groups.push_back(fmt::format("{} with {}", classes, order));
  if (!groups.empty()) text += fmt::format("Classes by their automorphisms: {}.\n", fmt::join(groups, ", "));
  if (counts.vatican_classes) text += fmt::format("Vatican classes: {}.\n", *counts.vatican_classes);
  if (!counts.by_empty_cell.empty())
    text += "Squares by their empty cell:\n" + grid_text(counts.by_empty_cell, job.order);
  return text;
}

std::string bounds_text(const Outcome& outcome) {
  const Job& job = outcome.job;
  if (job.conditions.any()) return conditional_bounds_text(outcome);
  const bool near = job.variant != Variant::costas;
  const auto& [lower, upper, lower_grounds, upper_grounds] = *outcome.bounds;
  const std::string number = fmt::format("{}({})", near ? "D_near" : "D", job.order);
  std::string text;
  if (job.size != 0) {
    const std::string packing =
        fmt::format("packing of {} of order {}", counted(job.size, near ? "near array" : "array"), job.order);
    if (lower >= job.size) {
      text = "There is a " + packing + ".\n";
    } else {
      text = upper && *upper < job.size ? "There is no " + packing + ".\n"
                                        : "No " + packing + " has been found.\n";
    }
  }
  if (!upper) {
    text += fmt::format("{} >= {}\n", number, lower);
  } else {
    text += lower == *upper ? fmt::format("{} = {}\n", number, lower)
                            : fmt::format("{} <= {} <= {}\n", lower, number, *upper);
  }
  return text + fmt::format("  lower bound: {}\n  upper bound: {}\n", lower_grounds, upper_grounds);
}

std::string witness_text(const Outcome& outcome) {
  if (outcome.witness.empty()) return "";
  if (outcome.job.kind == JobKind::enumerate) return to_text(outcome.witness.front()) + "\n";
  return "\n" + to_text(completion(outcome.job.conditions.containing, outcome.witness), colour_for(stdout)) +
         "\n";
}

std::string effort_text(const Outcome& outcome) {
  const std::string used = cpu_time_text(outcome.cpu_seconds);
  if (outcome.audit_failure_stands) {
    return fmt::format("An audit of '{}' has failed, so its counts and upper bounds are withheld.\n",
                       outcome.job.command());
  }
  if (outcome.job.rounds == kEndlessRounds && outcome.witness.empty()) {
    return fmt::format("'{}' is incomplete: {} done in {}.\n", outcome.job.command(),
                       counted(outcome.blocks_done(), "round"), used);
  }
  if (outcome.finished) return fmt::format("The search took {}.\n", used);
  if (outcome.fraction_done == 1 && !outcome.counts)
    return fmt::format("The searching is done, in {}; this report leaves out the counts.\n", used);
  const std::string text = fmt::format("'{}' is incomplete: {} done in {}", outcome.job.command(),
                                       percent(outcome.fraction_done), used);
  if (!outcome.remaining_cpu_seconds)
    return fmt::format("{}.\nNo time left is given: {}.\n", text, kWhyNoTimeLeft);
  if (*outcome.remaining_cpu_seconds == 0) return text + ".\n";
  return fmt::format("{}, with about {} left{}.\n", text, cpu_time_text(*outcome.remaining_cpu_seconds),
                     outcome.job.goal == Goal::first ? " if it finds none" : "");
}

}  // namespace

std::string outcome_text(const Outcome& outcome) {
  const Job& job = outcome.job;
  const auto rules = rules_of(job);
  std::string text = conditions_text(job.conditions);
  if (outcome.bounds) text += bounds_text(outcome) + witness_text(outcome);
  if (outcome.counts)
    text += job.goal == Goal::count_by_size ? sizes_text(outcome) : counts_text(outcome, *rules);
  if (!outcome.bounds && job.goal == Goal::first && !outcome.witness.empty()) {
    text += fmt::format("A {} of order {}:\n{}", rules->solution_name(), job.order, witness_text(outcome));
  }
  if (!outcome.bounds && job.rounds != 0 && outcome.witness.empty()) {
    text += fmt::format("No {} of order {} has been found. That does not show that there is none.\n",
                        rules->solution_name(), job.order);
  }
  if (rules->list() == ListKind::costas && (job.list.arrays != 0 || job.list.partial)) {
    text += fmt::format("The {} has {} in {}.\n", job.list.partial ? "partial list" : "catalogue",
                        counted(job.list.arrays, "Costas array"), counted(job.list.classes, "class", "es"));
  }
  return text + effort_text(outcome);
}

}  // namespace costas::cli
