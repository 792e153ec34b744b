// A packing drawn as one grid, with a symbol for each array.
#pragma once

#include <vector>

#include "costas/core/array.hpp"

namespace costas {

/// A grid of positive symbols, which need not be consecutive.
class Square {
 public:
  static constexpr int kEmpty = 0;

  Square() = default;
  explicit Square(int order) : order_(order), symbols_(static_cast<std::size_t>(order) * order, kEmpty) {}
  /// Throws InputError unless the rows form a square.
  explicit Square(const std::vector<std::vector<int>>& rows);

  [[nodiscard]] int order() const { return order_; }
  [[nodiscard]] int operator[](Cell cell) const { return symbols_[cell.row * order_ + cell.column]; }
  [[nodiscard]] int& operator[](Cell cell) { return symbols_[cell.row * order_ + cell.column]; }
  /// The symbols in use, ascending.
  [[nodiscard]] std::vector<int> symbols() const;
  [[nodiscard]] std::vector<Cell> empty_cells() const;

  friend auto operator<=>(const Square&, const Square&) = default;

 private:
  int order_ = 0;
  std::vector<int> symbols_;
};

/// Array i takes the symbol i + 1. Throws InputError if two arrays share a cell.
[[nodiscard]] Square superimpose(const Packing& packing);

/// One array for each of square.symbols(), in that order. Throws InputError if a row repeats a symbol.
[[nodiscard]] Packing separate(const Square& square);

}  // namespace costas
