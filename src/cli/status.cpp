#include <fmt/format.h>

#include <algorithm>

#include "collect.hpp"
#include "console.hpp"
#include "costas/core/errors.hpp"
#include "costas/store/merger.hpp"
#include "report.hpp"
#include "run_commands.hpp"
#include "searching.hpp"
#include "store/stored_result.hpp"

namespace costas::cli {
namespace fs = std::filesystem;
namespace {

Outcome outcome_in(const RunFolder& folder, bool with_counts) {
  const Problem problem = folder.problem();
  Survey survey(problem, {folder}, Reading::skim);
  if (with_counts && survey.skimmed() && survey.unfinished().empty())
    survey = Survey(problem, {folder}, Reading::whole);
  for (const Damage& damage : survey.damage()) tell(damage.message + "; resuming does its work again");
  return with_counts ? current_outcome(survey) : survey.outcome();
}

RunStatus status_of(const fs::path& path, bool with_counts) {
  const RunFolder folder(path);
  const bool is_file = fs::is_regular_file(path);
  const bool is_only_a_result = is_file || (!folder.holds_run() && fs::is_regular_file(folder.result_file()));
  RunStatus status{path, is_only_a_result ? read_outcome(path) : outcome_in(folder, with_counts)};
  const bool has_work_left = status.outcome.fraction_done < 1 || status.outcome.audit_failure_stands;
  status.state = !is_file && is_live(path) ? RunState::live
                 : has_work_left           ? RunState::stopped
                                           : RunState::done;
  if (const auto time = is_file ? std::nullopt : folder.last_checkpoint()) {
    const std::chrono::duration<double> age = fs::file_time_type::clock::now() - *time;
    status.checkpoint_age_seconds = std::max(age.count(), 0.0);
  }
  return status;
}

ExitCode verdict_on(const RunStatus& status) {
  if (!status.outcome.audit_failure_stands) return ExitCode::done;
  tell(how_to_mend(status.path));
  return ExitCode::check_failed;
}

/// A run that cannot be read is reported, and does not hide the others.
ExitCode list_runs(const std::vector<fs::path>& paths, bool with_counts, bool as_json) {
  std::vector<RunStatus> runs;
  ExitCode code = ExitCode::done;
  const auto leave_out = [&](const std::exception& error, ExitCode its_code) {
    tell(fmt::format("{}; it is left out", error.what()));
    code = its_code;
  };
  for (const fs::path& path : paths) {
    try {
      runs.push_back(status_of(path, with_counts));
    } catch (const InputError& error) {
      leave_out(error, ExitCode::bad_input);
    } catch (const StorageError& error) {
      leave_out(error, ExitCode::storage_failed);
    } catch (const CheckError& error) {
      leave_out(error, ExitCode::check_failed);
    }
  }
  fmt::print("{}", as_json ? run_list_json(runs) : run_list_text(runs));
  std::fflush(stdout);
  for (const RunStatus& run : runs) {
    if (verdict_on(run) != ExitCode::done) code = ExitCode::check_failed;
  }
  return code;
}

ExitCode run_status(const Arguments& arguments) {
  const bool with_counts = !arguments.has("--progress-only");
  const std::vector<std::string> named = arguments.texts("RUN");
  std::vector<fs::path> paths = named.empty() ? runs_under(kDefaultRuns) : std::vector<fs::path>();
  for (const std::string& name : named) {
    // What holds no run stays in the list, so that the user is told why.
    const std::vector<fs::path> found = runs_under(name);
    found.empty() ? paths.push_back(name) : (void)paths.insert(paths.end(), found.begin(), found.end());
  }
  if (paths.empty()) tell(fmt::format("there are no runs in {}", kDefaultRuns));
  if (named.size() != 1 || paths != std::vector<fs::path>{named.front()}) {
    return list_runs(paths, with_counts, arguments.has("--json"));
  }
  const RunStatus status = status_of(paths.front(), with_counts);
  fmt::print("{}", arguments.has("--json") ? status_json(status) : status_text(status));
  std::fflush(stdout);
  return verdict_on(status);
}

}  // namespace

Command status_command() {
  return {.name = "status",
          .summary = "Show the state, progress, bounds and cost of runs; safe while they are live",
          .operands = {{"RUN", "A run's folder, a result file or a folder of runs; costas-runs by default",
                        Arity::any}},
          .options = with_shared({{"--progress-only", "",
                                   "Read no solutions to count them, and so never call the run complete"}},
                                 {"--json"}),
          .examples = {{"status", "every run in costas-runs, in a line each"},
                       {"status costas-runs/pack-17", "how far it had come at its last checkpoint"},
                       {"status costas-runs/pack-17 --json", "with a record of each search, and the audit"}},
          .run = run_status};
}

}  // namespace costas::cli
