// Builds the Costas arrays that a group fixes, by placing a whole orbit of cells at a time.
//
// Dots a, b, c and d repeat a vector just when a + d = b + c, so a set of dots is valid if the sums of its
// pairs are distinct. A cell a + b - c can take no further dot, and is closed. The search goes on in the row
// with the fewest open cells, and turns back when some row has none.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "costas/core/symmetry.hpp"
#include "enumerate/board.hpp"
#include "enumerate/effort.hpp"

namespace costas::conditional {

using enumerate::Effort;
using enumerate::LineSet;

/// Dots that the group maps onto themselves and that repeat no vector.
struct PartialArray {
  /// A row distance or a column distance d has the index d + kZero.
  static constexpr int kZero = kMaxSearchOrder - 1;
  using Table = std::array<std::uint64_t, 2 * kMaxSearchOrder - 1>;

  /// For each row distance, the column distances of the vectors between two dots, in both directions.
  Table vectors{};
  /// For each sum of the rows of two dots, the sums of their columns. The two may be the same dot.
  Table sums{};
  /// The open columns of each row that still needs a dot.
  std::array<LineSet, kMaxSearchOrder> open{};
  /// The columns from 1, with 0 for a row that has no dot.
  std::array<std::uint8_t, kMaxSearchOrder> columns{};
  LineSet filled_rows = 0;
  LineSet rows_left = 0;
};

class OrbitPlacer {
 public:
  /// Takes a finished array, and says whether to go on.
  using Visitor = std::function<bool(const PartialArray&)>;

  OrbitPlacer(int order, Group group);

  /// With no dots yet. These rows are to have one each, and the others none.
  [[nodiscard]] PartialArray start(LineSet rows) const;
  /// Makes `child` from `parent` and the orbit of an open cell. Returns false if it cannot be completed.
  [[nodiscard]] bool place(const PartialArray& parent, Cell cell, PartialArray& child) const;
  /// Visits each completion once. Returns false if the visitor or the effort ended the search.
  bool complete(const PartialArray& partial, const Visitor& visit, Effort& effort) const;

 private:
  struct Dot {
    int row = 0;
    int column = 0;
    /// The index in `barred_` of the directions in which no other dot may lie from this one.
    int barred = 0;
  };

  [[nodiscard]] std::span<const Dot> orbit_of(Cell cell) const {
    return orbits_[cell.row * order_ + cell.column];
  }
  [[nodiscard]] LineSet closed_by(std::span<const Dot> dots, const PartialArray& partial, int row) const;

  int order_;
  std::vector<std::vector<Dot>> orbits_;
  /// Laid out as PartialArray::vectors. There is one table for each choice of the two diagonal directions.
  std::array<PartialArray::Table, 4> barred_{};
};

}  // namespace costas::conditional
