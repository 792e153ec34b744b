#include "near/reference.hpp"

#include <algorithm>

#include "costas/core/definitions.hpp"

namespace costas::near {
namespace {

struct Backtracker {
  int order;
  std::optional<Cell> empty;
  Packing placed;
  std::vector<Packing> squares;

  [[nodiscard]] std::optional<Cell> first_gap() const {
    for (int row = 0; row < order; ++row) {
      for (int column = 0; column < order; ++column) {
        const bool covered =
            std::ranges::any_of(placed, [&](const Array& array) { return array[row] == column; });
        if (!covered && empty != Cell{row, column}) return Cell{row, column};
      }
    }
    return std::nullopt;
  }

  void extend(const std::vector<const Array*>& fitting) {
    const std::optional<Cell> gap = first_gap();
    if (!gap) {
      if (std::ssize(placed) == order + 1) std::ranges::sort(squares.emplace_back(placed));
      return;
    }
    for (const Array* array : fitting) {
      if ((*array)[gap->row] != gap->column) continue;
      std::vector<const Array*> rest;
      for (const Array* other : fitting) {
        if (disjoint(*array, *other)) rest.push_back(other);
      }
      placed.push_back(*array);
      extend(rest);
      placed.pop_back();
    }
  }
};

}  // namespace

std::vector<Packing> reference_squares(int order, const std::vector<Array>& list, const Packing& placed,
                                       std::optional<Cell> empty) {
  std::vector<const Array*> fitting;
  for (const Array& array : list) {
    if (empty && array[empty->row] == empty->column) continue;
    if (std::ranges::all_of(placed, [&](const Array& other) { return disjoint(array, other); })) {
      fitting.push_back(&array);
    }
  }
  Backtracker backtracker{order, empty, placed, {}};
  backtracker.extend(fitting);
  std::ranges::sort(backtracker.squares);
  return std::move(backtracker.squares);
}

}  // namespace costas::near
