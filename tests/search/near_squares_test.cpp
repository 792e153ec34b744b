#include <gtest/gtest.h>

#include <map>
#include <random>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "costas/core/square.hpp"
#include "costas/search/near_arrays.hpp"
#include "enumerate_support.hpp"
#include "near/audit.hpp"
#include "near/reference.hpp"

namespace costas {
namespace {

using namespace costas::testing;

constexpr std::array kSubjects = {Subject::near_squares, Subject::strong_squares};

Question ask(Subject subject, int order, Goal goal = Goal::list, Group group = Group::dihedral()) {
  return {subject, order, order + 1, group, goal};
}

std::vector<Array> list_for(const Question& question) {
  std::vector<Array> arrays = enumerated(Subject::near_arrays, question.order);
  if (question.subject == Subject::strong_squares) {
    std::ranges::copy(enumerated(Subject::arrays, question.order), std::back_inserter(arrays));
    std::ranges::sort(arrays);
  }
  return arrays;
}

Findings solve(const Question& question) { return solve_whole(*make_search(question, list_for(question))); }

std::vector<Packing> by_reference(const Question& question, const std::vector<Array>& list) {
  const int order = question.order;
  if (question.subject == Subject::strong_squares)
    return near::reference_squares(order, list, {}, std::nullopt);
  std::vector<Packing> squares;
  for (int cell = 0; cell < order * order; ++cell) {
    std::ranges::move(near::reference_squares(order, list, {}, Cell{cell / order, cell % order}),
                      std::back_inserter(squares));
  }
  return squares;
}

/// Checks the hits, their weights and the tally against every square that the reference solver finds.
std::size_t check_against_reference(const Question& question, const std::vector<Array>& list) {
  const auto search = make_search(question, list);
  const Findings findings = solve_whole(*search);
  const std::vector<Packing> squares = by_reference(question, list);
  std::vector<Packing> hits;
  std::map<Packing, std::uint64_t> weights;
  Tally all;
  for (const Packing& square : squares) {
    if (search->weight(square) != 0) hits.push_back(square);
    weights[canonical(square, question.group)] += search->weight(square);
    all.add_hit(kWeightScale, automorphisms(square).order());
  }
  std::ranges::sort(hits);
  EXPECT_EQ(stored_hits(findings, question), hits);
  for (const auto& [square, weight] : weights) {
    EXPECT_EQ(weight, orbit(square, question.group).size() * kWeightScale);
  }
  EXPECT_EQ(findings.tally.weight_by_automorphisms, all.weight_by_automorphisms);
  return squares.size();
}

TEST(NearSquares, GiveTheKnownCountsWithAndWithoutSymmetry) {
  const std::vector<std::uint64_t> squares = {4, 72, 5288, 978972};
  for (int order = 2; order <= 5; ++order) {
    const Findings counted = solve(ask(Subject::near_squares, order, Goal::count));
    const Tally all = solve(ask(Subject::near_squares, order, Goal::count, Group::trivial())).tally;
    EXPECT_TRUE(counted.solutions.empty());
    EXPECT_EQ(all.hits, squares[order - 2]);
    EXPECT_EQ(counted.tally.weight_by_automorphisms, all.weight_by_automorphisms);
    for (int cell = 0; cell < order * order; ++cell) {
      std::int64_t difference = 0;
      for (const Symmetry symmetry : Group::dihedral().elements()) {
        const auto [row, column] = image({cell / order, cell % order}, symmetry, order);
        difference += counted.tally.weight_by_empty_cell.at(row * order + column) -
                      all.weight_by_empty_cell.at(row * order + column);
      }
      EXPECT_EQ(difference, 0) << order << ", cell " << cell;
    }
  }
}

TEST(NearSquares, EqualTheReferenceOnWholeLists) {
  for (const Subject subject : kSubjects) {
    for (int order = 2; order <= 4; ++order) {
      const Question question = ask(subject, order);
      EXPECT_GT(check_against_reference(question, list_for(question)), 0U);
    }
  }
}

TEST(NearSquares, EqualTheReferenceOnRandomListsUnderEveryGroup) {
  std::mt19937 random(1);
  for (const Subject subject : kSubjects) {
    const std::vector<Array> whole = list_for(ask(subject, 5));
    std::size_t squares = 0;
    for (const Group group : Group::dihedral().subgroups()) {
      std::vector<Array> some = representatives(whole, group);
      std::erase_if(some, [&](const Array&) { return random() % 3 != 0; });
      squares += check_against_reference(ask(subject, 5, Goal::list, group), closure(some, group));
    }
    EXPECT_GT(squares, 100U);
  }
}

const Split kByHalves{2, 1, {}};

TEST(NearSquares, CountedByHalvesEqualTheReferenceOnRandomListsUnderEveryGroup) {
  std::mt19937 random(2);
  for (const Subject subject : kSubjects) {
    std::uint64_t symmetric = 0;
    for (const Group group : Group::dihedral().subgroups()) {
      const Question question = ask(subject, 4 + static_cast<int>(random() % 2), Goal::count, group);
      std::vector<Array> some = representatives(list_for(question), group);
      std::erase_if(some, [&](const Array&) { return random() % 6 < (question.order == 4 ? 1U : 4U); });
      const std::vector<Array> list = closure(some, group);
      const auto search = make_search(question, list, kByHalves);
      Tally expected;
      std::uint64_t weight = 0;
      for (const Packing& square : by_reference(question, list)) {
        expected.add_hit(kWeightScale, automorphisms(square).order());
        weight += search->weight(square);
      }
      EXPECT_EQ(solve_whole(*search).tally.weight_by_automorphisms, expected.weight_by_automorphisms);
      EXPECT_EQ(weight, expected.weight());
      symmetric += expected.weight() - expected.weight_by_automorphisms[0];
    }
    EXPECT_GT(symmetric, 0U);
  }
}

TEST(NearSquares, CountedByHalvesEqualTheExactCoverInUnitsOfOrders6And7) {
  std::mt19937_64 random(3);
  for (const Subject subject : kSubjects) {
    for (const int order : {6, 7}) {
      const Question question = ask(subject, order, Goal::count);
      const auto search = make_search(question, list_for(question));
      ASSERT_EQ(search->kernel(), "near halves 1");
      // The audit of an empty unit compares only the squares of a small order.
      const std::uint64_t always = search->self_check().solutions;
      for (int compared = 0; compared < 3;) {
        const Comparison comparison = search->audit(random() % search->units(), random());
        ASSERT_EQ(comparison.disagreement, std::nullopt);
        compared += comparison.solutions > always ? 1 : 0;
      }
    }
  }
}

TEST(NearSquares, ACountBegunByTheExactCoverKeepsToIt) {
  const Question question = ask(Subject::strong_squares, 6, Goal::count);
  const Split of_the_cover = make_search(ask(question.subject, 6), list_for(question))->split();
  const auto search = make_search(question, list_for(question), of_the_cover);
  EXPECT_EQ(search->kernel(), "near cover 1");
  EXPECT_EQ(solve_whole(*search).tally.weight_by_automorphisms,
            solve(question).tally.weight_by_automorphisms);
  EXPECT_THROW((void)make_search(ask(question.subject, 6), list_for(question), kByHalves), InputError);
}

// A cyclic latin square of the next order, less its last row and column, is a strong square of permutations.
TEST(NearSquares, FindAPlantedSquareAtEveryWidthOfSet) {
  for (const int order : {7, 8, 10, 11, 12, 13, 15, 16, 32}) {
    Square square(order);
    for (int cell = 0; cell < order * order; ++cell) {
      square[{cell / order, cell % order}] = (cell / order + cell % order) % (order + 1) + 1;
    }
    const Packing planted = image(separate(square), Symmetry::identity);
    const Question question = ask(Subject::strong_squares, order);
    const auto search = make_search(question, closure(planted));
    const std::vector<Packing> hits = stored_hits(solve_whole(*search), question);
    EXPECT_TRUE(std::ranges::any_of(hits, [&](const Packing& hit) {
      return canonical(hit) == canonical(planted);
    })) << order;
    const Comparison check = search->self_check();
    EXPECT_EQ(check.disagreement, std::nullopt);
    EXPECT_GT(check.solutions, 0U);
  }
}

// Removing any of the n dots of a strong square's full array gives an NCLS and an array that its empty cell
// completes, and every such pair arises once.
TEST(NearSquares, AgreeWithTheStrongVariant) {
  for (int order = 2; order <= 5; ++order) {
    const Question question = ask(Subject::near_squares, order);
    const auto search = make_search(question, list_for(question));
    std::uint64_t pairs = 0;
    for (const Packing& square : stored_hits(solve_whole(*search), question)) {
      const Cell empty = superimpose(square).empty_cells().at(0);
      for (Array array : square) {
        if (array[empty.row] != Array::kNoDot) continue;
        array.set(empty.row, empty.column);
        if (is_costas(array)) pairs += search->weight(square);
      }
    }
    EXPECT_GT(pairs, 0U);
    EXPECT_EQ(order * solve(ask(Subject::strong_squares, order, Goal::count)).tally.weight(), pairs);
  }
}

TEST(NearSquares, FindTheSameHitsUnderAnyModuli) {
  for (const Subject subject : kSubjects) {
    const Question question = ask(subject, 4);
    const Findings whole = solve(question);
    for (const std::vector<std::uint32_t>& moduli : std::vector<std::vector<std::uint32_t>>{
             {}, {1}, {100}, {3, 7}, {2, 2, 2}, {2, 1, 3, 2}, {2, 3, 1, 2, 2}}) {
      const Findings findings = solve_whole(*make_search(question, list_for(question), Split{1, 1, moduli}));
      EXPECT_EQ(findings.tally, whole.tally);
      EXPECT_EQ(stored_hits(findings, question), stored_hits(whole, question));
    }
  }
}

// Run folders depend on this: if it fails, the split needs a new version.
TEST(NearSquares, KeepTheMeaningOfVersionOne) {
  const Question question = ask(Subject::near_squares, 5, Goal::count);
  const auto search = make_search(question, list_for(question), Split{1, 1, {5, 3, 2}});
  ASSERT_EQ(search->units(), 6U * 5 * 3 * 2);
  std::vector<std::uint64_t> hits;
  for (const UnitId unit : {0, 37, 64, 101, 179}) {
    Findings findings;
    EXPECT_TRUE(search->solver()->solve(unit, unit + 1, findings, StopFlag(false)));
    hits.push_back(findings.tally.hits);
  }
  EXPECT_EQ(hits, (std::vector<std::uint64_t>{1159, 746, 888, 661, 391}));
}

TEST(NearSquares, FindAFirstSquareAndPassTheirAudit) {
  for (const Subject subject : kSubjects) {
    for (int order = 2; order <= 9; ++order) {
      SCOPED_TRACE(order);
      const Question question = ask(subject, order, Goal::first);
      const auto search = make_search(question, list_for(question));
      const std::vector<Packing> hits = stored_hits(solve_whole(*search), question);
      ASSERT_EQ(hits.size(), 1U);
      EXPECT_EQ(superimpose(hits[0]).empty_cells().size(), subject == Subject::near_squares ? 1U : 0U);
      EXPECT_EQ(std::ranges::count_if(hits[0], is_costas), subject == Subject::near_squares ? 0 : 1);
      for (const Array& array : hits[0]) EXPECT_TRUE(is_near_costas(array) || is_costas(array));

      const Comparison audit = search->audit(search->units() / 3, order);
      EXPECT_EQ(audit.disagreement, std::nullopt);
      EXPECT_GT(audit.solutions, 0U);
      // Finding the first square returns false too, so only the lack of a hit shows that it stopped.
      Findings findings;
      EXPECT_FALSE(search->solver()->solve(0, search->units(), findings, StopFlag(true)));
      EXPECT_EQ(findings.tally.hits, 0U);
    }
  }
}

/// Shows the reference solver a whole list, and gives the kernel only a part of it.
struct ListWithGaps final : near::CoverList {
  std::unique_ptr<near::CoverList> whole;
  std::unique_ptr<near::CoverList> part;
  [[nodiscard]] std::size_t size() const override { return whole->size(); }
  [[nodiscard]] Array operator[](std::size_t index) const override { return (*whole)[index]; }
  [[nodiscard]] std::unique_ptr<near::Cover> cover() const override { return part->cover(); }
};

TEST(NearAudit, CatchesAKernelThatLosesSquares) {
  const Question question = ask(Subject::near_squares, 4);
  const std::vector<Array> arrays = list_for(question);
  ListWithGaps list;
  list.whole = near::make_cover_list(4, arrays, 4);
  list.part = near::make_cover_list(4, std::span(arrays).subspan(arrays.size() / 8), 4);
  Comparison comparison;
  near::compare_sample(4, list, {near::roots_of(question).front(), {}}, 1, comparison);
  EXPECT_NE(comparison.disagreement, std::nullopt);
}

TEST(NearSquares, OfOrder11CanBeFoundButNotCounted) {
  const std::vector<Array> list = list_near_arrays(11, StopFlag(false)).value_or(std::vector<Array>());
  EXPECT_EQ(solve_whole(*make_search(ask(Subject::near_squares, 11, Goal::first), list)).tally.hits, 1U);
  EXPECT_THROW((void)make_search(ask(Subject::near_squares, 11, Goal::count), list), InputError);
}

TEST(NearSquares, RefuseWhatDoesNotFit) {
  const Question question = ask(Subject::near_squares, 4);
  const std::vector<Array> list = list_for(question);
  const std::vector<Array> reversed(list.rbegin(), list.rend());
  EXPECT_THROW((void)make_search(question, std::span(list).subspan(1)), InputError);
  EXPECT_THROW((void)make_search(question, reversed), InputError);
  EXPECT_THROW((void)make_search(question, list_for(ask(Subject::strong_squares, 4))), InputError);
  EXPECT_THROW((void)make_search(ask(Subject::near_squares, 5), list), InputError);
  EXPECT_THROW((void)make_search(ask(Subject::near_squares, 1), {}), InputError);
  EXPECT_THROW((void)make_search({Subject::near_squares, 4, 4}, list), InputError);
  for (const Split& split : {Split{2, 1, {2}}, Split{1, 0, {2}}, Split{1, 1, {0}},
                             Split{1, 1, {1, 1, 1, 1, 1, 1}}, Split{1, 1, {~0U, ~0U, ~0U}}}) {
    EXPECT_THROW((void)make_search(question, list, split), InputError);
  }
  EXPECT_EQ(solve_whole(*make_search(question, {})).tally.hits, 0U);
}

}  // namespace
}  // namespace costas
