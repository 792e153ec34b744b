#include "costas/cluster/scheduler.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <optional>
#include <random>

#include "costas/core/errors.hpp"

namespace costas {
namespace {

TEST(Shards, CoverEveryBlockOnce) {
  for (const BlockId blocks : {0ULL, 1ULL, 7ULL, 1000ULL, 52'209ULL, 1'000'000'000'000'003ULL}) {
    for (const int count : {1, 2, 3, 16, 257}) {
      BlockSet covered;
      std::uint64_t sum = 0;
      for (int index = 0; index < count; ++index) {
        const std::vector<BlockRange> work = work_of({index, count}, blocks, {});
        sum += size_of(work);
        for (const BlockRange range : work) covered.insert(range);
      }
      EXPECT_EQ(sum, blocks);
      EXPECT_TRUE(covered.gaps({0, blocks}).empty()) << blocks << " " << count;
    }
  }
}

TEST(Shards, LeaveOutWhatIsDone) {
  BlockSet done;
  done.insert({10, 9000});
  BlockSet left;
  for (const BlockRange range : work_of({}, 10'000, done)) left.insert(range);
  EXPECT_EQ(left.ranges(), (std::vector<BlockRange>{{0, 10}, {9000, 10'000}}));
}

TEST(Shards, ShareASteepTreeFairly) {
  constexpr BlockId kBlocks = 100'000;
  const auto cost_before = [](BlockId block) {
    return 1 - std::pow(1 - static_cast<double>(block) / kBlocks, 8);
  };
  for (int index = 0; index < 10; ++index) {
    double cost = 0;
    for (const BlockRange range : work_of({index, 10}, kBlocks, {}))
      cost += cost_before(range.last) - cost_before(range.first);
    EXPECT_NEAR(cost, 0.1, 0.003) << index;
  }
}

/// Does the first blocks of an assignment, and hands back the rest.
Report do_part(const Assignment& assignment, std::uint64_t blocks, BlockSet& done) {
  Report report{assignment.worker, {}, 0, 0.01};
  for (const BlockRange range : assignment.blocks) {
    const BlockId cut = range.first + std::min(range.size(), blocks - report.blocks_done);
    done.insert({range.first, cut});
    report.blocks_done += cut - range.first;
    if (cut < range.last) report.handed_back.push_back({cut, range.last});
  }
  return report;
}

TEST(Scheduler, GivesEachBlockOnceInMemoryThatIgnoresTheirNumber) {
  std::mt19937_64 random(4);
  for (const BlockId blocks : {1ULL, 500ULL, 1'000'000ULL, 1'000'000'000'000ULL}) {
    for (const WorkerId workers : {1, 3, 64}) {
      Scheduler scheduler(work_of({}, blocks, {}), workers, 60);
      std::vector<Assignment> running;
      BlockSet done;
      while (!scheduler.finished()) {
        for (const Assignment& assignment : scheduler.assign()) running.push_back(assignment);
        ASSERT_FALSE(running.empty());
        std::swap(running[random() % running.size()], running.back());
        scheduler.receive(do_part(running.back(), 1 + random() % (blocks / 1000 + 1), done));
        running.pop_back();
        ASSERT_EQ(done.size(), scheduler.blocks_done());
        ASSERT_LE(scheduler.waiting_ranges(), 256 + 2 * workers);
      }
      EXPECT_EQ(done.ranges(), (std::vector<BlockRange>{{0, blocks}}));
    }
  }
}

TEST(Scheduler, GivesTheBlocksOfAWithdrawnWorkerToOthersAndIgnoresItsLateReport) {
  constexpr BlockId kBlocks = 5000;
  Scheduler scheduler(work_of({}, kBlocks, {}), 2, 60);
  std::vector<Assignment> running = scheduler.assign();
  ASSERT_EQ(running.size(), 2U);
  BlockSet done_late;
  const Report late = do_part(running.back(), 7, done_late);
  running.pop_back();
  scheduler.withdraw(late.worker, 1);
  scheduler.receive(late);
  EXPECT_EQ(scheduler.blocks_done(), 0U);

  BlockSet done;
  for (; !running.empty(); running = scheduler.assign()) {
    ASSERT_EQ(running.size(), 1U);
    ASSERT_NE(running.front().worker, late.worker);
    scheduler.receive(do_part(running.front(), 100, done));
  }
  EXPECT_TRUE(scheduler.finished());
  EXPECT_EQ(done.ranges(), (std::vector<BlockRange>{{0, kBlocks}}));
}

TEST(Scheduler, GivesEachBlockOnceHoweverWorkersComeAndGo) {
  constexpr BlockId kBlocks = 20'000;
  constexpr WorkerId kWorkers = 5;
  std::mt19937_64 random(9);
  Scheduler scheduler(work_of({}, kBlocks, {}), kWorkers, 60);
  std::vector<std::optional<Assignment>> held(kWorkers);
  std::vector<bool> withdrawn(kWorkers);
  BlockSet done;
  while (!scheduler.finished()) {
    for (const Assignment& assignment : scheduler.assign()) {
      ASSERT_FALSE(withdrawn[assignment.worker] || held[assignment.worker]);
      held[assignment.worker] = assignment;
    }
    const WorkerId worker = random() % kWorkers;
    if (withdrawn[worker]) {
      scheduler.readmit(worker, 1);
      withdrawn[worker] = false;
    } else if (random() % 4 == 0) {
      scheduler.withdraw(worker, 1);
      withdrawn[worker] = true;
    } else if (held[worker]) {
      scheduler.receive(do_part(*held[worker], 1 + random() % 50, done));
    }
    held[worker].reset();
    ASSERT_EQ(done.size(), scheduler.blocks_done());
  }
  EXPECT_EQ(done.ranges(), (std::vector<BlockRange>{{0, kBlocks}}));
}

TEST(Scheduler, RefusesAReportThatDoesNotAccountForItsAssignment) {
  Scheduler scheduler(work_of({}, 1'000'000, {}), 1, 60);
  BlockSet done;
  Report report = do_part(scheduler.assign().front(), 1, done);
  ++report.blocks_done;
  EXPECT_THROW(scheduler.receive(report), CheckError);
}

TEST(Scheduler, KeepsSlicesWithinTheCheckpoint) {
  Scheduler scheduler(work_of({}, 1'000'000, {}), 1, 2);
  BlockSet done;
  Report report = do_part(scheduler.assign().front(), 1, done);
  report.cpu_seconds = 1000;
  scheduler.receive(report);
  EXPECT_LE(scheduler.assign().front().slice_seconds, 0.5);
}

}  // namespace
}  // namespace costas
