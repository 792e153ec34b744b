#include "costas/core/conjugates.hpp"

#include <algorithm>
#include <set>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "costas/core/symmetry.hpp"

namespace costas {
namespace {

Packing arrays_of_latin(const Square& square) {
  if (const Fault fault = latin_fault(square))
    throw InputError("only a latin square has conjugates: " + *fault);
  return separate(square);
}

}  // namespace

Square row_conjugate(const Square& square) {
  const Packing arrays = arrays_of_latin(square);
  Square conjugate(square.order());
  for (int rank = 0; rank < square.order(); ++rank) {
    for (const Cell dot : arrays[rank].dots()) conjugate[{rank, dot.column}] = dot.row + 1;
  }
  return conjugate;
}

Square column_conjugate(const Square& square) {
  const Packing arrays = arrays_of_latin(square);
  Square conjugate(square.order());
  for (int rank = 0; rank < square.order(); ++rank) {
    for (const Cell dot : arrays[rank].dots()) conjugate[{dot.row, rank}] = dot.column + 1;
  }
  return conjugate;
}

Square numbered_by_first_column(Packing packing) {
  std::ranges::sort(packing, {}, [](const Array& array) { return image(array, Symmetry::transpose)[0]; });
  return superimpose(packing);
}

// The group that keeps rows has two cosets, and it preserves the Vatican property. So one test in each
// decides.
std::vector<Square> vatican_classes(const Packing& latin_square) {
  std::set<Packing> classes;
  for (const Symmetry coset : {Symmetry::identity, Symmetry::transpose}) {
    const Packing turned = image(latin_square, coset);
    if (is_vatican(superimpose(turned))) classes.insert(canonical(turned, Group::keeping_rows()));
  }
  std::vector<Square> squares;
  squares.reserve(classes.size());
  for (const Packing& packing : classes) squares.push_back(numbered_by_first_column(packing));
  return squares;
}

std::optional<std::vector<int>> column_translates(const Square& square) {
  const int order = square.order();
  std::vector<int> shifts;
  for (int column = 0; column < order; ++column) {
    int shift = 0;
    while (shift < order && square[{shift, 0}] != square[{0, column}]) ++shift;
    for (int row = 0; row < order; ++row) {
      if (square[{row, column}] != square[{(row + shift) % order, 0}]) return std::nullopt;
    }
    shifts.push_back(shift);
  }
  return shifts;
}

}  // namespace costas
