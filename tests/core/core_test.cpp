#include <gtest/gtest.h>

#include <set>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "costas/core/symmetry.hpp"
#include "support/small_arrays.hpp"

namespace costas {
namespace {

const Square kFirstExample({{1, 3, 4, 2}, {3, 1, 2, 4}, {2, 4, 3, 1}, {4, 2, 1, 3}});
const Square kVatican({{1, 2, 4, 3}, {2, 3, 1, 4}, {3, 4, 2, 1}, {4, 1, 3, 2}});

TEST(Definitions, GiveThePublishedNumbersOfArraysAndClasses) {
  const std::vector<std::pair<std::size_t, std::size_t>> published = {{1, 1},  {2, 1},    {4, 1},   {12, 2},
                                                                      {40, 6}, {116, 17}, {200, 30}};
  for (int order = 1; order <= 7; ++order) {
    const auto arrays = testing::brute_force_arrays(order);
    EXPECT_EQ(std::pair(arrays.size(), representatives(arrays).size()), published[order - 1]);
    EXPECT_EQ(closure(representatives(arrays)), arrays);
  }
}

TEST(Definitions, NameWhatIsWrong) {
  EXPECT_EQ(costas_fault(Array::from_one_based({1, 2, 3})),
            "the vectors from (1, 1) to (2, 2) and from (2, 2) to (3, 3) are both (1, 1)");
  EXPECT_EQ(costas_fault(Array::from_one_based({1, 3, 1})), "the dots (1, 1) and (3, 1) share a column");
  EXPECT_EQ(costas_fault(Array::from_one_based({1, 4, 2})),
            "the dot (2, 4) lies outside a square of order 3");
  EXPECT_EQ(costas_fault(Array::from_one_based({1, 0, 2})), "it has 2 dots, not 3");
  EXPECT_EQ(overlap_fault({Array::from_one_based({1, 3, 2}), Array::from_one_based({2, 3, 1})}),
            "arrays 1 and 2 share the cell (2, 3)");
  EXPECT_EQ(latin_fault(Square({{1, 2}, {1, 2}})), "cells (1, 1) and (2, 1) hold the same symbol");
}

TEST(Definitions, NearArraysMissExactlyOneRow) {
  EXPECT_TRUE(is_near_costas(Array::from_one_based({1, 0, 3})));
  EXPECT_FALSE(is_near_costas(Array::from_one_based({1, 3, 2})));
  EXPECT_FALSE(is_near_costas(Array::from_one_based({1, 2, 3, 0})));
  EXPECT_TRUE(disjoint(Array::from_one_based({1, 0, 3}), Array::from_one_based({2, 0, 1})));
}

TEST(Definitions, TellVaticanSquares) {
  EXPECT_TRUE(is_vatican(kVatican));
  EXPECT_FALSE(is_vatican(kFirstExample));
}

TEST(Square, SeparatesIntoItsArraysAndBack) {
  const Packing packing = separate(kFirstExample);
  EXPECT_EQ(packing.front(), Array::from_one_based({1, 2, 4, 3}));
  EXPECT_EQ(superimpose(packing), kFirstExample);
  EXPECT_THROW((void)separate(Square({{1, 1}, {2, 2}})), InputError);
}

TEST(Symmetry, TheListedSubgroupsAreExactlyTheClosedSets) {
  const Array asymmetric = Array::from_one_based({1, 3, 4, 2});
  std::vector<Group> closed;
  for (int mask = 1; mask < 256; mask += 2) {
    const Group group(static_cast<std::uint8_t>(mask));
    const std::vector<Array> images = orbit(asymmetric, group);
    if (closure(images, group) == images) closed.push_back(group);
  }
  std::vector<Group> listed = Group::dihedral().subgroups();
  std::ranges::sort(listed);
  EXPECT_EQ(listed, closed);
}

TEST(Symmetry, AListHasItsClassesWhicheverImagesItLacks) {
  const std::vector<Array> whole = testing::brute_force_arrays(5);
  for (const Group group : Group::dihedral().subgroups()) {
    for (std::size_t gap = 0; gap <= whole.size(); ++gap) {
      std::vector<Array> arrays = whole;
      if (gap < whole.size()) arrays.erase(arrays.begin() + static_cast<std::ptrdiff_t>(gap));
      std::set<Array> expected;
      for (const Array& array : arrays) expected.insert(orbit(array, group).front());
      EXPECT_EQ(representatives(arrays, group), std::vector(expected.begin(), expected.end()));
    }
  }
}

TEST(Symmetry, APackingIsASetOfArrays) {
  const Packing packing = separate(kFirstExample);
  EXPECT_EQ(automorphisms(packing).order() * orbit(packing).size(), 8U);
  EXPECT_EQ(canonical(Packing(packing.rbegin(), packing.rend())), canonical(packing));
  EXPECT_NE(canonical(separate(kVatican)), canonical(packing));
}

}  // namespace
}  // namespace costas
