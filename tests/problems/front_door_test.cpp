// The library as its one header shows it. The expected numbers are the paper's, or come from brute force.
#include <gtest/gtest.h>

#include "costas/core/definitions.hpp"
#include "costas/costas.hpp"
#include "support/small_arrays.hpp"

namespace costas {
namespace {

bool are_disjoint(const Array& first, const Array& second) {
  for (int row = 0; row < first.order(); ++row) {
    if (first[row] == second[row]) return false;
  }
  return true;
}

std::uint64_t packings_by_brute_force(const std::vector<Array>& arrays, int size) {
  if (size == 0) return 1;
  std::uint64_t packings = 0;
  for (auto first = arrays.begin(); first != arrays.end(); ++first) {
    std::vector<Array> rest;
    std::copy_if(first + 1, arrays.end(), std::back_inserter(rest),
                 [&](const Array& other) { return are_disjoint(*first, other); });
    packings += packings_by_brute_force(rest, size - 1);
  }
  return packings;
}

TEST(FrontDoor, CountsSquares) {
  const SquareCount count = count_squares(8);
  EXPECT_TRUE(count.complete);
  EXPECT_EQ(count.squares, 312U);
  EXPECT_EQ(count.classes, 85U);
  EXPECT_EQ(count_squares(7, {.threads = 3}).squares, 0U);
}

TEST(FrontDoor, FindsTheGreatestPacking) {
  for (const auto& [order, greatest] : {std::pair{1, 1}, {3, 2}, {6, 6}, {9, 8}}) {
    const GreatestPacking best = greatest_packing(order);
    EXPECT_TRUE(best.complete);
    EXPECT_EQ(best.lower, greatest);
    EXPECT_EQ(best.upper, greatest);
    EXPECT_EQ(std::ssize(superimpose(best.witness).symbols()), greatest);
  }
}

TEST(FrontDoor, CountsPackingsOfEverySize) {
  for (const int order : {5, 6}) {
    for (int size = 1; size <= order + 1; ++size) {
      const PackingCount count = count_packings(order, size);
      EXPECT_TRUE(count.complete);
      EXPECT_EQ(count.packings, packings_by_brute_force(testing::brute_force_arrays(order), size));
    }
  }
  EXPECT_EQ(count_packings(6, 1).classes, 17U);
  EXPECT_EQ(count_packings(6, 6).classes, 26U);
}

TEST(FrontDoor, AShortListGivesNoTotalAndNoUpperBound) {
  const Options options{.arrays = {{testing::brute_force_arrays(7).front()}}};
  const PackingCount count = count_packings(7, 1, options);
  EXPECT_FALSE(count.complete);
  EXPECT_EQ(count.classes, 1U);
  const GreatestPacking best = greatest_packing(7, options);
  EXPECT_FALSE(best.complete);
  EXPECT_EQ(best.upper, 7);
}

TEST(FrontDoor, ATimeLimitGivesTrueBoundsAndNoTotal) {
  const GreatestPacking best = greatest_packing(17, {.time_limit = 0.05});
  EXPECT_FALSE(best.complete);
  EXPECT_EQ(std::ssize(best.witness), best.lower);
  EXPECT_EQ(best.upper, 17);
  const SquareCount count = count_squares(16, {.time_limit = 0.05});
  EXPECT_FALSE(count.complete);
  EXPECT_EQ(count.squares, 0U);
}

TEST(FrontDoor, RefusesBadQuestions) {
  EXPECT_THROW((void)count_squares(0), InputError);
  EXPECT_THROW((void)count_squares(33), InputError);
  EXPECT_THROW((void)count_packings(5, 0), InputError);
  EXPECT_THROW((void)greatest_packing(5, {.threads = -1}), InputError);
  EXPECT_THROW((void)greatest_packing(5, {.time_limit = 0.0}), InputError);
  EXPECT_THROW((void)greatest_packing(3, {.arrays = {{Array::from_one_based(std::vector{1, 2, 3})}}}),
               InputError);
  EXPECT_THROW((void)greatest_packing(4, {.arrays = testing::brute_force_arrays(3)}), InputError);
}

}  // namespace
}  // namespace costas
