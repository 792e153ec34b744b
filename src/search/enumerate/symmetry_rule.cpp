#include "enumerate/symmetry_rule.hpp"

#include "costas/search/findings.hpp"

namespace costas::enumerate {

void close_cells_near_edges(Board& board, int distance) {
  const int last = board.order - 1;
  const LineSet lines = only(leading_row(board.order)) | only(last - leading_row(board.order));
  const LineSet inner = first_lines(board.order - distance) & ~first_lines(distance);
  for (int row = 0; row <= last; ++row) {
    if ((lines & only(row)) != 0) board.open[row] &= inner;
    if ((inner & only(row)) == 0) board.open[row] &= ~lines;
  }
}

// If t edge distances tie for the least, then t of the eight images obey the rule, so each stands for 8 / t
// arrays.
std::uint64_t weight_under_symmetry_rule(const Array& array) {
  const int last = array.order() - 1;
  const int leading = leading_row(array.order());
  const int least = array[leading];
  if (least == Array::kNoDot) return 0;
  int ties = 0;
  bool beaten = false;
  const auto compare = [&](int line, int place) {
    if (line != leading && line != last - leading) return;
    for (const int distance : {place, last - place}) {
      ties += distance == least ? 1 : 0;
      beaten |= distance < least;
    }
  };
  for (int row = 0; row <= last; ++row) {
    if (array[row] == Array::kNoDot) continue;
    compare(row, array[row]);
    compare(array[row], row);
  }
  return beaten || ties == 0 ? 0 : kWeightScale * 8 / ties;
}

}  // namespace costas::enumerate
