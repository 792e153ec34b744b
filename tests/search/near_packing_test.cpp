#include "costas/search/near_packing.hpp"

#include <gtest/gtest.h>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "enumerate_support.hpp"

namespace costas {
namespace {

const StopFlag kNever(false);

void expect_near_packing(const Packing& packing, int order, int size) {
  EXPECT_EQ(std::ssize(packing), size) << order;
  EXPECT_EQ(overlap_fault(packing), std::nullopt);
  EXPECT_TRUE(std::ranges::is_sorted(packing));
  for (const Array& array : packing) EXPECT_TRUE(array.order() == order && is_near_costas(array));
}

TEST(NearPacking, ReachesTheBoundUpToOrder13) {
  for (int order = 2; order <= 13; ++order) {
    expect_near_packing(enlarge_near_packing(order, {}, kNever), order, order == 2 ? 4 : order + 1);
  }
}

TEST(NearPacking, IsTheSameOnEveryTarget) {
  for (const auto& [order, size] : {std::pair{10, 11}, {14, 14}}) {
    const Packing expected = enlarge_near_packing(order, {}, kNever);
    expect_near_packing(expected, order, size);
    costas::testing::for_each_target(
        [&, order = order] { EXPECT_EQ(enlarge_near_packing(order, {}, kNever), expected); });
  }
}

TEST(NearPacking, BuildsOnItsStart) {
  // The start must not lie in the square that the search finds by itself, or ignoring it would pass too.
  const Packing unaided = enlarge_near_packing(10, {}, kNever);
  const Packing square = image(unaided, Symmetry::quarter_turn);
  const Packing start(square.begin() + 3, square.end());
  ASSERT_FALSE(std::ranges::includes(unaided, start));
  const Packing enlarged = enlarge_near_packing(10, start, kNever);
  expect_near_packing(enlarged, 10, 11);
  EXPECT_TRUE(std::ranges::includes(enlarged, start));
}

TEST(NearPacking, KeepsItsStartWhenStopped) {
  Packing start = enlarge_near_packing(9, {}, kNever);
  start.pop_back();
  EXPECT_EQ(enlarge_near_packing(9, start, StopFlag(true)), start);
  EXPECT_TRUE(enlarge_near_packing(32, {}, StopFlag(true)).empty());
}

TEST(NearPacking, RefusesABadOrderOrStart) {
  const Array near = Array::from_one_based({0, 1, 2});
  EXPECT_THROW((void)enlarge_near_packing(1, {}, kNever), InputError);
  EXPECT_THROW((void)enlarge_near_packing(33, {}, kNever), InputError);
  EXPECT_THROW((void)enlarge_near_packing(4, {near}, kNever), InputError);
  EXPECT_THROW((void)enlarge_near_packing(3, {near, near}, kNever), InputError);
  EXPECT_THROW((void)enlarge_near_packing(3, {Array::from_one_based({1, 3, 2})}, kNever), InputError);
}

}  // namespace
}  // namespace costas
