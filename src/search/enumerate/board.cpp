#include "enumerate/board.hpp"

namespace costas::enumerate {

std::vector<int> from_the_middle(int order, LineSet rows) {
  std::vector<int> sequence;
  for (int rank = order - 1; rank >= 0; --rank) {
    if (const int row = row_from_the_edge(order, rank); (rows & only(row)) != 0) sequence.push_back(row);
  }
  return sequence;
}

bool repeats_a_vector(const Array& array) {
  const int order = array.order();
  for (int distance = 1; distance < order; ++distance) {
    std::uint64_t seen = 0;
    for (int row = 0; row + distance < order; ++row) {
      if (array[row] == Array::kNoDot || array[row + distance] == Array::kNoDot) continue;
      const std::uint64_t difference = std::uint64_t{1} << (order + array[row + distance] - array[row]);
      if ((seen & difference) != 0) return true;
      seen |= difference;
    }
  }
  return false;
}

}  // namespace costas::enumerate
