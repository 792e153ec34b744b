// Comparisons of the enumeration's kernel with its reference solver.
#pragma once

#include <cstdint>

#include "costas/search/search.hpp"
#include "enumerate/board.hpp"

namespace costas::enumerate {

/// Solves the whole board both ways, and adds the outcome to the comparison.
void compare_whole(const Board& board, Comparison& comparison);

/// Compares a random subtree of the board. At high orders that has no solution, so the same subtree is
/// compared again with only as many rows as can be filled.
void compare_sample(Board board, std::uint64_t seed, Comparison& comparison);

}  // namespace costas::enumerate
