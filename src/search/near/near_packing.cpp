// Enlarges a packing in rounds. Each keeps a few of its arrays as a base, enumerates the near arrays in the
// cells that the base leaves, and looks among them for a square, or else for as large a packing as it can
// find.
#include "costas/search/near_packing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <random>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "enumerate/kernel.hpp"
#include "near/clique.hpp"
#include "near/cover.hpp"

namespace costas {
namespace {

using enumerate::Board;
using enumerate::Effort;
using enumerate::first_lines;
using enumerate::LineSet;
using enumerate::only;

/// A base leaves room for this many arrays: the fewest for which it often has a completion at order 12.
constexpr int kRoom = 8;
/// In looks at a candidate. A node of the enumeration costs several.
constexpr std::uint64_t kAllSteps = 10'000'000'000;
constexpr std::uint64_t kSquareSteps = 3'000'000'000;
constexpr std::uint64_t kCliqueSteps = 100'000'000;
constexpr std::uint64_t kStepsPerNode = 8;
constexpr std::uint64_t kStepsPerBoard = 20'000;

/// Disjoint arrays that, as in a square, miss different rows and different columns.
struct Base {
  explicit Base(int order) : board(order), missable_rows(board.rows), missable_columns(board.rows) {}

  /// Does nothing if the array misses a line that another has missed.
  void add(const Array& array) {
    LineSet rows = missable_rows;
    LineSet columns = missable_columns;
    for (const Cell dot : array.dots()) {
      rows &= ~only(dot.row);
      columns &= ~only(dot.column);
    }
    if (rows == 0 || columns == 0) return;
    missable_rows &= ~rows;
    missable_columns &= ~columns;
    for (const Cell dot : array.dots()) board.open[dot.row] &= ~only(dot.column);
    arrays.push_back(array);
  }

  Packing arrays;
  /// The cells that are left.
  Board board;
  LineSet missable_rows;
  LineSet missable_columns;
};

class Enlarger {
 public:
  Enlarger(int order, Packing start, const StopFlag& stop)
      : order_(order), best_(std::move(start)), effort_{&stop, kAllSteps} {}

  Packing run() && {
    std::ranges::sort(best_);
    Board left(order_);
    for (const Array& array : best_) {
      for (const Cell dot : array.dots()) left.open[dot.row] &= ~only(dot.column);
    }
    if (!done() && std::ssize(best_) > order_ - kRoom) complete(Packing(best_), arrays_on(left));

    while (!done()) {
      const Base base = choose_base();
      std::vector<Array> arrays = arrays_on(base.board);
      seek_square(base, arrays);
      complete(base.arrays, std::move(arrays));
    }
    std::ranges::sort(best_);
    return std::move(best_);
  }

 private:
  [[nodiscard]] bool done() const {
    return std::ssize(best_) >= near_packing_bound(order_) || effort_.exhausted();
  }

  /// An effort for one task, whose steps each cost `price` of the whole.
  [[nodiscard]] Effort allow(std::uint64_t steps, std::uint64_t price = 1) const {
    return {effort_.stop, std::min(steps, kAllSteps - std::min(kAllSteps, effort_.steps)) / price};
  }

  /// std::shuffle differs between standard libraries.
  void shuffle(std::vector<Array>& arrays) {
    for (std::size_t i = arrays.size(); i > 1; --i) std::swap(arrays[i - 1], arrays[random_() % i]);
  }

  LineSet random_member(LineSet set) {
    for (auto skip = random_() % std::popcount(set); skip > 0; --skip) set &= set - 1;
    return set & -set;
  }

  /// The solutions with one of these rows empty, sorted. None if the effort ran out, because which of them
  /// come first depends on the vector target.
  std::vector<Array> arrays_on(Board board, LineSet empty_rows = ~LineSet{0}) {
    std::vector<Array> arrays;
    const enumerate::Visitor keep = [&](const Array& array) {
      arrays.push_back(array);
      return true;
    };
    for (int row = 0; row < order_; ++row) {
      if ((empty_rows & only(row)) == 0) continue;
      board.rows = first_lines(order_) & ~only(row);
      Effort nodes = allow(kAllSteps, kStepsPerNode);
      enumerate::make_kernel(order_, board.rows)->solve(board, keep, nodes);
      if (!effort_.spend(nodes.steps * kStepsPerNode + kStepsPerBoard)) return {};
    }
    std::ranges::sort(arrays);
    return arrays;
  }

  /// Opens random cells of the base's board, one more in each row at a time, until an array fits.
  bool add_random_array(Base& base) {
    const LineSet empty_row = random_member(base.missable_rows);
    const LineSet columns = first_lines(order_) & ~random_member(base.missable_columns);
    Board thin(order_);
    std::ranges::fill(thin.open, 0);
    for (int width = 0; width < order_ && !effort_.exhausted(); ++width) {
      for (int row = 0; row < order_; ++row) {
        const LineSet closed = base.board.open[row] & columns & ~thin.open[row];
        if (closed != 0) thin.open[row] |= random_member(closed);
      }
      const std::vector<Array> arrays = arrays_on(thin, empty_row);
      if (arrays.empty()) continue;
      base.add(arrays[random_() % arrays.size()]);
      return true;
    }
    return false;
  }

  Base choose_base() {
    const int wanted = order_ + 1 - kRoom;
    Base base(order_);
    shuffle(best_);
    for (const Array& array : best_) {
      if (std::ssize(base.arrays) < std::min<int>(wanted, std::ssize(best_) - 2)) base.add(array);
    }
    while (std::ssize(base.arrays) < wanted && add_random_array(base)) {
    }
    return base;
  }

  /// The base joins the list. No other array reaches its cells, so every square takes all of it.
  void seek_square(const Base& base, std::vector<Array> arrays) {
    arrays.insert(arrays.end(), base.arrays.begin(), base.arrays.end());
    shuffle(arrays);
    const auto list = near::make_cover_list(order_, arrays, order_);
    const auto cover = list->cover();
    Effort effort = allow(kSquareSteps);
    Findings findings;
    for (const near::Root& root :
         near::roots_of({Subject::near_squares, order_, order_ + 1, Group::trivial()})) {
      const Cell empty = root.empty.value();
      if ((base.board.open[empty.row] & only(empty.column)) == 0) continue;
      if (!cover->solve({root, {}}, Goal::first, findings, effort)) break;
    }
    effort_.steps += effort.steps;
    if (findings.tally.hits > 0) offer(stored_solution(findings.solutions, 0, order_, order_ + 1));
  }

  void complete(const Packing& base, std::vector<Array> arrays) {
    if (std::ssize(best_) >= near_packing_bound(order_)) return;
    shuffle(arrays);
    Effort effort = allow(kCliqueSteps);
    const int missing = near_packing_bound(order_) - static_cast<int>(base.size());
    Packing packing = near::largest_packing(order_, arrays, missing, effort);
    effort_.steps += effort.steps;
    packing.insert(packing.end(), base.begin(), base.end());
    offer(std::move(packing));
  }

  /// An equal one is taken too, so that the rounds move on.
  void offer(Packing packing) {
    if (packing.size() >= best_.size()) best_ = std::move(packing);
  }

  int order_;
  Packing best_;
  Effort effort_;
  std::mt19937_64 random_{1};
};

}  // namespace

Packing enlarge_near_packing(int order, Packing start, const StopFlag& stop) {
  if (order < 2 || order > kMaxSearchOrder) {
    throw InputError(
        fmt::format("the order of a near packing must be from 2 to {}, not {}", kMaxSearchOrder, order));
  }
  Fault fault;
  for (const Array& array : start) {
    if (!fault && array.order() != order) fault = fmt::format("an array has order {}", array.order());
    if (!fault) fault = near_costas_fault(array);
  }
  if (!fault) fault = overlap_fault(start);
  if (fault) throw InputError(fmt::format("the start is no near packing of order {}: {}", order, *fault));
  return Enlarger(order, std::move(start), stop).run();
}

}  // namespace costas
