#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "console.hpp"
#include "costas/formats/text.hpp"
#include "durations.hpp"
#include "report.hpp"

namespace costas::cli {
namespace {

std::string counted(std::uint64_t count, std::string_view one, std::string_view ending = "s") {
  return fmt::format("{} {}{}", count, one, count == 1 ? "" : ending);
}

/// Rounded down, so that unfinished work never shows as 100%.
std::string percent(double fraction) { return fmt::format("{:.1f}%", std::floor(1000 * fraction) / 10); }

/// In the singular.
std::string solution_name(const Job& job) {
  const std::string near = job.variant == Variant::costas ? "" : "near ";
  if (job.kind == JobKind::enumerate) return near + "Costas array";
  if (job.kind == JobKind::pack) return "packing";
  return (job.variant == Variant::strong ? "strong " : "") + near + "Costas latin square";
}

std::string grid_text(const std::vector<std::uint64_t>& numbers, std::size_t order) {
  const std::size_t width = std::to_string(std::ranges::max(numbers)).size();
  std::string text;
  for (std::size_t at = 0; at < numbers.size(); ++at) {
    text += fmt::format("  {:>{}}{}", numbers[at], width, (at + 1) % order == 0 ? "\n" : "");
  }
  return text;
}

std::string counts_text(const Outcome& outcome) {
  const Job& job = outcome.job;
  const Counts& counts = *outcome.counts;
  std::string text = counted(counts.solutions, solution_name(job));
  if (job.kind == JobKind::pack)
    text += " of " + counted(job.size != 0 ? job.size : outcome.bounds->lower, "array");
  if (counts.classes) text += " in " + counted(*counts.classes, "class", "es");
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
  const auto& [lower, upper, lower_grounds, upper_grounds] = *outcome.bounds;
  const std::string number =
      fmt::format("{}({})", job.variant == Variant::costas ? "D" : "D_near", job.order);
  std::string text;
  if (job.size != 0) {
    const std::string packing =
        fmt::format("packing of {} of order {}", counted(job.size, "array"), job.order);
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
  return "\n" + to_text(outcome.witness, colour_for(stdout)) + "\n";
}

std::string effort_text(const Outcome& outcome) {
  const std::string used = cpu_time_text(outcome.cpu_seconds);
  if (outcome.finished) return fmt::format("The search took {}.\n", used);
  if (outcome.fraction_done == 1 && !outcome.counts)
    return fmt::format("The searching is done, in {}; this report leaves out the counts.\n", used);
  std::string text = fmt::format("'{}' is incomplete: {} done in {}", outcome.job.command(),
                                 percent(outcome.fraction_done), used);
  if (outcome.remaining_cpu_seconds > 0)
    text += ", with about " + cpu_time_text(*outcome.remaining_cpu_seconds) + " left";
  return text + ".\n";
}

std::string search_text(const Job& job, const SearchRecord& search) {
  std::string text = fmt::format("  {}: {} of {} units, {}", activity(job, search.key),
                                 search.found ? "found in part" : percent(search.fraction_done()),
                                 search.units, cpu_time_text(search.cpu_seconds));
  if (search.remaining_cpu_seconds() > 0)
    text += " used, about " + cpu_time_text(*search.remaining_cpu_seconds()) + " left";
  return text + "\n";
}

}  // namespace

std::string outcome_text(const Outcome& outcome) {
  const Job& job = outcome.job;
  std::string text;
  if (outcome.bounds) text += bounds_text(outcome) + witness_text(outcome);
  if (outcome.counts) text += counts_text(outcome);
  if (!outcome.bounds && job.goal == Goal::first && !outcome.witness.empty()) {
    text += fmt::format("A {} of order {}:\n{}", solution_name(job), job.order, witness_text(outcome));
  }
  if (job.variant == Variant::costas && job.kind != JobKind::enumerate) {
    text += fmt::format("The {} has {} in {}.\n", job.list.partial ? "partial list" : "catalogue",
                        counted(job.list.arrays, "Costas array"), counted(job.list.classes, "class", "es"));
  }
  return text + effort_text(outcome);
}

std::string status_text(const Outcome& outcome) {
  std::string text = outcome_text(outcome);
  if (!outcome.searches.empty()) text += fmt::format("Searches of '{}':\n", outcome.job.command());
  for (const SearchRecord& search : outcome.searches) text += search_text(outcome.job, search);
  if (!outcome.audit) return text;
  text += audit_text(*outcome.audit);
  return outcome.audit->blocks_done == outcome.blocks_done()
             ? text
             : text + "The run has changed since that audit.\n";
}

std::string audit_text(const AuditRecord& audit) {
  std::string text = fmt::format("The audit {} (seed {}, target {}).\n", audit.passed() ? "passed" : "FAILED",
                                 audit.seed, audit.target);
  text +=
      fmt::format("  {} verified, and {} done again\n  {} compared with the reference solver, holding {}\n",
                  counted(audit.solutions_verified, "stored solution"), counted(audit.blocks_redone, "block"),
                  counted(audit.subtrees_compared, "subtree"), counted(audit.solutions_compared, "solution"));
  for (const std::string& fault : audit.faults) text += "  fault: " + fault + "\n";
  return text;
}

std::string estimate_text(const Job& job, const std::vector<Estimate>& estimates) {
  const Estimate total = total_of(estimates);
  std::string text =
      fmt::format("'{}' would take about {} on this CPU: between {} and {}.\n", job.command(),
                  cpu_time_text(total.cpu_seconds), cpu_time_text(total.low), cpu_time_text(total.high));
  for (const Estimate& estimate : estimates) {
    text += fmt::format("  {}: {}", activity(job, estimate.key), cpu_time_text(estimate.cpu_seconds));
    if (estimate.found) {
      text += ", in which the sample found one";
    } else if (estimate.key != kStartKey) {
      text += fmt::format("{}, from {}", estimate.key.goal == Goal::first ? " if there is none" : "",
                          counted(estimate.samples, "sample"));
    }
    text += "\n";
  }
  return text;
}

}  // namespace costas::cli
