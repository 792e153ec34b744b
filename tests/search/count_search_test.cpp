#include "costas/core/errors.hpp"
#include "count/reference.hpp"
#include "count/tree.hpp"
#include "search/count_support.hpp"

namespace costas::count::test {
namespace {

constexpr std::uint64_t kNoBudget = ~std::uint64_t{0};

std::vector<SizeTotal> plainly(const Question& question, std::span<const Array> arrays) {
  return reference_totals(arrays, question.least_size, question.size, kNoBudget).value();
}

std::unique_ptr<Search> listed(const Question& question, std::span<const Array> arrays) {
  return make_listing(std::make_unique<const List>(question, arrays), arrays, std::nullopt);
}

TEST(Count, EqualsThePlainCounterAtSmallOrders) {
  for (int order = 1; order <= 7; ++order) {
    const std::vector<Array> arrays = catalogue(order);
    const Question question = counting(order, 1, order);
    const std::vector<SizeTotal> expected = plainly(question, arrays);
    testing::for_each_target([&] { EXPECT_EQ(totals_of(*make_search(question, arrays)), expected); });
  }
}

// Random permutations can have symmetries that no Costas array has, so every subgroup gets short pieces.
TEST(Count, EqualsThePlainCounterOnRandomListsWithAnyGroupAndRange) {
  std::mt19937_64 random(1);
  const std::vector<Group> groups = Group::dihedral().subgroups();
  for (int trial = 0; trial < 150; ++trial) {
    const int order = 2 + static_cast<int>(random() % (trial % 3 == 0 ? 31 : 5));
    Packing some;
    for (auto packings = random() % 5; packings > 0; --packings) {
      const int size = 1 + static_cast<int>(random() % std::min(order, 5));
      for (const Array& array : packing::random_completion(order, {}, size, random)) some.push_back(array);
    }
    const std::vector<Array> arrays = closure(some);
    const int least = 1 + static_cast<int>(random() % std::min(order + 1, 6));
    const int most = least + static_cast<int>(random() % 8);
    const Question question = counting(order, least, most, groups[random() % groups.size()]);
    SCOPED_TRACE(trial);
    const std::vector<SizeTotal> expected = plainly(question, arrays);
    EXPECT_EQ(walked(question, arrays), expected);
    if (trial % 5 == 0 && least <= order) {
      EXPECT_EQ(totals_of(*listed(question, arrays)), expected);
    }
  }
}

TEST(Count, TheKernelEqualsThePlainCounterOnWideSetsForEveryRange) {
  std::mt19937_64 random(2);
  const std::vector<Array> arrays = sample(catalogue(12), 760, random);
  const List list(counting(12, 1, 12, Group::trivial()), arrays);
  std::vector<Packing> pieces;
  pieces.reserve(arrays.size());
  for (const Array& array : arrays) pieces.push_back({array});
  const std::vector<std::uint64_t> expected = reference_counts(pieces, 0, 4, kNoBudget).value();
  testing::for_each_target([&] {
    for (const auto& [least, most] : {std::pair(0, 2), {3, 3}, {0, 4}, {4, 4}}) {
      Walker walker;
      walker.load(list.arrays(), list.arrays().ids(), 0, least, most);
      ASSERT_TRUE(walker.count({}, StopFlag(false)));
      const std::vector<Batch> batches = walker.take_batches();
      ASSERT_EQ(batches.size(), most - least + 1);
      for (const Batch& batch : batches) EXPECT_EQ(batch.packings, expected[batch.arrays]);
    }
  });
}

TEST(Count, EveryRangeAgreesWithTheWholeAndWithThePackingSearch) {
  const std::vector<Array> arrays = catalogue(9);
  const std::vector<SizeTotal> whole = walked(counting(9, 1, 9), arrays);
  for (const auto& [least, most] : {std::pair(1, 1), {2, 3}, {4, 4}, {5, 5}, {6, 7}, {8, 9}}) {
    const std::vector<SizeTotal> part(whole.begin() + least - 1, whole.begin() + most);
    EXPECT_EQ(walked(counting(9, least, most), arrays), part);
    if (least >= 6) {
      EXPECT_EQ(totals_of(*listed(counting(9, least, most), arrays)), part);
    }
  }
  EXPECT_EQ(whole[4].packings, 17'251'932);
}

TEST(Count, TheWalkFindsTheSquaresOfOrder10) {
  const SizeTotal expected{10, 128, 30, {{1, 2}, {2, 28}}};
  EXPECT_EQ(walked(counting(10, 10, 10), catalogue(10)), std::vector{expected});
}

TEST(Count, Order13HasThePublishedNumberOfPairs) {
  EXPECT_EQ(totals_of(*make_search(counting(13, 2, 2), catalogue(13))).at(0).packings, 29'478'750);
}

TEST(Count, AnOpenListHasPackingsButNoClasses) {
  const std::vector<Array> square = cyclic_square(5);
  const Question question = counting(5, 2, 3, Group::trivial());
  const std::vector<SizeTotal> expected = {{2, 10}, {3, 10}};
  EXPECT_EQ(walked(question, square), expected);
  EXPECT_EQ(totals_of(*listed(question, square)), expected);
  EXPECT_THROW((void)make_search(counting(5, 2, 3), square), InputError);
}

TEST(Count, DenseCandidatesAreMultipliedPast64Bits) {
  std::vector<Array> arrays;
  for (int residue = 0; residue < 32; ++residue) {
    for (int variant = 0; variant < 7; ++variant) {
      // Swapping the columns of two rows 16 apart moves two dots to another diagonal of the same pair.
      Array array = cyclic_square(32)[residue];
      const int column = array[variant];
      array.set(variant, array[variant + 16]);
      array.set(variant + 16, column);
      arrays.push_back(array);
    }
  }
  // Two arrays of diagonals r and r + 16 are disjoint only if they swap the same rows, and all others are
  // disjoint unless they have one diagonal. So the polynomial is (1 + 14 x + 7 x^2)^16.
  std::vector<Wide> expected = {1};
  for (int factor = 0; factor < 16; ++factor) {
    expected.resize(expected.size() + 2);
    for (std::size_t j = expected.size() - 1; j > 0; --j) {
      expected[j] += 14 * expected[j - 1] + (j > 1 ? 7 * expected[j - 2] : 0);
    }
  }
  std::ranges::sort(arrays);
  ASSERT_GT(std::ranges::max(expected) >> 64, 0);
  const List list(counting(32, 1, 32, Group::trivial()), arrays);
  Walker walker;
  walker.load(list.arrays(), list.arrays().ids(), 0, 0, 32);
  ASSERT_TRUE(walker.count({}, StopFlag(false)));
  const std::vector<Batch> batches = walker.take_batches();
  ASSERT_EQ(batches.size(), 33);
  for (const Batch& batch : batches) EXPECT_EQ(to_string(batch.packings), to_string(expected[batch.arrays]));
}

TEST(Count, DenseCandidatesEqualThePlainCounter) {
  std::mt19937_64 random(3);
  Packing some = cyclic_square(14);
  for (const Array& array : packing::random_completion(14, {}, 2, random)) some.push_back(array);
  const std::vector<Array> arrays = closure(some);
  for (const Question& question : {counting(14, 1, 14), counting(14, 3, 10)}) {
    EXPECT_EQ(walked(question, arrays), plainly(question, arrays));
  }
}

TEST(Count, AnyStridesAndAnyOrderOfUnitsGiveTheSameTotals) {
  const std::vector<Array> arrays = catalogue(7);
  std::mt19937_64 random(4);
  for (const Question& question : {counting(7, 1, 7), counting(7, 1, 2), counting(7, 3, 4)}) {
    const std::unique_ptr<Search> planned = make_search(question, arrays);
    Split split = planned->split();
    const std::size_t end_of_roots = 3 + 3 * split.data[2];
    for (std::size_t i = 3; i < split.data.size(); ++i) {
      if (i >= end_of_roots || i % 3 != 0) split.data[i] = 1 + random() % 5;
    }
    const std::unique_ptr<Search> search = make_search(question, arrays, split);
    std::vector<UnitId> units(search->units());
    std::iota(units.begin(), units.end(), 0);
    std::ranges::shuffle(units, random);
    const std::unique_ptr<Solver> solver = search->solver();
    Tally tally;
    for (const UnitId unit : units) {
      Findings findings;
      ASSERT_TRUE(solver->solve(unit, unit + 1, findings, StopFlag(false)));
      tally += findings.tally;
    }
    EXPECT_EQ(size_totals(question, tally), totals_of(*planned));
  }
}

// Stored runs rest on this. If it fails, the change needs a new version of the split.
TEST(Count, AStoredSplitKeepsItsMeaning) {
  const Split split{1, 1, {kWalk, 1, 6, 0, 2, 3, 2, 3, 1, 3, 1, 2, 6, 1, 1, 9, 1, 1,
                           11,    1, 1, 2, 2, 1, 1, 3, 2, 1, 1, 1, 1, 1, 1, 1, 1}};
  const std::unique_ptr<Search> search = make_search(counting(5, 1, 5), catalogue(5), split);
  std::uint64_t digest = 0;
  for (UnitId unit = 0; unit < search->units(); ++unit) {
    Findings findings;
    search->solver()->solve(unit, unit + 1, findings, StopFlag(false));
    for (const Wide sum : findings.tally.sums)
      digest = digest * 1'000'003 + static_cast<std::uint64_t>(sum) + unit;
  }
  EXPECT_EQ(totals_of(*search), plainly(search->question(), catalogue(5)));
  EXPECT_EQ(digest, 17919290514449500061U);
}

TEST(Count, ASplitThatLosesOrRepeatsPackingsIsRefused) {
  const std::vector<Array> arrays = catalogue(6);
  const Question question = counting(6, 1, 6);
  const Split sound = make_search(question, arrays)->split();
  const auto refuses = [&](auto damage) {
    Split split = sound;
    damage(split);
    EXPECT_THROW((void)make_search(question, arrays, split), InputError);
  };
  refuses([](Split& split) { split.version = 2; });
  refuses([](Split& split) { split.data.clear(); });
  refuses([](Split& split) { split.data.pop_back(); });
  refuses([](Split& split) { split.data.push_back(1); });
  refuses([](Split& split) { split.data[0] = kListing; });
  refuses([](Split& split) { split.data[1] = 6; });
  refuses([](Split& split) { split.data[3] = split.data[6]; });
  refuses([](Split& split) { split.data[4] = 0; });
  refuses([](Split& split) {
    --split.data[2];
    split.data.erase(split.data.begin() + 3, split.data.begin() + 6);
  });
}

TEST(Count, ABadRangeIsRefused) {
  EXPECT_THROW((void)make_search(counting(5, 0, 3), catalogue(5)), InputError);
  EXPECT_THROW((void)make_search(counting(5, 4, 3), catalogue(5)), InputError);
}

TEST(Count, SumsThatNoPackingsCouldGiveAreRefused) {
  const Question question = counting(6, 4, 4);
  const Tally sound = solve_whole(*make_search(question, catalogue(6))).tally;
  for (int sum = 0; sum < static_cast<int>(Sum::open_list); ++sum) {
    Tally tally = sound;
    add_sum(question, static_cast<Sum>(sum), 4, sum < 4 ? kWeightScale : 1, tally);
    EXPECT_THROW((void)size_totals(question, tally), CheckError) << sum;
  }
  Tally full = sound;
  EXPECT_THROW(add_sum(question, Sum::weight, 4, ~Wide{0}, full), CheckError);
}

TEST(Count, AStoppedSolverSaysSoAndCanGoOn) {
  const std::unique_ptr<Search> search = make_search(counting(8, 1, 8), catalogue(8));
  const std::unique_ptr<Solver> solver = search->solver();
  Findings lost;
  EXPECT_FALSE(solver->solve(0, search->units(), lost, StopFlag(true)));
  Findings findings;
  EXPECT_TRUE(solver->solve(0, search->units(), findings, StopFlag(false)));
  EXPECT_EQ(findings.tally, solve_whole(*search).tally);
}

TEST(Count, NearTheGreatestSizeThePackingSearchIsChosenAndRestored) {
  const std::vector<Array> arrays = catalogue(11);
  const std::unique_ptr<Search> search = make_search(counting(11, 10, 11), arrays);
  EXPECT_EQ(search->split().data.front(), kListing);
  EXPECT_EQ(make_search(search->question(), arrays, search->split())->units(), search->units());
  EXPECT_EQ(make_search(counting(11, 8, 11), arrays)->split().data.front(), kWalk);
}

TEST(Count, TheAuditAgreesAndHasSolutionsToCompare) {
  for (const Question& question :
       {counting(1, 1, 1), counting(11, 1, 11), counting(11, 2, 2), counting(9, 8, 9)}) {
    const std::unique_ptr<Search> search = make_search(question, catalogue(question.order));
    for (const Comparison& comparison :
         {search->self_check(), search->audit(0, 1), search->audit(search->units() - 6, 2)}) {
      EXPECT_EQ(comparison.disagreement, std::nullopt);
      EXPECT_GT(comparison.solutions, 0);
    }
  }
}

}  // namespace
}  // namespace costas::count::test
