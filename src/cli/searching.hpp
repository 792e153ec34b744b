// What the commands that search have in common: their options, and running a job to its report.
#pragma once

#include <initializer_list>
#include <string_view>

#include "command.hpp"
#include "costas/cluster/run.hpp"
#include "stop_watchdog.hpp"

namespace costas::cli {

inline constexpr std::string_view kDefaultRuns = "costas-runs";
inline constexpr std::string_view kStoppedBeforeSearching =
    "stopped before the search began; nothing is lost";

/// The command's own options, and then those of every search with these names.
[[nodiscard]] std::vector<Option> with_shared(std::vector<Option> own,
                                              std::initializer_list<std::string_view> names);
/// The same, and then those that every search has.
[[nodiscard]] std::vector<Option> search_options(std::vector<Option> own,
                                                 std::initializer_list<std::string_view> names);

/// From N, --near, --no-symmetry, --first, --count-only, --containing and --fixed-by.
[[nodiscard]] Job job_of(JobKind kind, const Arguments& arguments);
/// From --run, or else the usual folder of the job.
[[nodiscard]] RunFolder folder_of(const Job& job, const Arguments& arguments);
/// The time limit runs from now.
[[nodiscard]] RunOptions run_options_of(const Arguments& arguments);

/// The job with its list of arrays, from --arrays and --partial. It may take seconds, and heeds no stop.
[[nodiscard]] Problem problem_of(const Job& job, const Arguments& arguments);

/// With progress and messages, but no report.
[[nodiscard]] RunReport run_with_progress(const Problem& problem, const RunFolder& folder,
                                          RunOptions options);
[[nodiscard]] ExitCode run_and_report(const Problem& problem, const RunFolder& folder, RunOptions options,
                                      StopWatchdog& watchdog, bool as_json);
/// All that a search command does once it knows its job.
[[nodiscard]] ExitCode run_search(const Job& job, const Arguments& arguments);

}  // namespace costas::cli
