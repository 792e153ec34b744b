#include "costas/core/kinds.hpp"

#include <algorithm>

#include "core/full.hpp"
#include "costas/core/conjugates.hpp"
#include "costas/core/symmetry.hpp"

namespace costas {
namespace {

using std::to_string;

std::string spelled(int symbol, const SymbolNames& names) {
  const auto found = names.find(symbol);
  return "symbol " + (found == names.end() ? to_string(symbol) : found->second);
}

Fault repeat_fault(const Square& square, const SymbolNames& names) {
  for (const bool along_rows : {true, false}) {
    for (int line = 0; line < square.order(); ++line) {
      std::map<int, Cell> first_with;
      for (int place = 0; place < square.order(); ++place) {
        const Cell cell = along_rows ? Cell{line, place} : Cell{place, line};
        const auto [first, is_new] = first_with.emplace(square[cell], cell);
        if (is_new || square[cell] == Square::kEmpty) continue;
        return "cells " + to_string(first->second) + " and " + to_string(cell) + " both hold the " +
               spelled(square[cell], names);
      }
    }
  }
  return std::nullopt;
}

/// Holds each symbol's array to the test.
template <class Test>
Fault symbol_fault(const Square& square, const SymbolNames& names, Test test) {
  if (Fault fault = repeat_fault(square, names)) return fault;
  const std::vector<int> symbols = square.symbols();
  if (symbols.empty()) return "every cell is empty";
  // Beyond this, some symbol is short of dots; and `separate` would need memory for every one.
  if (std::ssize(symbols) > square.order() + 2) {
    return "it has " + to_string(symbols.size()) + " symbols, too many for order " +
           to_string(square.order());
  }
  const Packing arrays = separate(square);
  for (std::size_t i = 0; i < arrays.size(); ++i) {
    if (const Fault fault = test(arrays[i])) return spelled(symbols[i], names) + ": " + *fault;
  }
  return std::nullopt;
}

Fault symbol_count_fault(const Square& square, int wanted) {
  const std::size_t count = square.symbols().size();
  if (count == static_cast<std::size_t>(wanted)) return std::nullopt;
  return "it has " + to_string(count) + " symbols, not " + to_string(wanted);
}

Fault empty_cell_fault(const Square& square, std::size_t wanted) {
  const std::vector<Cell> empty = square.empty_cells();
  if (empty.size() == wanted) return std::nullopt;
  if (empty.empty()) return "it has no empty cell";
  if (wanted == 0) return "the cell " + to_string(empty[0]) + " is empty";
  return "cells " + to_string(empty[0]) + " and " + to_string(empty[1]) + " are both empty";
}

// With n + 1 symbols and the right number of empty cells, the numbers of dots leave no other choice of
// arrays.
Fault near_square_fault(const Square& square, const SymbolNames& names, bool strong) {
  if (Fault fault = empty_cell_fault(square, strong ? 0 : 1)) return fault;
  if (Fault fault = symbol_count_fault(square, square.order() + 1)) return fault;
  return symbol_fault(square, names, [&](const Array& array) {
    return strong && is_full(array) ? costas_fault(array) : near_costas_fault(array);
  });
}

Fault lines_fault(const Square& square, bool rows) {
  if (Fault fault = latin_fault(square)) return fault;
  const Packing arrays = separate(rows ? row_conjugate(square) : column_conjugate(square));
  for (int line = 0; line < square.order(); ++line) {
    if (const Fault fault = costas_fault(rows ? image(arrays[line], Symmetry::transpose) : arrays[line])) {
      return (rows ? "row " : "column ") + to_string(line + 1) + ", as a permutation: " + *fault;
    }
  }
  return std::nullopt;
}

}  // namespace

std::string_view name(Kind kind) {
  constexpr std::array<std::string_view, kKinds.size()> kNames = {
      "vatican", "cls", "ncls", "strong-ncls", "packing", "near-packing", "row-costas", "column-costas"};
  return kNames[static_cast<int>(kind)];
}

Fault kind_fault(Kind kind, const Square& square, const SymbolNames& names) {
  switch (kind) {
    case Kind::vatican:
      if (Fault fault = kind_fault(Kind::cls, square, names)) return fault;
      return vatican_fault(square);
    case Kind::cls:
      if (Fault fault = latin_fault(square)) return fault;
      return symbol_fault(square, names, costas_fault);
    case Kind::ncls:
    case Kind::strong_ncls:
      return near_square_fault(square, names, kind == Kind::strong_ncls);
    case Kind::packing:
      return symbol_fault(square, names, costas_fault);
    case Kind::near_packing:
      return symbol_fault(square, names, near_costas_fault);
    case Kind::row_costas:
    case Kind::column_costas:
      break;
  }
  return lines_fault(square, kind == Kind::row_costas);
}

Kind likely_kind(const Square& square) {
  std::map<int, int> dots;
  for (int row = 0; row < square.order(); ++row) {
    for (int column = 0; column < square.order(); ++column) ++dots[square[{row, column}]];
  }
  const int empty = dots[Square::kEmpty];
  dots.erase(Square::kEmpty);
  const auto full =
      std::ranges::count_if(dots, [&](const auto& entry) { return entry.second >= square.order(); });
  if (2 * full > std::ssize(dots)) return empty == 0 ? Kind::cls : Kind::packing;
  if (std::ssize(dots) != square.order() + 1) return Kind::near_packing;
  return empty == 0 ? Kind::strong_ncls : Kind::ncls;
}

}  // namespace costas
