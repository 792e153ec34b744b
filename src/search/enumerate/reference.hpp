// The enumeration's reference solver: plain backtracking that shares no code with the kernel.
#pragma once

#include <vector>

#include "enumerate/board.hpp"

namespace costas::enumerate {

/// Every solution of the board, sorted.
[[nodiscard]] std::vector<Array> reference_solutions(const Board& board);

}  // namespace costas::enumerate
