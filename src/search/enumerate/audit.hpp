// Comparisons of the enumeration's kernel with its reference solver.
#pragma once

#include <cstdint>

#include "costas/search/search.hpp"
#include "enumerate/kernel.hpp"

namespace costas::enumerate {

using KernelMaker = std::function<std::unique_ptr<Kernel>(int order, LineSet rows)>;

/// Solves the whole board both ways, and adds the outcome to the comparison. The last parameter lets a test
/// show it a broken kernel.
void compare_whole(const Board& board, Comparison& comparison, const KernelMaker& make = make_kernel);

/// Compares a random subtree of the board. At high orders that has no solution, so the same subtree is
/// compared again with only as many rows as can be filled.
void compare_sample(Board board, std::uint64_t seed, Comparison& comparison);

}  // namespace costas::enumerate
