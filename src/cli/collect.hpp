// The runs that lie about in folders.
#pragma once

#include <string>
#include <vector>

#include "costas/store/outcome.hpp"

namespace costas::cli {

/// One outcome for each job. A path is a result file, a run folder, or a folder with such things somewhere in
/// it. The folders of one job are its shards, and count together. Throws InputError if a path holds nothing.
[[nodiscard]] std::vector<Outcome> collect_outcomes(const std::vector<std::string>& paths);

}  // namespace costas::cli
