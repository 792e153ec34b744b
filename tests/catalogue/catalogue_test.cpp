#include "costas/catalogue/catalogue.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

#include "costas/algebra/constructions.hpp"
#include "costas/core/errors.hpp"
#include "costas/core/symmetry.hpp"
#include "support/small_arrays.hpp"

namespace costas {
namespace {

constexpr int kLastBuiltInOrder = 22;

class CatalogueTest : public ::testing::Test {
  void SetUp() override { ::setenv("COSTAS_CATALOGUE", "/dev/null/nothing imported", 1); }
};

TEST_F(CatalogueTest, TheBuiltInAndConstructedOnesHaveThePublishedClasses) {
  for (int order = 1; order <= kLastCountedOrder; ++order) {
    const std::optional<Catalogue> catalogue = find_catalogue(order);
    ASSERT_EQ(catalogue.has_value(), order <= kLastBuiltInOrder || order >= 28) << order;
    if (!catalogue) continue;
    EXPECT_EQ((ArrayCount{catalogue->arrays.size(), catalogue->classes()}), published_count(order));
    EXPECT_TRUE(std::ranges::is_sorted(catalogue->arrays));
  }
  EXPECT_EQ(load_catalogue(7).arrays, testing::brute_force_arrays(7));
}

TEST_F(CatalogueTest, AnOrderWithoutOneIsRefusedUnlessPartOfItWillDo) {
  for (const int order : {0, 23, 30, 5000}) EXPECT_THROW((void)load_catalogue(order), InputError) << order;
  for (const int order : {23, 30}) {
    const Catalogue part = load_catalogue(order, true);
    EXPECT_FALSE(part.complete);
    EXPECT_FALSE(part.arrays.empty());
  }
}

TEST_F(CatalogueTest, RepeatsAndBadArraysCannotMakeUpTheCount) {
  std::vector<Array> classes = representatives(testing::brute_force_arrays(6));
  EXPECT_TRUE(make_catalogue(6, classes, "list").complete);
  classes.back() = image(classes.front(), Symmetry::half_turn);
  EXPECT_FALSE(make_catalogue(6, classes, "list").complete);
  for (const Array& bad : {Array::from_one_based({1, 2, 3, 4, 5, 6}), Array::from_one_based({1, 2})}) {
    classes.back() = bad;
    EXPECT_THROW((void)make_catalogue(6, classes, "list"), InputError);
  }
}

TEST_F(CatalogueTest, NearListsAreCertifiedToo) {
  EXPECT_TRUE(make_near_catalogue(2, std::vector{Array::from_one_based({1, 0})}, "list").complete);
  EXPECT_FALSE(make_near_catalogue(3, std::vector{Array::from_one_based({1, 0, 2})}, "list").complete);
}

// Run folders store it. The value is FNV-1a of the bytes 02 00 01 00 02 00 02 00 02 00 01 00.
TEST_F(CatalogueTest, TheHashNeverChanges) { EXPECT_EQ(load_catalogue(2).hash(), 0x618edf5a68f915e5U); }

// The only ones are Welch's: p - 1 shifts for each primitive element.
TEST_F(CatalogueTest, SinglyPeriodicArraysOccurWhereThePaperSays) {
  const std::map<int, int> counts = {{1, 1},   {2, 2},    {4, 8},    {6, 12},  {10, 40},
                                     {12, 48}, {16, 128}, {18, 108}, {22, 220}};
  for (int order = 1; order <= kLastBuiltInOrder; ++order) {
    EXPECT_EQ(std::ranges::count_if(load_catalogue(order).arrays, is_singly_periodic),
              counts.contains(order) ? counts.at(order) : 0)
        << order;
  }
}

}  // namespace
}  // namespace costas
