// How the enumeration breaks symmetry.
//
// Take the two rows next to the middle of the grid, and the two columns. From each end of each of these four
// lines, count the cells before its dot. Those are the array's eight edge distances, infinite for an empty
// line. The eight symmetries carry each of them in turn to the left end of the upper row, the leading row. So
// every class has a member whose least edge distance is there, and the rule is to seek only such members.
#pragma once

#include <cstdint>

#include "costas/search/question.hpp"
#include "enumerate/board.hpp"

namespace costas::enumerate {

/// The rule needs all eight symmetries. Under a smaller group every array is sought.
[[nodiscard]] inline bool uses_symmetry_rule(const Question& question) {
  return question.group == Group::dihedral() && question.order > 1;
}

[[nodiscard]] constexpr int leading_row(int order) { return order / 2 - 1; }

/// Closes the cells in which a dot would give an edge distance of less than `distance`.
void close_cells_near_edges(Board& board, int distance);

/// The scaled weight of an array under the rule, or 0 if it breaks the rule.
[[nodiscard]] std::uint64_t weight_under_symmetry_rule(const Array& array);

}  // namespace costas::enumerate
