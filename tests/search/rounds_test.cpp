#include <gtest/gtest.h>

#include <limits>
#include <set>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "enumerate_support.hpp"
#include "rounds/audit.hpp"
#include "rounds/cover_round.hpp"
#include "rounds/endless.hpp"
#include "rounds/rare_base.hpp"
#include "rounds/symmetric_arrays.hpp"

namespace costas::rounds {
namespace {

Question one_square(int order, std::uint64_t seed = 0, Subject subject = Subject::near_squares) {
  return {.subject = subject,
          .order = order,
          .size = order + 1,
          .goal = Goal::first,
          .seed = seed,
          .rounds = 1000};
}

Packing found_by(const Question& question, const std::optional<Split>& split = std::nullopt) {
  const Findings findings = solve_whole(*make_search(question, {}, split));
  if (findings.solutions.empty()) return {};
  return stored_solution(findings.solutions, 0, question.order, question.size);
}

void expect_square(const Packing& square, int order, int full_arrays = 0) {
  SCOPED_TRACE(order);
  ASSERT_EQ(std::ssize(square), order + 1);
  EXPECT_EQ(square.front().order(), order);
  EXPECT_EQ(overlap_fault(square), std::nullopt);
  EXPECT_EQ(std::ranges::count_if(square, is_costas), full_arrays);
  EXPECT_EQ(std::ranges::count_if(square, is_near_costas), order + 1 - full_arrays);
}

void expect_to_depend_on_the_seed_alone(int order, const std::optional<Split>& split = std::nullopt) {
  SCOPED_TRACE(order);
  const auto solve = [&](std::uint64_t seed) {
    return solve_whole(*make_search(one_square(order, seed), {}, split));
  };
  const Findings expected = solve(2);
  costas::testing::for_each_target([&] {
    const Findings findings = solve(2);
    EXPECT_EQ(findings.solutions, expected.solutions);
    EXPECT_EQ(findings.steps, expected.steps);
  });
  EXPECT_NE(solve(3).solutions, expected.solutions);
}

TEST(Rounds, FindASquareOfEachQuickOrder) {
  for (const int order :
       {2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15, 16, 17, 18, 21, 22, 23, 25, 27, 28, 29, 30}) {
    EXPECT_TRUE(is_quick(best_recipe(order), order));
    for (const std::uint64_t seed : {0, 1}) expect_square(found_by(one_square(order, seed)), order);
  }
}

TEST(Rounds, FindAStrongSquareJustBelowAPrimePower) {
  for (const int order : {2, 3, 4, 5, 6, 9, 10, 11, 12, 14, 15, 16, 17, 18, 21, 22, 23, 25, 27, 28, 29, 30}) {
    expect_square(found_by(one_square(order, 0, Subject::strong_squares)), order, 1);
  }
  EXPECT_THROW((void)make_search(one_square(13, 0, Subject::strong_squares), {}), InputError);
}

TEST(Rounds, GiveTheSymmetryThatIsPrescribed) {
  for (const auto& [order, symmetry] :
       {std::pair{9, Symmetry::half_turn}, {10, Symmetry::transpose}, {11, Symmetry::quarter_turn}}) {
    const Packing square = found_by(one_square(order), split_of(symmetric_recipe(order)));
    expect_square(square, order);
    EXPECT_EQ(image(square, symmetry), square);
  }
}

TEST(Rounds, FollowAStoredRecipeWithARandomBaseUnderTheQuarterTurn) {
  const Recipe stored{Method::exact_cover, symmetric_recipe(11).group, 8, 31};
  const Packing square = found_by(one_square(11), split_of(stored));
  expect_square(square, 11);
  EXPECT_EQ(image(square, Symmetry::quarter_turn), square);
}

TEST(Rounds, RefuseARareBaseThatDoesNotFitTheQuestion) {
  Recipe recipe = symmetric_recipe(11);
  const Split split = split_of(recipe);
  EXPECT_THROW((void)make_search(one_square(23), {}, split), InputError);
  EXPECT_THROW((void)make_search(one_square(11, 0, Subject::strong_squares), {}, split), InputError);
  recipe.room -= recipe.group.order();
  EXPECT_THROW((void)make_search(one_square(11), {}, split_of(recipe)), InputError);
}

TEST(Rounds, NeedNoSymmetry) {
  Question question = one_square(10);
  question.group = Group::trivial();
  EXPECT_EQ(make_search(question, {})->split(), split_of(recipe_without_symmetry()));
  expect_square(found_by(question), 10);
}

TEST(Rounds, DependOnTheSeedAndNotOnTheTarget) {
  for (const int order : {7, 12, 13}) expect_to_depend_on_the_seed_alone(order);
  ASSERT_EQ(symmetric_recipe(11).method, Method::rare_base);
  expect_to_depend_on_the_seed_alone(11, split_of(symmetric_recipe(11)));
}

TEST(Rounds, DoNotDependOnThoseBefore) {
  const auto search = make_search(one_square(7), {});
  const StopFlag never(false);
  const auto used = search->solver();
  std::set<std::vector<std::uint8_t>> squares;
  for (const UnitId round : {7, 3, 900}) {
    Findings alone;
    Findings after_others;
    search->solver()->solve(round, round + 1, alone, never);
    used->solve(round, round + 1, after_others, never);
    EXPECT_EQ(after_others.solutions, alone.solutions);
    squares.insert(alone.solutions);
  }
  EXPECT_EQ(squares.size(), 3);
}

TEST(Rounds, AreNotDoneIfStopped) {
  const StopFlag stopped(true);
  for (const int order : {13, 14, 19, 20, 24, 26, 31, 32}) {
    for (const Subject subject : {Subject::near_squares, Subject::near_packings}) {
      Question question = one_square(order, 0, subject);
      question.rounds = kEndlessRounds;
      Findings findings;
      EXPECT_FALSE(make_search(question, {})->solver()->solve(0, kEndlessRounds, findings, stopped));
      EXPECT_TRUE(findings.solutions.empty());
    }
  }
}

TEST(Rounds, GiveAPackingOfTheSizeAskedForAndTheWholeOfALargerOne) {
  Question question = one_square(11, 0, Subject::near_packings);
  question.size = 5;
  const Findings findings = solve_whole(*make_search(question, {}));
  expect_square(findings.larger, 11);
  EXPECT_EQ(findings.solutions.size(), 5 * 11);
  EXPECT_TRUE(std::ranges::includes(findings.larger, stored_solution(findings.solutions, 0, 11, 5)));
}

TEST(Rounds, RefuseWhatTheyCannotAnswer) {
  Question counting = one_square(8);
  counting.goal = Goal::count;
  Question too_many = one_square(8, 0, Subject::near_packings);
  too_many.size = 10;
  for (const Question& question : {counting, too_many, one_square(1), one_square(8, 0, Subject::packings)}) {
    EXPECT_THROW((void)make_search(question, {}), InputError);
  }
  Split newer = split_of(best_recipe(14));
  ++newer.version;
  for (const Split& split : {newer, split_of(best_recipe(13)), split_of(best_recipe(16)), Split{1, 1, {}}}) {
    EXPECT_THROW((void)make_search(one_square(14), {}, split), InputError);
  }
}

TEST(RoundParts, CountTheSameSquaresAsTheReferenceSolver) {
  for (const Group group : {Group::trivial(), symmetric_recipe(14).group, symmetric_recipe(13).group,
                            symmetric_recipe(15).group}) {
    Comparison comparison;
    for (std::uint64_t seed = 0; seed < (group == Group::trivial() ? 1 : 100); ++seed) {
      Random random(seed, 0);
      compare_covers(group, random, comparison);
    }
    EXPECT_EQ(comparison.disagreement, std::nullopt);
    EXPECT_GT(comparison.solutions, 0) << int{group.mask()};
  }
}

TEST(RoundParts, LeaveMoreCandidatesBesideARareBaseThanBesideARandomOne) {
  const Group turns = symmetric_recipe(11).group;
  std::size_t most_beside_random = 0;
  std::size_t fewest_beside_rare = std::numeric_limits<std::size_t>::max();
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    Random random(seed, 0);
    enumerate::Effort effort;
    const PartialSquare plain = draw_base(11, turns, 8, random, effort).value();
    const PartialSquare rare = draw_rare_base({11, turns, {5, 5}}, 0, random, effort).value();
    EXPECT_EQ(rare.arrays_missing(), 8);
    EXPECT_EQ(rare.missable_rows(), 0b111100);
    most_beside_random = std::max(most_beside_random, candidates_beside(plain, effort).size());
    fewest_beside_rare = std::min(fewest_beside_rare, candidates_beside(rare, effort).size());
  }
  EXPECT_GT(fewest_beside_rare, most_beside_random);
}

TEST(RoundParts, ListTheSameArraysAsTheReferenceSolver) {
  Comparison comparison;
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    Random random(seed, 0);
    compare_listings(random, comparison);
  }
  EXPECT_EQ(comparison.disagreement, std::nullopt);
  EXPECT_GT(comparison.solutions, 100);
}

TEST(RoundParts, ListEverySymmetricArray) {
  for (int order = 2; order <= 8; ++order) {
    std::vector<Array> expected = costas::testing::enumerated(Subject::near_arrays, order);
    std::erase_if(expected, [](const Array& array) { return image(array, Symmetry::transpose) != array; });
    Random random(0, 0);
    enumerate::Effort effort;
    std::vector<Array> found = symmetric_arrays(enumerate::Board(order), random, effort);
    std::ranges::sort(found);
    EXPECT_EQ(found, expected);
  }
}

TEST(RoundParts, FindEveryCoverFromAListOfSeveralPages) {
  // The subsets of 10 items, spread over both words of a set. Their partitions are counted by the Bell
  // number.
  constexpr int kItems = 10;
  std::vector<Items> subsets;
  for (unsigned subset = 1; subset < 1U << kItems; ++subset) {
    Items& set = subsets.emplace_back();
    for (int item = 0; item < kItems; ++item) {
      if ((subset >> item & 1) != 0) set.insert(item * 14 + 1);
    }
  }
  int partitions = 0;
  enumerate::Effort effort;
  EXPECT_TRUE(for_each_cover(
      subsets, subsets.back(), [&](std::span<const Items>) { return ++partitions > 0; }, effort));
  EXPECT_EQ(partitions, 115975);
}

}  // namespace
}  // namespace costas::rounds
