// Near Costas arrays that the transpose maps onto themselves. They are so few that plain backtracking will
// do.
#pragma once

#include <vector>

#include "enumerate/board.hpp"
#include "enumerate/effort.hpp"
#include "rounds/random.hpp"

namespace costas::rounds {

/// Those in the open cells of a symmetric board, in a random order. If the effort runs out, it returns the
/// ones found until then. A step is a dot that is tried.
[[nodiscard]] std::vector<Array> symmetric_arrays(const enumerate::Board& board, Random& random,
                                                  enumerate::Effort& effort);

}  // namespace costas::rounds
