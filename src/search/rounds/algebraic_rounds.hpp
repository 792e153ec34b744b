// Strong near squares from the shifts of one array, with no search. A Welch array for a prime p has its dots
// at (alpha^j, j), and its vectors are distinct even with rows taken modulo p and columns modulo p - 1. Those
// of a Golomb array for a prime power q are distinct with both taken modulo q - 1. So every cyclic shift of
// either has distinct vectors, as has any part of one.
#pragma once

#include "rounds/random.hpp"

namespace costas::rounds {

/// For order p - 1. The p shifts of the rows tile a grid of p rows and p - 1 columns. Without row 0 each has
/// lost a dot and is a near array, except the Welch array itself, which has none there.
[[nodiscard]] Packing welch_row_shifts(int order, Random& random);

/// For order p - 2. The p - 1 shifts of the columns are a Costas latin square. Without its last row and
/// column each has lost two dots and is a near array, except the one in the corner, which has lost one and is
/// a Costas array.
[[nodiscard]] Packing welch_column_shifts(int order, Random& random);

/// For order q - 2. With an empty column added, the Golomb array has q - 1 shifts of its columns, and they
/// tile the wider grid. Without that column each has lost a dot and is a near array, except the Golomb array
/// itself.
[[nodiscard]] Packing golomb_column_shifts(int order, Random& random);

/// The NCLS that is left when the full array of a strong square loses a random dot.
[[nodiscard]] Packing with_an_empty_cell(Packing strong_square, Random& random);

}  // namespace costas::rounds
