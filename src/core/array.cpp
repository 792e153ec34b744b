#include "costas/core/array.hpp"

namespace costas {

std::vector<int> Array::one_based() const {
  std::vector<int> numbers;
  numbers.reserve(columns_.size());
  for (const Column column : columns_) numbers.push_back(column + 1);
  return numbers;
}

std::vector<Cell> Array::dots() const {
  std::vector<Cell> cells;
  cells.reserve(columns_.size());
  for (int row = 0; row < order(); ++row) {
    if (columns_[row] != kNoDot) cells.push_back({row, columns_[row]});
  }
  return cells;
}

}  // namespace costas
