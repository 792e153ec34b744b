#include <gtest/gtest.h>

#include <map>
#include <random>
#include <thread>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "enumerate/prefixes.hpp"
#include "enumerate_support.hpp"
#include "support/small_arrays.hpp"

namespace costas {
namespace {

using namespace costas::testing;

Tally count(Subject subject, int order, Group group = Group::dihedral()) {
  return solve_whole(*make_search({subject, order, 1, group, Goal::count}, {})).tally;
}

TEST(Enumeration, GivesThePublishedCountsOnEveryTarget) {
  const std::vector<std::uint64_t> arrays = {1,   2,   4,    12,   40,   116,   200,
                                             444, 760, 2160, 4368, 7852, 12828, 17252};
  const std::vector<double> classes = {1, 1, 1, 2, 6, 17, 30, 60, 100, 277, 555, 990, 1616, 2168};
  const std::vector<std::uint64_t> near = {4, 18, 88, 420, 2112, 9844, 43920};
  for_each_target([&] {
    for (int order = 1; order <= 14; ++order) {
      const Tally tally = count(Subject::arrays, order);
      EXPECT_EQ(tally.weight(), arrays[order - 1] * kWeightScale) << order;
      EXPECT_EQ(classes_in(tally), classes[order - 1]) << order;
    }
    for (int order = 2; order <= 8; ++order) {
      EXPECT_EQ(count(Subject::near_arrays, order).weight(), near[order - 2] * kWeightScale) << order;
    }
  });
}

TEST(Enumeration, FindsWhatBruteForceFindsUnderEveryGroup) {
  for (int order = 1; order <= 7; ++order) {
    const std::vector<Array> expected = brute_force_arrays(order);
    for (const Group group : Group::dihedral().subgroups()) {
      EXPECT_EQ(enumerated(Subject::arrays, order, group), expected);
    }
  }
}

TEST(Enumeration, CountsTheSameWithoutSymmetry) {
  for (const Subject subject : {Subject::arrays, Subject::near_arrays}) {
    for (int order = 2; order <= 11; ++order) {
      const Tally all = count(subject, order, Group::trivial());
      EXPECT_EQ(all.weight(), all.hits * kWeightScale);
      EXPECT_EQ(count(subject, order).weight_by_automorphisms, all.weight_by_automorphisms) << order;
    }
  }
}

TEST(Enumeration, WeighsEachClassAsItsSizeAndOnlyItsHits) {
  for (const Subject subject : {Subject::arrays, Subject::near_arrays}) {
    for (int order = 2; order <= 7; ++order) {
      const Question question{subject, order};
      for (const Split& split : {Split{1, 1, {1}}, Split{2, 1, {1, 2}}, Split{2, 1, {1, 4}}}) {
        const auto search = make_search(question, {}, split);
        const std::vector<Packing> hits = stored_hits(solve_whole(*search), question);
        std::map<Array, std::uint64_t> weights;
        for (const Array& array : enumerated(subject, order, Group::trivial())) {
          const std::uint64_t weight = search->weight({array});
          ASSERT_EQ(weight != 0, std::ranges::binary_search(hits, Packing{array}));
          weights[canonical(array)] += weight;
        }
        for (const auto& [array, weight] : weights) ASSERT_EQ(weight, orbit(array).size() * kWeightScale);
      }
    }
  }
  EXPECT_EQ(make_search({Subject::arrays, 3}, {})->weight({Array::from_one_based({1, 2, 3})}), 0U);
}

TEST(Enumeration, FindsTheSameHitsAtEveryDepthOfSplitAndUnitByUnit) {
  const StopFlag never(false);
  for (const Question& question :
       {Question{Subject::arrays, 7}, {Subject::arrays, 8}, {Subject::near_arrays, 7}}) {
    const Findings whole = solve_whole(*make_search(question, {}));
    for (std::uint32_t depth = 1; depth <= 6; ++depth) {
      const auto search = make_search(question, {}, Split{2, 1, {depth, 2}});
      EXPECT_EQ(solve_whole(*search).tally, whole.tally);
      Findings pieces;
      const auto solver = search->solver();
      for (UnitId unit = 0; unit < search->units(); ++unit)
        ASSERT_TRUE(solver->solve(unit, unit + 1, pieces, never));
      EXPECT_EQ(stored_hits(pieces, question), stored_hits(whole, question));
    }
  }
}

// Run folders depend on this: if it fails, the split needs a new version.
TEST(Enumeration, KeepsTheMeaningOfVersionOne) {
  using enumerate::only;
  const enumerate::Prefixes prefixes({Subject::near_arrays, 9}, Split{1, 1, {3}});
  EXPECT_EQ(prefixes.units(), 9U * 5 * 8 * 7);
  const auto board = prefixes[((7 * 5 + 1) * 8 + 5) * 7 + 2].board;
  ASSERT_TRUE(board.has_value());
  EXPECT_EQ(board.value_or(enumerate::Board(1)).rows, 0x1ffU & ~only(7));
  const std::vector<enumerate::LineSet> open = {0x1d7,   0x1ff, 0x1ff, only(1), only(6),
                                                only(3), 0x1ff, 0x1ff, 0x1d7};
  EXPECT_EQ(board.value_or(enumerate::Board(1)).open, open);
}

TEST(Enumeration, KeepsTheMeaningOfVersionTwo) {
  using enumerate::only;
  const enumerate::Prefixes prefixes({Subject::near_arrays, 9}, Split{2, 1, {3, 4}});
  EXPECT_EQ(prefixes.units(), 9U * 5 * 8 * 7);
  const auto board = prefixes[((7 * 5 + 1) * 8 + 5) * 7 + 2].board.value_or(enumerate::Board(1));
  const std::vector<enumerate::LineSet> open = {0x1ff,   0x1ff, 0x1ff, only(1), only(6),
                                                only(3), 0x1ff, 0x1ff, 0x1ff};
  EXPECT_EQ(board.open, open);
  EXPECT_EQ(board.leaning_rings, 4);
}

TEST(Enumeration, SkipsARunOfImpossiblePrefixesInOneStep) {
  const enumerate::Prefixes prefixes({Subject::arrays, 32}, std::nullopt);
  const UnitId per_first_dot = prefixes.units() / 16;
  const auto [board, next] =
      prefixes[15 * per_first_dot];  // the second dot has an edge distance of 0, the first of 15
  EXPECT_FALSE(board.has_value());
  EXPECT_EQ(next, 15 * per_first_dot + per_first_dot / 31);
}

TEST(Enumeration, StopsWhenToldAndAtTheFirstArray) {
  const auto huge = make_search({Subject::arrays, 32}, {}, Split{1, 1, {1}});
  StopFlag stop(false);
  Findings findings;
  const std::jthread stopper([&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
    stop = true;
  });
  EXPECT_FALSE(huge->solver()->solve(0, 1, findings, stop));

  const Question question{Subject::arrays, 14, 1, Group::dihedral(), Goal::first};
  const std::vector<Packing> hits = stored_hits(solve_whole(*make_search(question, {})), question);
  ASSERT_EQ(hits.size(), 1U);
  EXPECT_TRUE(is_costas(hits[0][0]));
}

TEST(Enumeration, PassesItsAuditAndSelfCheckWithSolutionsToCompare) {
  for_each_target([] {
    std::mt19937_64 random(3);
    for (const Subject subject : {Subject::arrays, Subject::near_arrays}) {
      for (const int order : {2, 3, 9, 19, 26, 32}) {
        const auto search = make_search({subject, order}, {});
        for (const Comparison& comparison :
             {search->self_check(), search->audit(random() % search->units(), random())}) {
          EXPECT_EQ(comparison.disagreement, std::nullopt) << order;
          EXPECT_GT(comparison.solutions, 0U) << order;
        }
      }
    }
  });
}

TEST(Enumeration, RefusesWhatDoesNotFit) {
  EXPECT_THROW((void)make_search({Subject::near_arrays, 1}, {}), InputError);
  EXPECT_THROW((void)make_search({Subject::arrays, 5, 2}, {}), InputError);
  for (const Split& split :
       {Split{3, 1, {2, 2}}, Split{2, 1, {2}}, Split{2, 1, {2, 9}}, Split{1, 1, {2, 2}}, Split{0, 1, {2}},
        Split{1, 0, {2}}, Split{1, 1, {}}, Split{1, 1, {0}}, Split{1, 1, {33}}, Split{1, 1, {20}}}) {
    EXPECT_THROW((void)make_search({Subject::arrays, 32}, {}, split), InputError);
  }
}

}  // namespace
}  // namespace costas
