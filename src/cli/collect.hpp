// Finding runs and results under the paths that a user names.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "costas/problems/outcome.hpp"

namespace costas::cli {

struct Collected {
  /// One for each job, with the work of all its folders joined.
  std::vector<Outcome> outcomes;
  /// The runs and results against which a failed audit stands.
  std::vector<std::filesystem::path> faulted;
};

/// From result files, run folders, and folders of either. It writes nothing.
[[nodiscard]] Collected collect_outcomes(const std::vector<std::string>& paths);

/// The path itself if it is a run's folder, and else the runs' folders below it, in the order of their names.
[[nodiscard]] std::vector<std::filesystem::path> runs_under(const std::filesystem::path& path);

}  // namespace costas::cli
