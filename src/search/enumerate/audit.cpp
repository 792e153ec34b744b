#include "enumerate/audit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <random>
#include <span>

#include "enumerate/lean.hpp"
#include "enumerate/reference.hpp"

namespace costas::enumerate {
namespace {

/// A subtree starts this many rows above the point where a random descent gets stuck.
constexpr std::size_t kSubtreeRows = 5;
constexpr int kDescents = 20;

/// Fills rows from the middle with random dots for as long as one fits.
Array random_descent(const Board& board, std::mt19937_64& random) {
  Array array(board.order);
  LineSet free_columns = first_lines(board.order);
  for (const int row : from_the_middle(board.order, board.rows)) {
    std::vector<int> columns;
    for (int column = 0; column < board.order; ++column) {
      array.set(row, column);
      if ((board.open[row] & free_columns & only(column)) != 0 && !repeats_a_vector(array)) {
        columns.push_back(column);
      }
    }
    array.set(row, Array::kNoDot);
    if (columns.empty()) break;
    const int column = columns[random() % columns.size()];
    array.set(row, column);
    free_columns &= ~only(column);
  }
  return array;
}

/// The dots of a descent, from the middle. Half of all descents have a negative lean and so nothing to
/// compare below them. Another is tried then, but not for ever, since the board's fixed rows may decide the
/// lean.
std::vector<Cell> random_dots(const Board& board, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  Array array = random_descent(board, random);
  for (int tries = 1; tries < kDescents && lean(array, board.leaning_rings) < 0; ++tries) {
    array = random_descent(board, random);
  }
  std::vector<Cell> dots;
  for (const int row : from_the_middle(board.order, board.rows)) {
    if (array[row] != Array::kNoDot) dots.push_back({row, array[row]});
  }
  return dots;
}

}  // namespace

void compare_whole(const Board& board, Comparison& comparison, const KernelMaker& make) {
  std::vector<Array> found;
  Effort effort;
  const Visitor keep = [&](const Array& array) {
    found.push_back(array);
    return true;
  };
  make(board.order, board.rows)->solve(board, keep, effort);
  std::ranges::sort(found);
  const std::vector<Array> expected = reference_solutions(board);

  ++comparison.subtrees;
  comparison.solutions += expected.size();
  std::vector<Array> disputed;
  std::ranges::set_symmetric_difference(found, expected, std::back_inserter(disputed));
  if (disputed.empty() || comparison.disagreement) return;
  comparison.disagreement =
      fmt::format("the kernel found {} arrays and the reference solver {}; they differ on {}", found.size(),
                  expected.size(), fmt::join(disputed.front().one_based(), " "));
}

void compare_sample(Board board, std::uint64_t seed, Comparison& comparison) {
  const std::vector<Cell> dots = random_dots(board, seed);
  for (const Cell dot : std::span(dots).first(dots.size() - std::min(dots.size(), kSubtreeRows))) {
    board.open[dot.row] = only(dot.column);
  }
  compare_whole(board, comparison);

  LineSet filled = 0;
  for (const Cell dot : dots) filled |= only(dot.row);
  if (filled == 0 || filled == board.rows) return;
  board.rows = filled;
  compare_whole(board, comparison);
}

}  // namespace costas::enumerate
