#include "costas/core/definitions.hpp"

#include <algorithm>
#include <vector>

namespace costas {
namespace {

using std::to_string;

constexpr int kUnseen = -1;

Fault column_fault(const Array& array) {
  std::vector<int> row_of(array.order(), kUnseen);
  for (const Cell dot : array.dots()) {
    if (dot.column < 0 || dot.column >= array.order()) {
      return "the dot " + to_string(dot) + " lies outside a square of order " + to_string(array.order());
    }
    if (row_of[dot.column] != kUnseen) {
      return "the dots " + to_string(Cell{row_of[dot.column], dot.column}) + " and " + to_string(dot) +
             " share a column";
    }
    row_of[dot.column] = dot.row;
  }
  return std::nullopt;
}

Fault vector_fault(const Array& array) {
  const int order = array.order();
  const auto segment = [&](int row, int distance) {
    return to_string(Cell{row, array[row]}) + " to " + to_string(Cell{row + distance, array[row + distance]});
  };
  std::vector<int> start_of;
  for (int distance = 1; distance < order; ++distance) {
    start_of.assign(2 * order, kUnseen);
    for (int row = 0; row + distance < order; ++row) {
      if (array[row] == Array::kNoDot || array[row + distance] == Array::kNoDot) continue;
      const int difference = array[row + distance] - array[row];
      int& start = start_of[order + difference];
      if (start != kUnseen) {
        return "the vectors from " + segment(start, distance) + " and from " + segment(row, distance) +
               " are both (" + to_string(distance) + ", " + to_string(difference) + ")";
      }
      start = row;
    }
  }
  return std::nullopt;
}

Fault array_fault(const Array& array, int empty_rows) {
  if (array.order() <= empty_rows) return "the order must be at least " + to_string(empty_rows + 1);
  const int dots = static_cast<int>(array.dots().size());
  if (dots != array.order() - empty_rows) {
    return "it has " + to_string(dots) + " dots, not " + to_string(array.order() - empty_rows);
  }
  if (Fault fault = column_fault(array)) return fault;
  return vector_fault(array);
}

/// The square with each symbol replaced by its rank from 0.
Square ranked(Square square) {
  const std::vector<int> symbols = square.symbols();
  for (int row = 0; row < square.order(); ++row) {
    for (int column = 0; column < square.order(); ++column) {
      int& symbol = square[{row, column}];
      symbol = static_cast<int>(std::ranges::lower_bound(symbols, symbol) - symbols.begin());
    }
  }
  return square;
}

}  // namespace

std::string to_string(Cell cell) {
  return "(" + std::to_string(cell.row + 1) + ", " + std::to_string(cell.column + 1) + ")";
}

Fault costas_fault(const Array& array) { return array_fault(array, 0); }

Fault near_costas_fault(const Array& array) { return array_fault(array, 1); }

bool disjoint(const Array& first, const Array& second) {
  for (int row = 0; row < first.order(); ++row) {
    if (first[row] != Array::kNoDot && first[row] == second[row]) return false;
  }
  return true;
}

Fault overlap_fault(const Packing& packing) {
  if (packing.empty()) return std::nullopt;
  const int order = packing.front().order();
  Square owner(order);
  int number = 0;
  for (const Array& array : packing) {
    ++number;
    if (array.order() != order) {
      return "array " + std::to_string(number) + " has order " + std::to_string(array.order()) + ", not " +
             std::to_string(order);
    }
    for (int row = 0; row < order; ++row) {
      const Cell dot{row, array[row]};
      if (dot.column == Array::kNoDot) continue;
      if (dot.column < 0 || dot.column >= order) return column_fault(array);
      if (owner[dot] != Square::kEmpty) {
        return "arrays " + std::to_string(owner[dot]) + " and " + std::to_string(number) +
               " share the cell " + to_string(dot);
      }
      owner[dot] = number;
    }
  }
  return std::nullopt;
}

Fault latin_fault(const Square& square) {
  const int order = square.order();
  if (const std::vector<Cell> empty = square.empty_cells(); !empty.empty()) {
    return "the cell " + to_string(empty.front()) + " is empty";
  }
  if (const int symbols = static_cast<int>(square.symbols().size()); symbols != order) {
    return "it has " + std::to_string(symbols) + " symbols, not " + std::to_string(order);
  }
  const Square ranks = ranked(square);
  for (const bool along_rows : {true, false}) {
    for (int line = 0; line < order; ++line) {
      const auto cell = [&](int place) { return along_rows ? Cell{line, place} : Cell{place, line}; };
      std::vector<int> place_of(order, kUnseen);
      for (int place = 0; place < order; ++place) {
        int& earlier = place_of[ranks[cell(place)]];
        if (earlier != kUnseen) {
          return "cells " + to_string(cell(earlier)) + " and " + to_string(cell(place)) +
                 " hold the same symbol";
        }
        earlier = place;
      }
    }
  }
  return std::nullopt;
}

Fault vatican_fault(const Square& square) {
  if (Fault fault = latin_fault(square)) return fault;
  const int order = square.order();
  const Square ranks = ranked(square);
  std::vector<int> start_of;
  for (int distance = 1; distance < order; ++distance) {
    const auto pair_at = [&](int row, int column) {
      return to_string({row, column}) + ", " + to_string({row, column + distance});
    };
    start_of.assign(static_cast<std::size_t>(order) * order, kUnseen);
    for (int row = 0; row < order; ++row) {
      for (int column = 0; column + distance < order; ++column) {
        int& start = start_of[ranks[{row, column}] * order + ranks[{row, column + distance}]];
        if (start != kUnseen) {
          return "cells " + pair_at(start / order, start % order) + " and cells " + pair_at(row, column) +
                 " hold the same pair of symbols";
        }
        start = row * order + column;
      }
    }
  }
  return std::nullopt;
}

}  // namespace costas
