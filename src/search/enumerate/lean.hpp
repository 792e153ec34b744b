// Which way the middle of an array leans. That tells an array from its transpose long before its last rows
// are filled.
//
// A cell that is a rows from the middle and b columns from it lies in ring max(a, b), and leans by a - b.
// A ring leans by the sum over its dots, and the array as its innermost ring that leans at all. Turning the
// array over, left to right or top to bottom, keeps its lean, and transposing it changes the sign.
#pragma once

#include "costas/core/array.hpp"

namespace costas::enumerate {

/// Rounded down, so it is 0 for both middle lines of an even order.
[[nodiscard]] constexpr int distance_from_middle(int order, int line) {
  return (2 * line < order ? order - 1 - 2 * line : 2 * line + 1 - order) / 2;
}

/// The kernel keeps the leans of this many rings in one 32-bit number.
inline constexpr int kMostRings = 8;

/// The lean of an array, judged by its innermost `rings` rings alone. It is 0 if none of those leans.
[[nodiscard]] int lean(const Array& array, int rings);

}  // namespace costas::enumerate
