// Strong near squares of the orders p - 1 and p - 2, for a prime p, from the shifts of a Welch array. That
// array has its dots at (alpha^j, j), and its vectors are distinct even with rows taken modulo p and columns
// modulo p - 1. So every cyclic shift has distinct vectors, as has any part of one, and these rounds need no
// search.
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

/// The NCLS that is left when the full array of a strong square loses a random dot.
[[nodiscard]] Packing with_an_empty_cell(Packing strong_square, Random& random);

}  // namespace costas::rounds
