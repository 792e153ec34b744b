// The library's functions under conditions, against a filter over packings that are found by brute force.
#include <gtest/gtest.h>

#include <map>
#include <set>

#include "core/condition_checks.hpp"
#include "costas/costas.hpp"
#include "support/small_arrays.hpp"

namespace costas {
namespace {

void add_packings(Packing chosen, std::span<const Array> rest, std::vector<Packing>& all) {
  chosen.emplace_back();
  for (; !rest.empty(); rest = rest.subspan(1)) {
    chosen.back() = rest.front();
    if (overlap_fault(chosen)) continue;
    all.push_back(chosen);
    add_packings(chosen, rest.subspan(1), all);
  }
}

TEST(FrontDoorWithConditions, EqualsAFilter) {
  for (const int order : {4, 5}) {
    std::vector<Packing> all;
    add_packings({}, testing::brute_force_arrays(order), all);
    Square given(order);
    given[{0, 1}] = given[{2, 0}] = 1;
    given[{1, 1}] = 2;
    const Group transpose = group_named("transpose");
    for (const Conditions& conditions : {Conditions{transpose}, Conditions{.containing = given},
                                         Conditions{group_named("half-turn"), given}}) {
      std::map<int, std::uint64_t> packings;
      std::map<int, std::set<Packing>> classes;
      int greatest = 0;
      for (const Packing& packing : all) {
        if (!meets(packing, conditions)) continue;
        const auto size = static_cast<int>(packing.size());
        ++packings[size];
        classes[size].insert(canonical(packing));
        greatest = std::max(greatest, size);
      }
      const Options options{.threads = 1, .conditions = conditions};
      for (int size = 1; size <= order + 1; ++size) {
        const PackingCount count = count_packings(order, size, options);
        EXPECT_TRUE(count.complete);
        EXPECT_EQ(count.packings, packings[size]);
        EXPECT_EQ(count.classes, classes[size].size());
      }
      EXPECT_EQ(count_squares(order, options).squares, packings[order]);
      const GreatestPacking best = greatest_packing(order, options);
      EXPECT_EQ(std::pair(best.lower, best.upper), std::pair(greatest, greatest));
      EXPECT_TRUE(greatest == 0 || meets(best.witness, conditions));
    }
  }
}

TEST(FrontDoorWithConditions, TakesAnySetOfSymmetriesAndRefusesABadSquare) {
  const Group only_the_quarter_turn(1U << static_cast<int>(Symmetry::quarter_turn));
  EXPECT_EQ(count_packings(6, 4, {.conditions = {only_the_quarter_turn}}).packings,
            count_packings(6, 4, {.conditions = {group_named("quarter-turn")}}).packings);

  Square given(6);
  EXPECT_EQ(count_squares(6, {.conditions = {.containing = given}}).squares, 124U);
  EXPECT_THROW((void)count_squares(5, {.conditions = {.containing = given}}), InputError);
  given[{0, 0}] = given[{0, 3}] = 1;
  EXPECT_THROW((void)count_squares(6, {.conditions = {.containing = given}}), InputError);
}

}  // namespace
}  // namespace costas
