#include "costas/core/square.hpp"

#include <algorithm>
#include <set>
#include <string>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"

namespace costas {

Square::Square(const std::vector<std::vector<int>>& rows) : order_(static_cast<int>(rows.size())) {
  for (const std::vector<int>& row : rows) {
    if (row.size() != rows.size()) {
      throw InputError("a square of " + std::to_string(rows.size()) + " rows has a row of " +
                       std::to_string(row.size()) + " cells");
    }
    symbols_.insert(symbols_.end(), row.begin(), row.end());
  }
}

std::vector<int> Square::symbols() const {
  std::set<int> used(symbols_.begin(), symbols_.end());
  used.erase(kEmpty);
  return {used.begin(), used.end()};
}

std::vector<Cell> Square::empty_cells() const {
  std::vector<Cell> cells;
  for (int index = 0; index < order_ * order_; ++index) {
    if (symbols_[index] == kEmpty) cells.push_back({index / order_, index % order_});
  }
  return cells;
}

Square superimpose(const Packing& packing) {
  if (const Fault fault = overlap_fault(packing)) throw InputError(*fault);
  Square square(packing.empty() ? 0 : packing.front().order());
  int symbol = 0;
  for (const Array& array : packing) {
    ++symbol;
    for (const Cell dot : array.dots()) square[dot] = symbol;
  }
  return square;
}

Packing separate(const Square& square) {
  const std::vector<int> symbols = square.symbols();
  Packing packing(symbols.size(), Array(square.order()));
  for (int row = 0; row < square.order(); ++row) {
    for (int column = 0; column < square.order(); ++column) {
      const int symbol = square[{row, column}];
      if (symbol == Square::kEmpty) continue;
      Array& array = packing[std::ranges::lower_bound(symbols, symbol) - symbols.begin()];
      if (array[row] != Array::kNoDot) {
        throw InputError("cells " + to_string({row, array[row]}) + " and " + to_string({row, column}) +
                         " hold the same symbol");
      }
      array.set(row, column);
    }
  }
  return packing;
}

}  // namespace costas
