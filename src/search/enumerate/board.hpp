// The problem that the enumeration solves: a grid in which some cells are closed.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "core/invariant.hpp"
#include "costas/core/array.hpp"

namespace costas::enumerate {

/// Bit i stands for row i, or for column i.
using LineSet = std::uint32_t;

[[nodiscard]] constexpr LineSet only(int line) { return LineSet{1} << line; }
[[nodiscard]] constexpr LineSet first_lines(int count) {
  return static_cast<LineSet>((std::uint64_t{1} << count) - 1);
}

/// The member of the set that has `rank` smaller members.
[[nodiscard]] constexpr int member_of_rank(LineSet set, std::uint64_t rank) {
  for (; rank > 0; --rank) set &= set - 1;
  COSTAS_ASSERT(set != 0);
  return std::countr_zero(set);
}

/// A solution has a dot in an open cell of each of `rows` and in no other row, no two dots in a column, and
/// no vector twice. With every row that is a Costas array, and with all but one a near Costas array.
struct Board {
  explicit Board(int size) : order(size), rows(first_lines(size)), open(size, first_lines(size)) {}

  int order;
  LineSet rows;
  /// The open columns of each row.
  std::vector<LineSet> open;
  /// A solution's lean, judged by this many rings, may not be negative. See lean.hpp.
  int leaning_rings = 0;
};

/// The rows of a grid from the outside inwards: the last for rank 0, then the first, then the last but one.
[[nodiscard]] constexpr int row_from_the_edge(int order, int rank) {
  return rank % 2 == 0 ? order - 1 - rank / 2 : rank / 2;
}

/// These rows of the grid, the nearest to its middle first, and the upper of two that are equally near.
[[nodiscard]] std::vector<int> from_the_middle(int order, LineSet rows);

/// Whether a vector between two dots occurs twice. Rows may be empty.
[[nodiscard]] bool repeats_a_vector(const Array& array);

}  // namespace costas::enumerate
