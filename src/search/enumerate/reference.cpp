#include "enumerate/reference.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "enumerate/lean.hpp"

namespace costas::enumerate {
namespace {

class Backtracker {
 public:
  explicit Backtracker(const Board& board)
      : order_(board.order), array_(order_), uses_(static_cast<std::size_t>(2) * order_ * order_, 0) {
    for (int row = 0; row < order_; ++row) {
      if ((board.rows >> row & 1) == 0) continue;
      Row& choices = rows_.emplace_back(Row{row, {}});
      for (int column = 0; column < order_; ++column) {
        if ((board.open[row] >> column & 1) != 0) choices.columns.push_back(column);
      }
    }
    // Any order is right. Fixed rows and then their neighbours is the quick one.
    std::ranges::stable_sort(rows_, {}, [&](const Row& row) {
      return std::pair(row.columns.size() > 1, std::abs(2 * row.row + 1 - order_));
    });
  }

  std::vector<Array> solve() && {
    extend();
    std::ranges::sort(solutions_);
    return std::move(solutions_);
  }

 private:
  struct Row {
    int row;
    std::vector<int> columns;
  };

  /// Adds `change` to the uses of each vector between the cell and a dot. Returns whether none is used twice.
  bool count_vectors(Cell cell, int change) {
    bool distinct = true;
    for (const Cell dot : dots_) {
      const auto [upper, lower] = std::minmax(dot, cell);
      int& uses = uses_[(lower.row - upper.row) * 2 * order_ + order_ + lower.column - upper.column];
      uses += change;
      distinct &= uses < 2;
    }
    return distinct;
  }

  void extend() {
    if (dots_.size() == rows_.size()) {
      solutions_.push_back(array_);
      return;
    }
    const auto& [row, columns] = rows_[dots_.size()];
    for (const int column : columns) {
      if (std::ranges::find(dots_, column, &Cell::column) != dots_.end()) continue;
      if (count_vectors({row, column}, +1)) {
        array_.set(row, column);
        dots_.push_back({row, column});
        extend();
        dots_.pop_back();
      }
      count_vectors({row, column}, -1);
    }
  }

  int order_;
  Array array_;
  std::vector<int> uses_;
  std::vector<Row> rows_;
  std::vector<Cell> dots_;
  std::vector<Array> solutions_;
};

}  // namespace

std::vector<Array> reference_solutions(const Board& board) {
  std::vector<Array> solutions = Backtracker(board).solve();
  std::erase_if(solutions, [&](const Array& array) { return lean(array, board.leaning_rings) < 0; });
  return solutions;
}

}  // namespace costas::enumerate
