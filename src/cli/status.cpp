#include <fmt/format.h>

#include "console.hpp"
#include "costas/store/merger.hpp"
#include "costas/store/result.hpp"
#include "report.hpp"
#include "run_commands.hpp"
#include "searching.hpp"

namespace costas::cli {
namespace {

Outcome outcome_at(const std::filesystem::path& path, bool with_counts) {
  if (std::filesystem::is_regular_file(path)) return ResultFile(path).outcome();
  const RunFolder folder(path);
  const Problem problem = folder.problem();
  Survey survey(problem, {folder}, Reading::skim);
  const bool counts = with_counts && survey.unfinished().empty();
  if (counts) survey = Survey(problem, {folder}, Reading::whole);
  for (const Damage& damage : survey.damage()) tell(damage.message + "; resuming does its work again");
  return counts ? current_outcome(survey) : survey.outcome();
}

ExitCode run(const Arguments& arguments) {
  const Outcome outcome = outcome_at(arguments.text("RUN"), !arguments.has("--progress-only"));
  fmt::print("{}", arguments.has("--json") ? status_json(outcome) : status_text(outcome));
  return ExitCode::done;
}

}  // namespace

Command status_command() {
  return {.name = "status",
          .summary = "Show a run's progress, bounds and cost; safe while it is live",
          .operands = {{"RUN", "The run's folder, or a result file"}},
          .options = with_shared({{"--progress-only", "",
                                   "Read no solutions to count them, and so never call the run complete"}},
                                 {"--json"}),
          .examples = {{"status costas-runs/pack-17", "how far it had come at its last checkpoint"},
                       {"status costas-runs/pack-17 --json", "with a record of each search, and the audit"}},
          .run = run};
}

}  // namespace costas::cli
