// Arrays of dots, and sets of them. Rows and columns count from 0 here; users see them from 1.
#pragma once

#include <compare>
#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

namespace costas {

struct Cell {
  int row = 0;
  int column = 0;
  friend auto operator<=>(const Cell&, const Cell&) = default;
};

/// A square grid with at most one dot in each row. Whether it is a Costas array is for definitions.hpp to
/// say. Arrays compare lexicographically, and an empty row comes before any dot.
class Array {
 public:
  using Column = std::int16_t;
  static constexpr Column kNoDot = -1;

  Array() = default;
  /// An array with no dots.
  explicit Array(int order) : columns_(order, kNoDot) {}
  explicit Array(std::vector<Column> columns) : columns_(std::move(columns)) {}

  /// From the notation of the paper: columns count from 1, and 0 is an empty row.
  template <class Numbers = std::initializer_list<int>>
  [[nodiscard]] static Array from_one_based(const Numbers& numbers) {
    std::vector<Column> columns;
    columns.reserve(numbers.size());
    for (const auto number : numbers) columns.push_back(static_cast<Column>(number - 1));
    return Array(std::move(columns));
  }
  [[nodiscard]] std::vector<int> one_based() const;

  [[nodiscard]] int order() const { return static_cast<int>(columns_.size()); }
  /// The column of the row's dot, or kNoDot.
  [[nodiscard]] int operator[](int row) const { return columns_[row]; }
  void set(int row, int column) { columns_[row] = static_cast<Column>(column); }
  [[nodiscard]] std::vector<Cell> dots() const;

  friend auto operator<=>(const Array&, const Array&) = default;

 private:
  std::vector<Column> columns_;
};

/// Arrays of one order that share no cell. It is a set: its normal form is sorted.
using Packing = std::vector<Array>;

}  // namespace costas
