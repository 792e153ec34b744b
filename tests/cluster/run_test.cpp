// Whole runs on threads, with kernels that misbehave.
#include "costas/cluster/run.hpp"

#include "costas/cluster/estimate.hpp"
#include "costas/cluster/launch.hpp"
#include "costas/core/errors.hpp"
#include "costas/store/audit.hpp"
#include "costas/store/merger.hpp"
#include "sampler.hpp"
#include "support/runs.hpp"

namespace costas {
namespace {

using testing::AlteredSearch;
using testing::Blind;
using testing::make_wrapped;
using testing::small_problem;
using testing::WrappedSearch;

struct Throwing {
  static bool solve(Solver&, UnitId, UnitId, Findings&, const StopFlag&) { throw CheckError("planted"); }
};

/// Claims more solutions than any disk holds.
struct Prolific {
  static bool solve(Solver&, UnitId, UnitId, Findings& findings, const StopFlag&) {
    findings.tally.hits += std::uint64_t{1} << 56;
    return true;
  }
};

/// Raises the signal after a few blocks, and is slow enough for that to be seen.
struct Interrupted {
  static inline std::atomic<int> blocks = 0;
  static bool solve(Solver& real, UnitId first, UnitId last, Findings& findings, const StopFlag& stop) {
    if (++blocks <= 10) return real.solve(first, last, findings, stop);
    stop_signal() = true;
    while (!stop) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    return false;
  }
};

struct Untrustworthy : WrappedSearch {
  using WrappedSearch::WrappedSearch;
  [[nodiscard]] std::string kernel() const override { return "untrustworthy"; }
  [[nodiscard]] Comparison self_check() const override { return {1, 1, "planted"}; }
};

struct Disputed : WrappedSearch {
  using WrappedSearch::WrappedSearch;
  [[nodiscard]] Comparison audit(UnitId, std::uint64_t) const override { return {1, 1, "planted"}; }
};

class EngineTest : public testing::RunTest {
 protected:
  [[nodiscard]] RunReport run(const Problem& problem, SearchMaker maker = make_search,
                              int threads = 2) const {
    RunOptions options;
    options.threads = threads;
    options.maker = maker;
    stop_signal() = false;
    return run_job(problem, folder, options);
  }

  /// Without symmetry to start from, the searches have to raise the bound themselves.
  static Problem open_list(Goal goal) {
    std::vector<Array> arrays = testing::brute_force_arrays(7);
    arrays.erase(arrays.begin());
    return make_problem({.kind = JobKind::pack, .order = 7, .goal = goal, .list = {}}, arrays, true);
  }

  /// Records that the starting packing is empty.
  void start_from_nothing(const Problem& problem) const {
    std::vector<Damage> damage;
    folder.create();
    folder.adopt(problem, damage);
    Segment start = empty_segment(problem.job, start_plan());
    start.done.insert({0, 1});
    folder.add(start);
  }

  const RunFolder folder{scratch("run")};
};

TEST_F(EngineTest, StopsAndResumesAcrossEveryImprovementOfTheBound) {
  const Problem problem = small_problem(JobKind::pack, 7);
  start_from_nothing(problem);
  RunReport report;
  int stops = -1;
  for (int lower = 0; report.end == RunEnd::stopped; lower = report.outcome.bounds->lower, ++stops) {
    Interrupted::blocks = 0;
    report = run(problem, make_wrapped<AlteredSearch<Interrupted>>, 1 + (stops + 1) % 3);
    ASSERT_GE(report.outcome.bounds->lower, lower);
    ASSERT_EQ(report.outcome.counts.has_value(), report.end != RunEnd::stopped);
  }
  EXPECT_GT(stops, 1);
  EXPECT_GT(report.outcome.searches.size(), 3U);
  EXPECT_EQ(report.outcome.bounds->upper, 6);

  std::filesystem::remove_all(folder.path());
  const Outcome straight = run(problem).outcome;
  EXPECT_EQ(report.outcome.counts, straight.counts);
  EXPECT_EQ(report.outcome.witness, straight.witness);
}

TEST_F(EngineTest, AnOpenListIsCountedAsItIs) {
  const Problem problem = open_list(Goal::list);
  const Outcome outcome = run(problem).outcome;
  const Findings plain = solve_whole(*make_search(problem.job.question({6, Goal::count}), problem.arrays));
  EXPECT_FALSE(outcome.complete());
  EXPECT_FALSE(outcome.bounds->upper);
  EXPECT_EQ(outcome.counts->solutions, plain.tally.hits);
}

TEST_F(EngineTest, AFailingThreadEndsTheRunAndSpoilsNothing) {
  const Problem problem = small_problem(JobKind::squares, 6);
  EXPECT_THROW((void)run(problem, make_wrapped<AlteredSearch<Throwing>>), CheckError);
  EXPECT_EQ(run(problem).outcome.counts->solutions, 124U);
}

TEST_F(EngineTest, AKernelThatFailsItsSelfCheckDoesNotSearch) {
  EXPECT_THROW((void)run(small_problem(JobKind::squares, 6), make_wrapped<Untrustworthy>), CheckError);
  EXPECT_TRUE(testing::segment_files(folder).empty());
}

TEST_F(EngineTest, AListingTooLargeForTheDiskIsRefusedBeforeAnythingIsWritten) {
  Problem problem = small_problem(JobKind::pack, 7);
  problem.job.size = 5;
  EXPECT_THROW((void)run(problem, make_wrapped<AlteredSearch<Prolific>>), InputError);
  EXPECT_FALSE(std::filesystem::exists(folder.path()));
}

TEST_F(EngineTest, TheSplitThatIsSampledForTheDiskIsTheOneThatIsSearched) {
  static int splits_chosen = 0;
  const SearchMaker counting = [](const Question& question, std::span<const Array> arrays,
                                  const std::optional<Split>& stored) {
    if (!stored && question.goal != Goal::first) ++splits_chosen;
    return make_search(question, arrays, stored);
  };
  Problem problem = small_problem(JobKind::pack, 7);
  problem.job.size = 6;
  splits_chosen = 0;
  EXPECT_EQ(run(problem, counting).end, RunEnd::finished);
  EXPECT_EQ(splits_chosen, 1);
}

TEST_F(EngineTest, TheAuditCatchesAFalseRefutation) {
  const Problem problem = small_problem(JobKind::squares, 6, Goal::first);
  ASSERT_EQ(run(problem, make_wrapped<AlteredSearch<Blind>>).outcome.counts->solutions, 0U);
  EXPECT_FALSE(audit(folder, {.samples = 1000}).passed());
  EXPECT_FALSE(Survey(problem, {folder}).outcome().audit->passed());
}

TEST_F(EngineTest, TheAuditHeedsTheReferenceSolver) {
  (void)run(small_problem(JobKind::squares, 7));
  EXPECT_TRUE(audit(folder, {.samples = 2}).passed());
  EXPECT_FALSE(audit(folder, {.samples = 2, .maker = make_wrapped<Disputed>}).passed());
}

TEST_F(EngineTest, TheAuditAnnouncesItsShareOfTheRunsTime) {
  const Problem problem = small_problem(JobKind::squares, 8);
  (void)run(problem);
  const Survey survey(problem, {folder});
  const Ledger& ledger = survey.ledgers().rbegin()->second;
  ASSERT_GT(ledger.done().size(), 1U);

  std::vector<std::pair<std::uint64_t, double>> announced;
  const auto keep = [&](std::uint64_t blocks, double seconds) { announced.emplace_back(blocks, seconds); };
  EXPECT_EQ(audit(folder, {.samples = 1, .announce = keep}).blocks_redone, 1U);
  ASSERT_EQ(announced.size(), 1U);
  EXPECT_EQ(announced[0].first, 1U);
  EXPECT_DOUBLE_EQ(announced[0].second, ledger.cpu_seconds() / static_cast<double>(ledger.done().size()));
}

TEST_F(EngineTest, AFalseRefutationIsContradictedByTheListing) {
  Problem problem = small_problem(JobKind::pack, 7, Goal::first);
  start_from_nothing(problem);
  Segment start = empty_segment(problem.job, start_plan());
  start.witness = {problem.arrays.front()};
  folder.add(start);
  ASSERT_EQ(run(problem, make_wrapped<AlteredSearch<Blind>>).outcome.bounds->upper, 1);
  problem.job.goal = Goal::list;
  EXPECT_THROW((void)run(problem), CheckError);
}

TEST(Estimate, CountsTheHitsOfASearchThatItCoversWhole) {
  const Problem problem = small_problem(JobKind::squares, 8, Goal::count);
  const auto search = make_search(problem.job.question({8, Goal::count}), problem.arrays);
  stop_signal() = false;
  const Estimate estimate = estimate_search(*search, 2, 600);
  EXPECT_EQ(estimate.hits, solve_whole(*search).tally.hits);
  EXPECT_LT(estimate.low, estimate.cpu_seconds);
  EXPECT_LT(estimate.cpu_seconds, estimate.high);
}

/// The sampler ends by the clock, so this takes a fixed number of windows in its place.
TEST(Estimate, TheIntervalOfTheSolutionsHoldsTheTotalInNineTrialsOfTen) {
  const Problem problem =
      make_problem({.kind = JobKind::enumerate, .order = 12, .goal = Goal::count, .list = {}}, {});
  const auto search = make_search(problem.job.question({1, Goal::count}), problem.arrays);
  const auto solver = search->solver();
  const StopFlag never(false);
  constexpr double kArrays = 7852;
  int held = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Sampler sampler(*search, 0, seed);
    for (UnitId window = 0; window < search->units() / 16; ++window) sampler.take_window(*solver, never);
    const ApproximateCount count = sampler.estimate().solutions.front();
    ASSERT_TRUE(count.high);
    EXPECT_LT(count.low, *count.high);
    EXPECT_LT(*count.high, 20 * kArrays);
    held += count.low <= kArrays && kArrays <= *count.high ? 1 : 0;
  }
  EXPECT_GE(held, 36);
}

TEST(Estimate, ASmallSampleIsDoubted) {
  const Problem problem =
      make_problem({.kind = JobKind::enumerate, .order = 20, .goal = Goal::count, .list = {}}, {});
  const auto search = make_search(problem.job.question({1, Goal::count}), problem.arrays);
  Sampler sampler(*search, 0, 1);
  const StopFlag never(false);
  for (int window = 0; window < 3; ++window) sampler.take_window(*search->solver(), never);
  EXPECT_EQ(sampler.estimate().doubt, "the sample is too small");
}

TEST(TimeLeft, ComesFromTheSampleUntilHalfIsDoneAndThenFromThePace) {
  SearchRecord search;
  search.blocks = 100;
  search.blocks_done = 10;
  search.cpu_seconds = 1;
  EXPECT_EQ(search.remaining_cpu_seconds(), std::nullopt);
  search.sampled_cpu_seconds = 1000;
  EXPECT_DOUBLE_EQ(search.remaining_cpu_seconds().value(), 900);
  search.blocks_done = 80;
  search.cpu_seconds = 400;
  EXPECT_DOUBLE_EQ(search.remaining_cpu_seconds().value(), 100);
}

TEST_F(EngineTest, AStoredForecastGivesTheTimeLeftOfAStoppedRun) {
  const Problem problem = small_problem(JobKind::squares, 8);
  Interrupted::blocks = 0;
  const Outcome stopped = run(problem, make_wrapped<AlteredSearch<Interrupted>>, 1).outcome;
  ASSERT_LT(stopped.fraction_done, kTellingFraction);
  EXPECT_EQ(stopped.remaining_cpu_seconds, std::nullopt);

  const Survey survey(problem, {folder});
  folder.store_forecast(survey.ledgers().begin()->second.plan(), {1000, "avx2"});
  EXPECT_DOUBLE_EQ(survey.outcome().remaining_cpu_seconds.value(), 1000 * (1 - stopped.fraction_done));
}

}  // namespace
}  // namespace costas
