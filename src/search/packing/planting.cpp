#include "packing/planting.hpp"

#include <algorithm>
#include <numeric>

#include "costas/core/square.hpp"

namespace costas::packing {
namespace {

/// A perfect matching of rows to columns through the empty cells. Each line has equally many of those, so by
/// Hall's theorem there is one.
class Matching {
 public:
  Matching(const Square& used, std::mt19937_64& random)
      : used_(used), random_(random), row_of_(used.order(), -1) {
    for (int row = 0; row < used.order(); ++row) {
      tried_.assign(used.order(), false);
      place(row);
    }
  }

  [[nodiscard]] Array array() const {
    Array result(used_.order());
    for (int column = 0; column < used_.order(); ++column) result.set(row_of_[column], column);
    return result;
  }

 private:
  bool place(int row) {
    std::vector<int> columns(used_.order());
    std::iota(columns.begin(), columns.end(), 0);
    std::ranges::shuffle(columns, random_);
    std::stable_partition(columns.begin(), columns.end(), [&](int column) { return row_of_[column] < 0; });
    for (const int column : columns) {
      if (used_[{row, column}] != Square::kEmpty || tried_[column]) continue;
      tried_[column] = true;
      if (row_of_[column] < 0 || place(row_of_[column])) {
        row_of_[column] = row;
        return true;
      }
    }
    return false;
  }

  const Square& used_;
  std::mt19937_64& random_;
  std::vector<int> row_of_;
  std::vector<bool> tried_;
};

}  // namespace

Packing random_completion(int order, const Packing& taken, int count, std::mt19937_64& random) {
  Square used = taken.empty() ? Square(order) : superimpose(taken);
  Packing added;
  for (int i = 0; i < count; ++i) {
    added.push_back(Matching(used, random).array());
    for (const Cell dot : added.back().dots()) used[dot] = 1;
  }
  return added;
}

}  // namespace costas::packing
