// How the enumeration breaks symmetry.
//
// Take the two rows next to the middle of the grid. From each end of each, count the cells before its dot.
// Those are four edge distances, infinite for an empty row. Turning the array over, left to right and top to
// bottom, carries each of them in turn to the left end of the upper row, the leading row. The rule is to seek
// only the arrays whose least edge distance is there, and whose lean (see lean.hpp) is not negative. Every
// class has such a member, since transposing changes the lean's sign and turning over keeps it.
//
// Runs whose split has version 1 have another rule. It ignores the lean, and takes the least of eight edge
// distances: those of the two columns next to the middle too. That prunes later, so its tree is larger.
#pragma once

#include <cstdint>
#include <optional>

#include "costas/search/question.hpp"
#include "enumerate/board.hpp"

namespace costas::enumerate {

/// The rule needs all eight symmetries. Under a smaller group every array is sought.
[[nodiscard]] inline bool uses_symmetry_rule(const Question& question) {
  return question.group == Group::dihedral() && question.order > 1;
}

[[nodiscard]] constexpr int leading_row(int order) { return order / 2 - 1; }

struct SymmetryRule {
  /// How many rings judge the lean, or nothing for the rule of version 1.
  std::optional<int> rings;

  /// Leaves the board only the solutions that obey the rule, if the leading row has its dot in this column.
  void impose(Board& board, int column) const;

  /// The scaled weight of an array, or 0 if it breaks the rule.
  [[nodiscard]] std::uint64_t weight(const Array& array) const;
};

}  // namespace costas::enumerate
