// Sorts candidates by their cell in one row.
//
// The candidates through one cell form a bucket, and a packing has at most one piece from each. So if k more
// pieces are needed, the first of them is not in the last k - 1 buckets, and the fullest buckets go last.
#pragma once

#include <vector>

#include "count/kernel.hpp"

namespace costas::count {

class Buckets {
 public:
  /// Sorts by the row that leaves the fewest candidates outside its `needed - 1` fullest cells.
  void sort(const Pieces& pieces, std::span<const PieceId> candidates, int needed);

  [[nodiscard]] std::span<const PieceId> sorted() const { return sorted_; }
  /// Where each bucket that is not empty ends among the sorted candidates, ascending.
  [[nodiscard]] std::span<const int> ends() const { return ends_; }
  /// How many of the sorted candidates could be the first of `needed` pieces.
  [[nodiscard]] int branches() const { return branches_; }

 private:
  std::vector<PieceId> sorted_;
  std::vector<int> ends_;
  int branches_ = 0;
};

}  // namespace costas::count
