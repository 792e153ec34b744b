// The state of runs in words: their searches, their audits, and the list of many runs.
#include <fmt/format.h>

#include <array>

#include "conditions.hpp"
#include "console.hpp"
#include "durations.hpp"
#include "problems/conditions.hpp"
#include "problems/rules.hpp"
#include "report.hpp"
#include "search/rounds/endless.hpp"
#include "wording.hpp"

namespace costas::cli {
namespace {

std::string search_text(const Rules& rules, const SearchRecord& search) {
  if (rules.job().rounds == kEndlessRounds) {
    return fmt::format("  {}: {}{}, {}\n", rules.activity(search.key), search.found ? "found, after " : "",
                       counted(search.blocks_done, "fruitless round"), cpu_time_text(search.cpu_seconds));
  }
  std::string text = fmt::format("  {}: {} of {} units, {}", rules.activity(search.key),
                                 search.found ? "found in part" : percent(search.fraction_done()),
                                 search.units, cpu_time_text(search.cpu_seconds));
  if (search.remaining_cpu_seconds() > 0)
    text += " used, about " + cpu_time_text(*search.remaining_cpu_seconds()) + " left";
  return text + "\n";
}

std::string age_text(const RunStatus& status) {
  return status.checkpoint_age_seconds ? duration_text(*status.checkpoint_age_seconds) + " ago" : "-";
}

/// The bounds, or else the total, in a few characters.
std::string answer_text(const Outcome& outcome) {
  if (outcome.audit_failure_stands) return "AUDIT FAILED";
  if (outcome.bounds && outcome.job.conditions.any()) return conditional_bounds_summary(outcome);
  if (outcome.bounds) {
    const auto& [lower, upper, lower_grounds, upper_grounds] = *outcome.bounds;
    const std::string number = outcome.job.variant == Variant::costas ? "D" : "D_near";
    if (!upper) return fmt::format("{} >= {}", number, lower);
    return lower == *upper ? fmt::format("{} = {}", number, lower)
                           : fmt::format("{} <= {} <= {}", lower, number, *upper);
  }
  if (outcome.job.goal == Goal::first && !outcome.witness.empty()) return "found one";
  if (!outcome.complete() || !outcome.counts) return "-";
  if (outcome.job.goal == Goal::count_by_size) return counted(outcome.counts->by_size.size(), "size");
  return counted(outcome.counts->solutions, rules_of(outcome.job)->noun());
}

std::string answer_with_condition(const Outcome& outcome) {
  const Conditions& conditions = outcome.job.conditions;
  return answer_text(outcome) + (conditions.any() ? " (" + condition_phrase(conditions) + ")" : "");
}

}  // namespace

std::string_view name(RunState state) {
  return std::array{"live", "stopped", "done"}.at(static_cast<std::size_t>(state));
}

std::string status_text(const RunStatus& status) {
  const Outcome& outcome = status.outcome;
  std::string text = outcome_text(outcome);
  if (status.state != RunState::done) {
    text +=
        fmt::format("The run is {}{}.\n", name(status.state),
                    status.checkpoint_age_seconds ? ", and its last checkpoint was " + age_text(status) : "");
  }
  if (!outcome.searches.empty()) text += fmt::format("Searches of '{}':\n", outcome.job.command());
  for (const SearchRecord& search : outcome.searches) text += search_text(*rules_of(outcome.job), search);
  if (!outcome.audit) return text;
  text += audit_text(*outcome.audit);
  const bool is_current = outcome.audit_failure_stands || outcome.audit->blocks_done == outcome.blocks_done();
  return is_current ? text : text + "The run has changed since that audit.\n";
}

std::string run_list_text(const std::vector<RunStatus>& runs) {
  if (runs.empty()) return "";
  std::vector<std::vector<std::string>> rows = {
      {"run", "state", "checkpoint", "progress", "answer", "cost", "left"}};
  for (const RunStatus& run : runs) {
    const Outcome& outcome = run.outcome;
    rows.push_back(
        {shell_word(run.path), std::string(name(run.state)), age_text(run), percent(outcome.fraction_done),
         answer_with_condition(outcome), cpu_time_text(outcome.cpu_seconds),
         outcome.remaining_cpu_seconds > 0 ? "about " + cpu_time_text(*outcome.remaining_cpu_seconds) : "-"});
  }
  return in_columns(rows, Alignment::left);
}

std::string audit_text(const AuditRecord& audit) {
  std::string text = fmt::format("The audit {} (seed {}, target {}).\n", audit.passed() ? "passed" : "FAILED",
                                 audit.seed, audit.target);
  text +=
      fmt::format("  {} verified, and {} done again", counted(audit.solutions_verified, "stored solution"),
                  counted(audit.blocks_redone, "block"));
  if (audit.blocks_done != 0) {
    text +=
        fmt::format(": {} of the {} that the run had done", percent(audit.share_redone()), audit.blocks_done);
  }
  text +=
      fmt::format("\n  {} compared with the reference solver, holding {}\n",
                  counted(audit.subtrees_compared, "subtree"), counted(audit.solutions_compared, "solution"));
  for (const std::string& fault : audit.faults) text += "  fault: " + fault + "\n";
  return text;
}

std::string how_to_mend(const std::filesystem::path& run) {
  const bool is_file = std::filesystem::is_regular_file(run);
  return fmt::format(
      "an audit of {} failed, and that stands until the faulted work is done again: costas resume {} --mend",
      run.string(), is_file ? "RUN" : shell_word(run));
}

}  // namespace costas::cli
