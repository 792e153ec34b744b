#include "count/buckets.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace costas::count {
namespace {

using RowCounts = std::array<int, kMaxSearchOrder>;

int in_fullest_cells(RowCounts counts, int order, int cells) {
  if (cells == 1) return *std::max_element(counts.begin(), counts.begin() + order);
  std::sort(counts.begin(), counts.begin() + order, std::greater());
  return std::accumulate(counts.begin(), counts.begin() + std::min(cells, order), 0);
}

}  // namespace

void Buckets::sort(const Pieces& pieces, std::span<const PieceId> candidates, int needed) {
  const int order = pieces.order();
  std::array<RowCounts, kMaxSearchOrder> counts;
  std::fill_n(counts.begin(), order, RowCounts{});
  for (const PieceId piece : candidates) {
    const std::uint8_t* columns = pieces.columns(piece);
    for (int row = 0; row < order; ++row) ++counts[row][columns[row]];
  }

  int best = 0;
  branches_ = static_cast<int>(candidates.size());
  for (int row = 0; row < order; ++row) {
    const int branches =
        static_cast<int>(candidates.size()) - in_fullest_cells(counts[row], order, needed - 1);
    if (branches < branches_) std::tie(best, branches_) = std::pair(row, branches);
  }
  if (branches_ == 0) return;

  // Each cell is sorted together with its count, so that the emptiest come first.
  RowCounts cells;
  for (int cell = 0; cell < order; ++cell) cells[cell] = counts[best][cell] * kMaxSearchOrder + cell;
  std::sort(cells.begin(), cells.begin() + order);
  RowCounts next;
  ends_.clear();
  for (int i = 0, end = 0; i < order; ++i) {
    next[cells[i] % kMaxSearchOrder] = end;
    end += cells[i] / kMaxSearchOrder;
    if (end > 0) ends_.push_back(end);
  }
  sorted_.resize(candidates.size());
  for (const PieceId piece : candidates) sorted_[next[pieces.columns(piece)[best]]++] = piece;
}

}  // namespace costas::count
