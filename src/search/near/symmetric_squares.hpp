// Meets the near squares that have a symmetry. They are about the square root of all, and give the classes.
#pragma once

#include <array>
#include <optional>
#include <span>

#include "near/halves.hpp"

namespace costas::near {

/// How many squares have 1, 2, 4 and 8 automorphisms.
using ByAutomorphisms = std::array<std::uint64_t, 4>;

/// Counts the squares of these arrays that have this empty cell, or none, and more than one automorphism.
[[nodiscard]] ByAutomorphisms count_symmetric_squares(Grid grid, std::span<const Cells> arrays,
                                                      std::optional<Cell> empty);

}  // namespace costas::near
