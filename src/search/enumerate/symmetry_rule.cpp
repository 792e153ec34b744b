#include "enumerate/symmetry_rule.hpp"

#include "costas/search/findings.hpp"
#include "enumerate/lean.hpp"

namespace costas::enumerate {
namespace {

/// The least of some edge distances, and how many tie for it.
struct LeastDistance {
  int distance = kMaxSearchOrder;
  int ties = 0;

  /// Takes in a dot at this place along a row or column, if that line is next to the middle.
  void add(int order, int line, int place) {
    if (line != leading_row(order) && line != order - 1 - leading_row(order)) return;
    for (const int other : {place, order - 1 - place}) {
      if (other < distance) *this = {other, 0};
      ties += other == distance ? 1 : 0;
    }
  }
};

}  // namespace

void SymmetryRule::impose(Board& board, int column) const {
  const int last = board.order - 1;
  const LineSet lines = only(leading_row(board.order)) | only(last - leading_row(board.order));
  const LineSet inner = first_lines(board.order - column) & ~first_lines(column);
  for (int row = 0; row <= last; ++row) {
    if ((lines & only(row)) != 0) board.open[row] &= inner;
    if (!rings && (inner & only(row)) == 0) board.open[row] &= ~lines;
  }
  board.leaning_rings = rings.value_or(0);
}

// If t of the eight images obey the rule, each stands for 8 / t arrays.
std::uint64_t SymmetryRule::weight(const Array& array) const {
  LeastDistance of_array;
  LeastDistance of_transpose;
  for (int row = 0; row < array.order(); ++row) {
    if (array[row] == Array::kNoDot) continue;
    of_array.add(array.order(), row, array[row]);
    (rings ? of_transpose : of_array).add(array.order(), array[row], row);
  }
  const int its_lean = lean(array, rings.value_or(0));
  if (its_lean < 0 || of_array.ties == 0 || of_array.distance != array[leading_row(array.order())]) return 0;
  return kWeightScale * 8 / (of_array.ties + (its_lean == 0 ? of_transpose.ties : 0));
}

}  // namespace costas::enumerate
