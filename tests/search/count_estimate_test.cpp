#include "count/estimate.hpp"
#include "search/count_support.hpp"

namespace costas::count::test {
namespace {

constexpr int kTrials = 20;

/// For each size from 1, how many of the seeded trials reach it. At most one in ten may give a false
/// interval.
std::vector<int> trials_that_reach(int order, std::span<const Array> arrays, const std::vector<double>& exact,
                                   std::uint64_t work) {
  std::vector<int> reached(order);
  std::vector<int> wrong(order);
  for (std::uint64_t seed = 0; seed < kTrials; ++seed) {
    for (const SizeEstimate& estimate :
         estimate_sizes(counting(order, 1, order), arrays, {seed, work}, StopFlag(false))) {
      const int i = estimate.size - 1;
      if (!estimate.reached) continue;
      ++reached[i];
      if (exact[i] < estimate.low || exact[i] > estimate.high) ++wrong[i];
    }
  }
  for (int i = 0; i < order; ++i) EXPECT_LE(10 * wrong[i], kTrials) << "size " << i + 1;
  return reached;
}

std::vector<double> exact_counts(int order, std::span<const Array> arrays) {
  std::vector<double> exact;
  for (const SizeTotal& total : walked(counting(order, 1, order), arrays)) {
    exact.push_back(static_cast<double>(total.packings));
  }
  return exact;
}

TEST(CountEstimate, IntervalsHoldTheExactValueUpToTheGreatestSize) {
  for (const int order : {7, 8, 9}) {
    const std::vector<Array> arrays = catalogue(order);
    const std::vector<int> reached =
        trials_that_reach(order, arrays, exact_counts(order, arrays), 10'000'000);
    for (int size = 1; size <= 5; ++size) EXPECT_EQ(reached[size - 1], kTrials);
    if (order == 9) {
      EXPECT_EQ(reached[7], 0) << "there are only 8 packings of 8";
    }
  }
}

TEST(CountEstimate, ASquareThatTheWalksMissGivesNoFalseInterval) {
  std::mt19937_64 random(1);
  Packing some = sample(catalogue(20), 70, random);
  for (const Array& array : packing::random_completion(20, {}, 20, random)) some.push_back(array);
  const std::vector<Array> arrays = closure(some);
  const std::vector<double> exact = exact_counts(20, arrays);
  ASSERT_GE(exact[19], 1);
  EXPECT_EQ(trials_that_reach(20, arrays, exact, 5'000'000)[3], kTrials);
}

TEST(CountEstimate, ItIsSeededAndEstimatesTheClasses) {
  const std::vector<Array> arrays = catalogue(8);
  const auto estimate = [&](std::uint64_t seed) {
    return estimate_sizes(counting(8, 2, 2), arrays, {seed, 20'000'000}, StopFlag(false)).at(0);
  };
  EXPECT_EQ(estimate(1).packings, estimate(1).packings);
  EXPECT_NE(estimate(1).packings, estimate(2).packings);
  // An eighth of the packings would be 2% too few.
  const auto classes = static_cast<double>(walked(counting(8, 2, 2), arrays).at(0).classes);
  EXPECT_NEAR(estimate(1).classes / classes, 1, 0.007);
}

TEST(CountEstimate, AShortListIsCountedExactly) {
  const SizeEstimate estimate = estimate_sizes(counting(6, 6, 6), catalogue(6), {}, StopFlag(false)).at(0);
  EXPECT_TRUE(estimate.reached);
  EXPECT_EQ(std::tuple(estimate.low, estimate.high, estimate.classes), std::tuple(124, 124, 26));
}

TEST(CountEstimate, StoppedAtOnceItReachesNothing) {
  for (const SizeEstimate& estimate : estimate_sizes(counting(9, 1, 9), catalogue(9), {}, StopFlag(true))) {
    EXPECT_FALSE(estimate.reached);
  }
}

TEST(CountEstimate, ALargerCountIsExpectedToCostMore) {
  const auto seconds = [](int order, int least, int most) {
    return estimate_core_seconds(*make_search(counting(order, least, most), catalogue(order)), 0.1,
                                 StopFlag(false));
  };
  const double small = seconds(8, 1, 8);
  EXPECT_GT(small, 0);
  EXPECT_GT(seconds(13, 1, 13), 1000 * small);
  EXPECT_GT(seconds(12, 12, 12), 0);
}

}  // namespace
}  // namespace costas::count::test
