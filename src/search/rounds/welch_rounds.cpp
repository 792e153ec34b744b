#include "rounds/welch_rounds.hpp"

#include <algorithm>

#include "costas/algebra/constructions.hpp"
#include "rounds/coloured_board.hpp"

namespace costas::rounds {
namespace {

Square random_welch_square(int order, Random& random) {
  const Field field(order + 1);
  return square_of_shifts(welch_array(field, random.one_of(field.primitive_elements())));
}

/// The dots of each symbol within the first `order` rows and columns.
Packing symbols_of(const Square& square, int order) {
  Packing arrays(square.order(), Array(order));
  for (int row = 0; row < order; ++row) {
    for (int column = 0; column < order; ++column) arrays[square[{row, column}] - 1].set(row, column);
  }
  return arrays;
}

}  // namespace

Packing welch_corner(int order, Random& random) {
  const Packing square = symbols_of(random_welch_square(order + 1, random), order);
  return image(square, random.one_of(Group::dihedral().elements()));
}

Packing welch_transversal(int order, Random& random, Effort& effort) {
  const Square square = random_welch_square(order, random);
  const auto any = [](const Array& /*array*/) { return true; };
  const std::optional<Array> transversal =
      ColouredBoard(Board(order), square).draw(enumerate::first_lines(order), any, random, effort);
  if (!transversal) return {};
  Packing arrays = symbols_of(square, order);
  for (const Cell dot : transversal->dots()) arrays[square[dot] - 1].set(dot.row, Array::kNoDot);
  arrays.push_back(*transversal);
  return arrays;
}

Packing with_an_empty_cell(Packing strong_square, Random& random) {
  const auto full = std::ranges::find_if(
      strong_square, [](const Array& array) { return std::ssize(array.dots()) == array.order(); });
  COSTAS_ENSURE(full != strong_square.end());
  full->set(static_cast<int>(random.below(full->order())), Array::kNoDot);
  return strong_square;
}

}  // namespace costas::rounds
