#include "rounds/algebraic_rounds.hpp"

#include <algorithm>

#include "core/full.hpp"
#include "costas/algebra/constructions.hpp"
#include "costas/core/symmetry.hpp"

namespace costas::rounds {
namespace {

/// Of order p - 1. Its rows are the nonzero residues in descending order, so residue 0 would be row p - 1.
Array random_welch_array(int prime, Random& random) {
  const Field field(prime);
  const Array array = welch_array(field, random.one_of(field.primitive_elements()));
  return shifted(array, static_cast<int>(random.below(array.order())));
}

/// The shifts of the columns modulo order + 1, each cut down to the first `order` rows and columns.
Packing column_shifts(const Array& array, int order) {
  const int period = order + 1;
  Packing square(period, Array(order));
  for (const Cell dot : array.dots()) {
    for (int shift = 0; shift < period; ++shift) {
      const int column = (dot.column + shift) % period;
      if (dot.row < order && column < order) square[shift].set(dot.row, column);
    }
  }
  return square;
}

Packing random_image(const Packing& square, Random& random) {
  return image(square, random.one_of(Group::dihedral().elements()));
}

}  // namespace

Packing welch_row_shifts(int order, Random& random) {
  const int prime = order + 1;
  Packing square(prime, Array(order));
  for (const Cell dot : random_welch_array(prime, random).dots()) {
    for (int shift = 0; shift < prime; ++shift) {
      if (const int row = (dot.row + shift) % prime; row < order) square[shift].set(row, dot.column);
    }
  }
  return random_image(square, random);
}

Packing welch_column_shifts(int order, Random& random) {
  const Packing square = column_shifts(random_welch_array(order + 2, random), order);
  return random_image(square, random);
}

Packing golomb_column_shifts(int order, Random& random) {
  const Field field(order + 2);
  const Field::Element alpha = random.one_of(field.primitive_elements());
  const Field::Element beta = random.one_of(field.primitive_elements());
  return random_image(column_shifts(golomb_array(field, alpha, beta), order), random);
}

Packing with_an_empty_cell(Packing strong_square, Random& random) {
  const auto full = std::ranges::find_if(strong_square, is_full);
  COSTAS_ENSURE(full != strong_square.end());
  full->set(static_cast<int>(random.below(full->order())), Array::kNoDot);
  return strong_square;
}

}  // namespace costas::rounds
