// The list of arrays that a packing search draws on, with each array stored as one vector of bytes.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "costas/core/array.hpp"
#include "costas/search/question.hpp"

namespace costas::packing {

/// A position in the list.
using ArrayId = std::uint32_t;

/// A row or a column of the square. Every array has exactly one dot on it.
struct Line {
  bool is_column = false;
  int index = 0;
};

/// For each row the column of its dot, or for each column the row. Bytes past the order are kPadding.
struct alignas(kMaxSearchOrder) Dots {
  static constexpr std::uint8_t kPadding = 0xff;
  std::array<std::uint8_t, kMaxSearchOrder> at;
};

/// How many of some arrays pass through each cell of a line.
using CellCounts = std::array<std::uint32_t, kMaxSearchOrder>;

class ArrayTable {
 public:
  /// Throws InputError unless every array is a permutation of this order.
  ArrayTable(int order, std::span<const Array> arrays);

  [[nodiscard]] int order() const { return order_; }
  [[nodiscard]] ArrayId size() const { return static_cast<ArrayId>(by_row_.size() - 1); }
  [[nodiscard]] std::vector<ArrayId> ids() const;
  [[nodiscard]] Array array(ArrayId id) const;
  [[nodiscard]] Packing arrays(std::span<const ArrayId> ids) const;

  [[nodiscard]] const Dots* by_row() const { return by_row_.data(); }
  /// The arrays by row if the line is a row, and otherwise by column, so that `at[line.index]` is an array's
  /// cell on that line.
  [[nodiscard]] const Dots* along(Line line) const { return (line.is_column ? by_column_ : by_row_).data(); }
  [[nodiscard]] int cell(ArrayId id, Line line) const { return along(line)[id].at[line.index]; }

  /// Whether no two of these arrays share a cell. It is slow, and meant for assertions.
  [[nodiscard]] bool are_disjoint(std::span<const ArrayId> ids) const;

  /// The rows, then the columns.
  [[nodiscard]] std::vector<Line> lines() const;

 private:
  int order_;
  std::vector<Dots> by_row_;
  std::vector<Dots> by_column_;
};

/// How many of some arrays pass through each cell of the square.
class Coverage {
 public:
  Coverage(const ArrayTable& table, std::span<const ArrayId> ids);

  void remove(ArrayId id);
  [[nodiscard]] CellCounts on(Line line) const;

 private:
  const ArrayTable& table_;
  std::array<CellCounts, kMaxSearchOrder> rows_{};
};

/// How many of the arrays pass through each cell of one line. This is quicker than making a Coverage.
[[nodiscard]] CellCounts counts_on(const ArrayTable& table, Line line, std::span<const ArrayId> ids);
/// A cell is live if some array passes through it.
[[nodiscard]] int count_live(const CellCounts& counts);
/// The live cells, emptiest first; ties go to the lower cell.
[[nodiscard]] std::vector<int> live_cells(const CellCounts& counts);

}  // namespace costas::packing
