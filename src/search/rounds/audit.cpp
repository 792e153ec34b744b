#include "rounds/audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "enumerate/reference.hpp"
#include "near/reference.hpp"
#include "rounds/coloured_board.hpp"
#include "rounds/cover_round.hpp"

namespace costas::rounds {
namespace {

using enumerate::first_lines;
using enumerate::only;

std::uint64_t covers_by_kernel(const PartialSquare& base) {
  Effort effort;
  std::vector<Items> sets;
  for (const Array& array : candidates_beside(base, effort)) sets.push_back(base.items_of(array));
  std::uint64_t covers = 0;
  const CoverVisitor count = [&](std::span<const Items> /*cover*/) {
    ++covers;
    return true;
  };
  for_each_cover(sets, base.all_items(), count, effort);
  return covers;
}

std::uint64_t covers_by_reference(const PartialSquare& base) {
  Board board(base.order());
  for (const Array& array : base.arrays()) {
    for (const Cell dot : array.dots()) board.open[dot.row] &= ~only(dot.column);
  }
  std::vector<Array> arrays;
  for (int row = 0; row < base.order(); ++row) {
    board.rows = first_lines(base.order()) & ~only(row);
    std::ranges::move(enumerate::reference_solutions(board), std::back_inserter(arrays));
  }
  return std::ranges::count_if(
      near::reference_squares(base.order(), arrays, base.arrays(), base.empty_cell()),
      [&](const Packing& square) { return automorphisms(square, base.group()) == base.group(); });
}

void enter(bool agree, std::uint64_t found, std::uint64_t expected, std::string_view what,
           Comparison& comparison) {
  ++comparison.subtrees;
  comparison.solutions += expected;
  if (agree || comparison.disagreement) return;
  comparison.disagreement =
      fmt::format("the kernel ({}) and the reference solver ({}) differ in their {}", found, expected, what);
}

}  // namespace

void compare_covers(Group group, Random& random, Comparison& comparison) {
  // Without symmetry the whole of order 4 is solved, whose list is just long enough to be indexed.
  const bool plain = group == Group::trivial();
  const int order = plain ? 4 : group.contains(Symmetry::transpose) ? 6 : 7;
  const int room = plain ? 5 : 4;
  constexpr std::uint64_t kStepsToDraw = 1'000'000;
  Effort effort{nullptr, kStepsToDraw};
  const std::optional<PartialSquare> base = draw_base(order, group, room, random, effort);
  if (!base) return;
  const std::uint64_t found = covers_by_kernel(*base);
  const std::uint64_t expected = covers_by_reference(*base);
  enter(found == expected, found, expected, fmt::format("squares of order {}", order), comparison);
}

void compare_listings(Random& random, Comparison& comparison) {
  constexpr int kOrder = 11;
  constexpr int kOpenInARow = 8;
  constexpr int kColours = 30;
  Board board(kOrder);
  Square colours(kOrder);
  for (int row = 0; row < kOrder; ++row) {
    while (std::popcount(board.open[row]) > kOpenInARow)
      board.open[row] &= ~only(random.line_of(board.open[row]));
    for (int column = 0; column < kOrder; ++column)
      colours[{row, column}] = static_cast<int>(random.below(kColours));
  }
  const int missed_row = random.line_of(board.rows);

  std::vector<Array> found;
  Effort effort;
  ColouredBoard(board, colours)
      .list(
          missed_row, [&](const Array& array) { found.push_back(array); }, effort);
  std::ranges::sort(found);

  board.rows &= ~only(missed_row);
  std::vector<Array> expected = enumerate::reference_solutions(board);
  std::erase_if(expected, [&](const Array& array) {
    std::set<int> used;
    for (const Cell dot : array.dots()) used.insert(colours[dot]);
    return used.size() != kOrder - 1;
  });
  enter(found == expected, found.size(), expected.size(), "arrays of a coloured board", comparison);
}

}  // namespace costas::rounds
