// The searches with conditions must give what a filter gives over the listing of the ordinary searches.
#include "conditional/conditional.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>
#include <set>

#include "conditional/reference.hpp"
#include "conditional/unit_digits.hpp"
#include "core/condition_checks.hpp"
#include "costas/core/errors.hpp"
#include "costas/search/near_arrays.hpp"
#include "search/packing_support.hpp"

namespace costas::conditional {
namespace {

using packing::test::catalogue;

const StopFlag kNever(false);

std::vector<Packing> hits_of(const Findings& findings, const Question& question) {
  std::vector<Packing> hits;
  for (std::size_t index = 0; index < findings.tally.hits; ++index) {
    hits.push_back(stored_solution(findings.solutions, index, question.order, question.size));
  }
  std::ranges::sort(hits);
  return hits;
}

/// Every solution, by the search that knows nothing of conditions.
std::vector<Packing> whole_listing(Question question, const std::vector<Array>& arrays) {
  question.group = Group::trivial();
  question.conditions = {};
  return hits_of(solve_whole(*make_search(question, arrays)), question);
}

std::vector<Packing> filtered(std::vector<Packing> solutions, const Conditions& conditions) {
  std::erase_if(solutions, [&](const Packing& solution) { return !meets(solution, conditions); });
  return solutions;
}

/// In ranges of random lengths, the last first, by a search that is made again from its split.
Findings solve_in_parts(const Question& question, const std::vector<Array>& arrays, std::mt19937_64& random) {
  const auto search = make_search(question, arrays, make_search(question, arrays)->split());
  const auto solver = search->solver();
  Findings findings;
  for (UnitId last = search->units(); last != 0;) {
    const UnitId first = last - std::min<UnitId>(last, 1 + random() % 7);
    EXPECT_TRUE(solver->solve(first, last, findings, kNever));
    last = first;
  }
  return findings;
}

/// Some cells of a solution that the group fixes, if there is one. Now and then a cell is spoilt.
Square random_cells(const std::vector<Packing>& solutions, int order, std::mt19937_64& random) {
  Square given(order);
  const Square source = solutions.empty() ? given : superimpose(solutions[random() % solutions.size()]);
  for (auto draws = 1 + random() % (random() % 3 == 0 ? 3 * order : 4); draws > 0; --draws) {
    const Cell cell{static_cast<int>(random() % order), static_cast<int>(random() % order)};
    given[cell] = random() % 8 == 0 ? static_cast<int>(1 + random() % order) : source[cell];
  }
  return given;
}

/// Returns the number of conditions that some solution met.
int expect_equal_to_a_filter(Question question, const std::vector<Array>& arrays,
                             int squares_for_each_group) {
  std::mt19937_64 random(question.order * 100 + question.size);
  const std::vector<Packing> all = whole_listing(question, arrays);
  int with_solutions = 0;
  for (const Group group : Group::dihedral().subgroups()) {
    const std::vector<Packing> fixed = filtered(all, {.fixed_by = group});
    for (int trial = 0; trial <= squares_for_each_group * (group.order() == 1 ? 4 : 1); ++trial) {
      question.conditions = {group, trial == 0 ? Square() : random_cells(fixed, question.order, random)};
      if (!question.conditions.any()) continue;
      SCOPED_TRACE(::testing::Message() << "order " << question.order << ", size " << question.size
                                        << ", group " << int{group.mask()} << ", trial " << trial);
      const std::vector<Packing> expected = filtered(fixed, question.conditions);
      const Findings findings = solve_in_parts(question, arrays, random);
      EXPECT_TRUE(hits_of(findings, question) == expected)
          << findings.tally.hits << " against " << expected.size();
      EXPECT_TRUE(findings.tally == reference_tally(question, expected));
      if (expected.empty()) continue;

      ++with_solutions;
      std::set<Packing> classes;
      for (const Packing& solution : expected) classes.insert(canonical(solution));
      const auto& sums = findings.tally.sums;
      EXPECT_TRUE(std::accumulate(sums.begin(), sums.begin() + kVaticanSum, Wide{0}) ==
                  classes.size() * kWeightScale);
    }
  }
  return with_solutions;
}

TEST(Conditional, PackingsEqualAFilter) {
  const std::vector<std::pair<int, int>> orders_and_sizes = {
      {1, 1}, {2, 1}, {2, 2}, {3, 2}, {4, 1}, {4, 3}, {4, 4}, {5, 2}, {5, 3},  {5, 4},
      {6, 2}, {6, 5}, {6, 6}, {7, 5}, {7, 6}, {8, 7}, {8, 8}, {9, 7}, {10, 10}};
  int with_solutions = 0;
  for (const auto& [order, size] : orders_and_sizes) {
    with_solutions += expect_equal_to_a_filter({Subject::packings, order, size}, catalogue(order), 2);
  }
  EXPECT_GT(with_solutions, 200);
}

TEST(Conditional, NearAndStrongSquaresEqualAFilter) {
  int with_solutions = 0;
  for (int order = 2; order <= 4; ++order) {
    std::vector<Array> arrays = list_near_arrays(order, kNever).value();
    with_solutions += expect_equal_to_a_filter({Subject::near_squares, order, order + 1}, arrays, 5);
    std::ranges::copy(catalogue(order), std::back_inserter(arrays));
    std::ranges::sort(arrays);
    with_solutions += expect_equal_to_a_filter({Subject::strong_squares, order, order + 1}, arrays, 5);
  }
  EXPECT_GT(with_solutions, 80);
}

TEST(Conditional, FixedArraysEqualAFilter) {
  std::mt19937_64 random(1);
  std::size_t solutions = 0;
  for (const Subject subject : {Subject::arrays, Subject::near_arrays}) {
    for (int order = subject == Subject::arrays ? 1 : 2; order <= (subject == Subject::arrays ? 11 : 8);
         ++order) {
      Question question{subject, order, 1};
      const std::vector<Packing> all = whole_listing(question, {});
      for (const Group group : Group::dihedral().subgroups()) {
        if (group == Group::trivial()) continue;
        SCOPED_TRACE(::testing::Message() << "order " << order << ", group " << int{group.mask()});
        question.conditions.fixed_by = group;
        const std::vector<Packing> expected = filtered(all, question.conditions);
        const Tally tally = reference_tally(question, expected);
        solutions += expected.size();

        question.group = Group::trivial();
        EXPECT_TRUE(hits_of(solve_in_parts(question, {}, random), question) == expected);
        question.group = Group::dihedral();
        const Findings with_symmetry = solve_in_parts(question, {}, random);
        EXPECT_EQ(with_symmetry.tally.weight_by_automorphisms, tally.weight_by_automorphisms);
        EXPECT_TRUE(with_symmetry.tally.sums == tally.sums);
      }
    }
  }
  EXPECT_GT(solutions, 1000U);
}

TEST(Conditional, SymmetricArraysAreThoseOfTheCatalogues) {
  for (int order = 12; order <= 20; ++order) {
    const Question question{
        .subject = Subject::arrays, .order = order, .conditions = {group_named("antitranspose")}};
    const auto is_fixed = [](const Array& array) { return image(array, Symmetry::antitranspose) == array; };
    EXPECT_EQ(solve_whole(*make_search(question, {})).tally.weight(),
              std::ranges::count_if(catalogue(order), is_fixed) * kWeightScale)
        << order;
  }
}

TEST(Conditional, TheAuditHasSolutionsToAgreeOn) {
  Square given(12);
  given[{0, 0}] = given[{5, 7}] = 1;
  const Group transpose = group_named("transpose");
  const std::vector<std::pair<Question, std::vector<Array>>> cases = {
      {{.subject = Subject::arrays, .order = 32, .conditions = {transpose}}, {}},
      {{.subject = Subject::near_arrays, .order = 18, .conditions = {transpose}}, {}},
      {{.order = 12, .size = 11, .conditions = {.containing = given}}, catalogue(12)},
      {{.order = 15, .size = 14, .conditions = {group_named("half-turn")}}, catalogue(15)},
      {{.subject = Subject::near_squares, .order = 6, .size = 7, .conditions = {transpose}},
       list_near_arrays(6, kNever).value()}};
  for (const auto& [question, arrays] : cases) {
    const auto search = make_search(question, arrays);
    const Comparison self_check = search->self_check();
    EXPECT_EQ(self_check.disagreement, std::nullopt);
    const Comparison audit = search->audit(search->units() / 3, 1);
    EXPECT_EQ(audit.disagreement, std::nullopt) << question.order;
    EXPECT_GT(audit.solutions, 0U) << question.order;
  }
}

TEST(Conditional, AStoppedSolverSaysSo) {
  const StopFlag stopped(true);
  for (const Subject subject : {Subject::arrays, Subject::packings}) {
    const int size = subject == Subject::arrays ? 1 : 8;
    const Question question{
        .subject = subject, .order = 8, .size = size, .conditions = {group_named("transpose")}};
    const auto search = make_search(question, catalogue(8));
    Findings findings;
    EXPECT_FALSE(search->solver()->solve(0, search->units(), findings, stopped));
  }
}

TEST(Conditional, WhatCannotHeedConditionsRefusesThem) {
  const Conditions fixed{group_named("half-turn")};
  EXPECT_THROW((void)make_search(
                   {Subject::packing_counts, 5, 3, Group::dihedral(), Goal::count_by_size, 1, 0, 0, fixed},
                   catalogue(5)),
               InputError);
  EXPECT_THROW((void)make_search(
                   {.subject = Subject::arrays, .order = 5, .conditions = {.containing = Square(5)}}, {}),
               InputError);
  EXPECT_THROW((void)make_search({.order = 5, .conditions = {.containing = Square(6)}}, catalogue(5)),
               InputError);
  EXPECT_THROW((void)make_search({.order = 5, .conditions = {Group(0x21)}}, catalogue(5)), InputError);
  EXPECT_THROW((void)make_search({.order = 5, .conditions = fixed}, catalogue(5), split_with({3, 0}, 1)),
               InputError);
}

TEST(Conditional, GroupsHaveOneNameEach) {
  for (const Group group : Group::dihedral().subgroups()) {
    std::string names;
    for (const std::string& name : generator_names(group)) names += (names.empty() ? "" : ",") + name;
    EXPECT_EQ(names.empty() ? Group::trivial() : group_named(names), group) << names;
  }
  EXPECT_EQ(group_named("half-turn, transpose"), group_named("transpose,antitranspose"));
  EXPECT_THROW((void)group_named("transpose,"), InputError);
}

}  // namespace
}  // namespace costas::conditional
