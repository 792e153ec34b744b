#include <gtest/gtest.h>

#include <random>

#include "costas/core/definitions.hpp"
#include "enumerate/audit.hpp"
#include "enumerate/kernel.hpp"
#include "enumerate/layout.hpp"
#include "enumerate/lean.hpp"
#include "enumerate/reference.hpp"
#include "enumerate_support.hpp"
#include "search/packing_support.hpp"
#include "support/small_arrays.hpp"

namespace costas::enumerate {
namespace {

using costas::testing::for_each_target;

/// The array of order prime - 1 with a dot in column root^(row + shift) - 1.
Array welch(int prime, int root, int shift) {
  Array array(prime - 1);
  int power = 1;
  for (int exponent = 0; exponent < prime - 1; ++exponent, power = power * root % prime) {
    array.set((exponent + shift) % (prime - 1), power - 1);
  }
  return array;
}

void expect_agreement(const Comparison& comparison, std::uint64_t least_solutions) {
  EXPECT_EQ(comparison.disagreement, std::nullopt);
  EXPECT_GE(comparison.solutions, least_solutions);
}

TEST(EnumerationReference, EqualsBruteForce) {
  for (int order = 1; order <= 7; ++order) {
    EXPECT_EQ(reference_solutions(Board(order)), costas::testing::brute_force_arrays(order));
  }
}

/// Never puts a dot in the top left corner.
struct CornerBlindKernel final : Kernel {
  [[nodiscard]] std::string_view target() const override { return "none"; }
  bool solve(const Board& board, const Visitor& visit, Effort& effort) override {
    Board smaller = board;
    smaller.open[0] &= ~only(0);
    return make_kernel(board.order, board.rows)->solve(smaller, visit, effort);
  }
};

// The tests below rest on this comparison, so it must be able to fail.
TEST(EnumerationAudit, CatchesAKernelThatLosesArrays) {
  Comparison comparison;
  compare_whole(Board(6), comparison, [](int, LineSet) { return std::make_unique<CornerBlindKernel>(); });
  EXPECT_NE(comparison.disagreement, std::nullopt);
}

TEST(EnumerationKernel, EqualsTheReferenceOnRandomBoards) {
  for_each_target([] {
    std::mt19937 random(1);
    Comparison comparison;
    for (int round = 0; round < 150; ++round) {
      Board board(3 + round % 8);
      for (LineSet& open : board.open) {
        const LineSet half = random();
        open &= half | random();
      }
      for (int gap = 0; gap < round % 3; ++gap) board.rows &= ~only(static_cast<int>(random() % board.order));
      board.leaning_rings = round % 7;
      compare_whole(board, comparison);
    }
    expect_agreement(comparison, 10'000);
  });
}

TEST(EnumerationKernel, EqualsTheReferenceOnSubtreesOfEveryOrder) {
  for_each_target([] {
    for (int order = 11; order <= kMaxSearchOrder; ++order) {
      SCOPED_TRACE(order);
      Board near(order);
      near.rows &= ~only(order * 7 / 11);
      Board leaning(order);
      leaning.leaning_rings = (order + 3) / 4;
      Comparison comparison;
      compare_sample(leaning, order, comparison);
      compare_sample(Board(order), order, comparison);
      compare_sample(near, order, comparison);
      expect_agreement(comparison, 3);
    }
  });
}

// Far columns make the longest vectors and the largest sums, which a table of one word drops.
TEST(EnumerationKernel, EqualsTheReferenceAtTheEdgesOfTheGrid) {
  for_each_target([] {
    for (const int order : {16, 17, 19, 20, 31, 32}) {
      for (const LineSet rows :
           {only(0) | only(1) | only(order - 2) | only(order - 1), 0x1fU << (order / 2 - 2)}) {
        Board board(order);
        board.rows = rows;
        for (LineSet& open : board.open) open &= first_lines(4) | ~first_lines(order - 4);
        Comparison comparison;
        compare_whole(board, comparison);
        expect_agreement(comparison, 1000);
      }
    }
  });
}

TEST(EnumerationKernel, FindsPlantedArraysOfHighOrders) {
  for_each_target([] {
    std::mt19937 random(2);
    for (const auto& [prime, root] : {std::pair{19, 2}, {23, 5}, {29, 2}, {31, 3}}) {
      for (int shift = 0; shift < 6; ++shift) {
        Array planted = welch(prime, root, shift);
        ASSERT_TRUE(is_costas(planted));
        Board board(prime - 1);
        for (const Cell dot : planted.dots()) {
          board.open[dot.row] = only(dot.column) | only(static_cast<int>(random() % board.order)) |
                                only(static_cast<int>(random() % board.order));
        }
        if (shift % 2 == 1) board.rows &= ~only(static_cast<int>(random() % board.order));
        Comparison comparison;
        compare_whole(board, comparison);
        expect_agreement(comparison, 1);
        board.leaning_rings = kMostRings - shift / 2;
        compare_whole(board, comparison);
        expect_agreement(comparison, 1);
      }
    }
  });
}

// The last eleven rows are left open, so every array passes through the unrolled code among many other nodes.
TEST(EnumerationKernel, FindsKnownArraysFromTheirMiddleRowsUnlessTheirLeanIsNegative) {
  for (const int order : {17, 19, 20}) {
    const std::vector<Array> arrays = packing::test::catalogue(order);
    const std::vector<int> rows = from_the_middle(order, first_lines(order));
    for_each_target([&] {
      const auto kernel = make_kernel(order, first_lines(order));
      std::array<int, 2> by_outcome{};
      for (std::size_t i = 0; i < arrays.size(); i += arrays.size() / 100) {
        Board board(order);
        board.leaning_rings = (order + 3) / 4;
        for (const int row : std::span(rows).first(order - 11)) board.open[row] = only(arrays[i][row]);
        Effort effort;
        const bool found = !kernel->solve(
            board, [&](const Array& array) { return array != arrays[i]; }, effort);
        EXPECT_EQ(found, lean(arrays[i], board.leaning_rings) >= 0) << order << ' ' << i;
        ++by_outcome[found ? 1 : 0];
      }
      EXPECT_GT(std::ranges::min(by_outcome), 20);
    });
  }
}

// Seeded searches for near squares spend their effort in these steps, so a stored seed depends on them.
TEST(EnumerationKernel, KeepsItsStepsOnNearBoards) {
  for_each_target([] {
    std::mt19937 random(3);
    std::vector<std::uint64_t> steps;
    for (const int order : {12, 16, 19, 20, 22}) {
      Board board(order);
      board.rows &= ~only(static_cast<int>(random() % order));
      for (LineSet& open : board.open) {
        open = 0;
        while (std::popcount(open) < 5) open |= only(static_cast<int>(random() % order));
      }
      Effort effort;
      make_kernel(order, board.rows)
          ->solve(
              board, [](const Array&) { return true; }, effort);
      steps.push_back(effort.steps);
    }
    EXPECT_EQ(steps, (std::vector<std::uint64_t>{2066, 6674, 30491, 40374, 34661}));
  });
}

// Otherwise the unrolled code would be right, but never run.
TEST(EnumerationLayout, HasTheUsualPlacementsInTheBusyTurns) {
  EXPECT_TRUE(Layout(17, first_lines(17)).placement(8) == kUsualPlacement<8>);
  EXPECT_TRUE(Layout(22, first_lines(22)).placement(11) == kUsualPlacement<11>);
  EXPECT_FALSE(Layout(22, first_lines(22) & ~only(2)).placement(11) == kUsualPlacement<11>);
}

TEST(EnumerationLean, IsThatOfTheInnermostRingThatLeans) {
  // Ring 1 has the dot in row 3, column 4, which leans by 1. Ring 2 leans the other way.
  const Array array = Array::from_one_based({1, 5, 4, 2, 7, 6, 3});
  EXPECT_EQ(lean(array, 1), 0);
  EXPECT_EQ(lean(array, 2), 1);
  EXPECT_EQ(lean(array, 4), 1);
  EXPECT_EQ(lean(image(array, Symmetry::transpose), 4), -1);
}

TEST(EnumerationKernel, TakesTheSameStepsOnEveryTargetAndAfterAnInterruption) {
  std::vector<std::uint64_t> steps;
  for_each_target([&] {
    const Board board(10);
    const auto kernel = make_kernel(board.order, board.rows);
    int found = 0;
    const Visitor count = [&](const Array&) { return ++found > 0; };
    Effort little{nullptr, 5000};
    EXPECT_FALSE(kernel->solve(board, count, little));
    found = 0;
    Effort effort;
    EXPECT_TRUE(kernel->solve(board, count, effort));
    EXPECT_EQ(found, 2160);
    steps.push_back(effort.steps);
  });
  EXPECT_EQ(std::ranges::min(steps), std::ranges::max(steps));
}

}  // namespace
}  // namespace costas::enumerate
