// The reference solver for near squares: plain backtracking that shares no code with the kernel.
#pragma once

#include <optional>
#include <vector>

#include "costas/core/array.hpp"

namespace costas::near {

/// Every way, sorted, to complete `placed` to order + 1 arrays from the list that cover each cell but
/// `empty`.
[[nodiscard]] std::vector<Packing> reference_squares(int order, const std::vector<Array>& list,
                                                     const Packing& placed, std::optional<Cell> empty);

}  // namespace costas::near
