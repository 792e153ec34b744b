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

  // Each cell starts after those that are emptier, or as full and further left.
  RowCounts next{};
  for (int cell = 0; cell < order; ++cell) {
    for (int other = 0; other < order; ++other) {
      const bool is_before = counts[best][other] < counts[best][cell] + (other < cell ? 1 : 0);
      next[cell] += is_before ? counts[best][other] : 0;
    }
  }
  sorted_.resize(candidates.size());
  bucket_of_.resize(candidates.size());
  for (const PieceId piece : candidates) {
    const std::uint8_t cell = pieces.columns(piece)[best];
    bucket_of_[next[cell]] = cell;
    sorted_[next[cell]++] = piece;
  }
}

}  // namespace costas::count
