// What the commands that search have in common: their options, and running a job to its report.
#pragma once

#include <initializer_list>
#include <string_view>

#include "command.hpp"
#include "costas/cluster/run.hpp"
#include "problems.hpp"

namespace costas::cli {

inline constexpr std::string_view kDefaultRuns = "costas-runs";

/// The command's own options, and then those of every search with these names.
[[nodiscard]] std::vector<Option> with_shared(std::vector<Option> own,
                                              std::initializer_list<std::string_view> names);
/// The command's own options, and then all those of a search.
[[nodiscard]] std::vector<Option> search_options(std::vector<Option> own, bool takes_arrays);

/// From N, --near, --no-symmetry, --first and --count-only.
[[nodiscard]] Job job_of(JobKind kind, const Arguments& arguments);
/// The time limit runs from now.
[[nodiscard]] RunOptions run_options_of(const Arguments& arguments);

/// With progress and messages, but no report.
[[nodiscard]] RunReport run_with_progress(const Problem& problem, const RunFolder& folder,
                                          RunOptions options);
[[nodiscard]] ExitCode run_and_report(const Problem& problem, const RunFolder& folder,
                                      const RunOptions& options, bool as_json);
/// All that a search command does once it knows its job.
[[nodiscard]] ExitCode run_search(const Job& job, const Arguments& arguments);

}  // namespace costas::cli
