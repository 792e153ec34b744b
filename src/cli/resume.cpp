#include <fmt/format.h>

#include "console.hpp"
#include "run_commands.hpp"
#include "searching.hpp"

namespace costas::cli {
namespace {

ExitCode run_resume(const Arguments& arguments) {
  const RunOptions options = run_options_of(arguments);
  const RunFolder folder(arguments.text("RUN"));
  if (arguments.has("--show-run")) {
    fmt::print("{}\n", folder.path().string());
    return ExitCode::done;
  }
  StopWatchdog watchdog(options.deadline);
  watchdog.arm([] { tell(std::string(kStoppedBeforeSearching)); });
  return run_and_report(folder.problem(), folder, options, watchdog, arguments.has("--json"));
}

}  // namespace

Command resume_command() {
  return {.name = "resume",
          .summary = "Go on with a run, on any number of ranks or threads",
          .operands = {{"RUN", "The run's folder, which holds all that is needed"}},
          .options = with_shared({{"--mend", "", "Do again the work that an audit faulted"}},
                                 {"--threads", "--time-limit", "--checkpoint", "--stall-timeout", "--shard",
                                  "--show-run", "--json"}),
          .examples = {{"resume costas-runs/pack-17", "until it is finished"},
                       {"resume costas-runs/pack-17 --time-limit 2h", "for two more hours"}},
          .run = run_resume,
          .uses_ranks = true};
}

}  // namespace costas::cli
