// How the searches for near squares break symmetry.
//
// Every class has a member whose empty cell is the least of its orbit, so there is one root for each orbit of
// cells. Some symmetries may still fix the empty cell and one more cell, the anchor. They permute the arrays
// through the anchor, so only the least of each orbit of those is tried. A strong square has no empty cell:
// there is one root, and the anchor is the corner of the rim, which its one full array takes.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "costas/search/question.hpp"

namespace costas::near {

struct Root {
  std::optional<Cell> empty;
  Cell anchor;
  /// The symmetries of the question that fix both cells.
  Group group = Group::trivial();
  /// The size of the empty cell's orbit.
  int cells = 1;

  /// The scaled weight of the squares with this array through the anchor; 0 unless it is least in its orbit.
  [[nodiscard]] std::uint64_t weight(const Array& anchored) const;
};

/// The roots in descending order of their empty cells, so that the middle, which has the most squares, is
/// first. The anchor is the first of the other cells that the most symmetries fix.
[[nodiscard]] std::vector<Root> roots_of(const Question& question);

/// The root that has the square's empty cell. Null if none has, or if these arrays are no square of the
/// question.
[[nodiscard]] const Root* root_of_square(const Packing& square, const Question& question,
                                         std::span<const Root> roots);

/// The array that has the cell, or for the corner of the rim the full array. Null if there is none.
[[nodiscard]] const Array* array_through(Cell cell, const Packing& square);

/// The symmetries of the group that fix the cell.
[[nodiscard]] Group stabilizer(Cell cell, Group group, int order);

}  // namespace costas::near
