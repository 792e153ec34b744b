// Segments made by hand from a real search, and then spoiled in each way that the merger must notice.
#include "costas/store/merger.hpp"

#include <fstream>
#include <iterator>

#include "costas/core/errors.hpp"
#include "costas/store/recorder.hpp"
#include "costas/store/result.hpp"
#include "support/runs.hpp"

namespace costas {
namespace {

namespace fs = std::filesystem;
using testing::segment_files;

class MergerTest : public testing::RunTest {
 protected:
  MergerTest() {
    std::vector<Damage> damage;
    folder.create();
    folder.adopt(problem, damage);
    plan = folder.store_plan(problem.job, plan_of(*search));
  }

  [[nodiscard]] Segment solved(BlockId first, BlockId last) const {
    Segment segment = empty_segment(problem.job, plan);
    const StopFlag never(false);
    for (BlockId block = first; block < last; ++block) {
      Findings findings;
      search->solver()->solve(plan.first_unit(block), plan.first_unit(block + 1), findings, never);
      if (findings.tally.hits != 0) segment.records.push_back({block, findings.tally, findings.solutions});
    }
    segment.done.insert({first, last});
    segment.efforts[first] = {1'000'000, 5, "1", "kernel", "target"};
    return segment;
  }
  [[nodiscard]] Segment whole() const { return solved(0, plan.blocks()); }
  [[nodiscard]] Merged merged(const MergeOptions& options = {}) const {
    return merge(Survey(problem, {folder}), options);
  }

  void expect_refused(const Segment& segment, const std::string& reason) {
    const fs::path file = folder.add(segment);
    try {
      (void)merged({.output = folder.result_file()});
      ADD_FAILURE() << "not refused: " << reason;
    } catch (const CheckError& error) {
      EXPECT_NE(std::string(error.what()).find(reason), std::string::npos) << error.what();
    }
    EXPECT_FALSE(fs::exists(folder.result_file()));
    fs::remove(file);
  }

  const Problem problem = testing::small_problem(JobKind::squares, 8);
  const std::unique_ptr<Search> search = make_search(problem.job.question({8, Goal::list}), problem.arrays);
  const RunFolder folder{scratch("run")};
  Plan plan;
};

TEST_F(MergerTest, WritesWhatItCountedInAnyMemory) {
  folder.add(whole());
  const Merged small = merged({.output = folder.result_file(), .memory = 500});
  EXPECT_EQ(small.digest, merged().digest);

  const ResultFile file(folder.path());
  EXPECT_TRUE(file.outcome().complete());
  EXPECT_EQ(file.outcome().counts, small.outcome.counts);
  EXPECT_EQ(file.digest(), small.digest);
  std::uint64_t squares = 0;
  file.for_each_class([&](const Packing& square, Group group) {
    EXPECT_EQ(square, canonical(square));
    EXPECT_EQ(group, automorphisms(square));
    squares += orbit(square).size();
  });
  EXPECT_EQ(squares, 312U);
  EXPECT_EQ(file.stored_classes(), 85U);
}

TEST_F(MergerTest, IsNeverCompleteWithABlockMissing) {
  ASSERT_GT(plan.blocks(), 4U);
  for (const BlockId missing : {BlockId{0}, plan.blocks() / 2, plan.blocks() - 1}) {
    folder.add(solved(0, missing));
    folder.add(solved(missing + 1, plan.blocks()));
    EXPECT_FALSE(merged().outcome.finished) << missing;
    folder.add(solved(missing, missing + 1));
    EXPECT_TRUE(merged().outcome.complete()) << missing;
    for (const fs::path& file : segment_files(folder)) fs::remove(file);
  }
}

TEST_F(MergerTest, RepeatedBlocksChangeNothing) {
  folder.add(whole());
  const Merged once = merged();
  folder.add(whole());
  folder.add(solved(0, plan.blocks() / 2));
  const Merged thrice = merged();
  EXPECT_EQ(thrice.digest, once.digest);
  EXPECT_EQ(thrice.outcome.counts, once.outcome.counts);
  EXPECT_EQ(thrice.outcome.cpu_seconds, once.outcome.cpu_seconds);
}

TEST_F(MergerTest, RepeatedBlocksMustAgree) {
  folder.add(whole());
  // Segments are read in the order of their random names, so this meets both orders.
  for (int trial = 0; trial < 8; ++trial) {
    Segment lacking = whole();
    lacking.records.pop_back();
    expect_refused(lacking, "disagree");
  }
}

TEST_F(MergerTest, VerifiesEachSolution) {
  Segment segment = whole();
  std::vector<std::uint8_t>& bytes = segment.records.front().solutions;
  std::copy_n(bytes.begin(), 8, bytes.begin() + 8);
  expect_refused(segment, "share the cell");
  bytes.front() = 200;
  expect_refused(segment, "not in the catalogue");
}

TEST_F(MergerTest, CountsTwice) {
  Segment heavy = whole();
  heavy.records.front().tally.weight_by_automorphisms[0] += 8 * kWeightScale;
  expect_refused(heavy, "weights");

  Segment vatican = whole();
  vatican.records.front().tally.vatican_weight += 4 * kWeightScale;
  expect_refused(vatican, "Vatican");

  // Every solution is sound and rightly weighed, but the classes now come to fewer squares than the hits.
  Segment doubled = whole();
  BlockRecord& record = doubled.records.front();
  const BlockRecord copy = record;
  for (std::uint64_t copies = 0; copies < 8 * kWeightScale; ++copies) {
    record.tally += copy.tally;
    record.solutions.insert(record.solutions.end(), copy.solutions.begin(), copy.solutions.end());
  }
  expect_refused(doubled, "two counts");
}

TEST_F(MergerTest, MissesNoSolutionThatWasSeenElsewhere) {
  Segment segment = whole();
  segment.witness = stored_solution(segment.records.front().solutions, 0, 8, 8);
  segment.records.clear();
  expect_refused(segment, "missing from its list");
}

TEST_F(MergerTest, CompactionKeepsTheWorkAndTheTime) {
  for (BlockId block = 0; block < plan.blocks(); block += 9) {
    folder.add(solved(block, std::min(block + 12, plan.blocks())));
  }
  const Merged before = merged();
  const fs::path survivor = segment_files(folder).front();
  fs::copy_file(survivor, scratch("copy"));
  compact(folder, problem.job, plan);
  EXPECT_EQ(segment_files(folder).size(), 1U);

  // As a kill leaves it, between writing the new segment and deleting the old.
  fs::copy_file(scratch("copy"), survivor);
  const Merged after = merged();
  EXPECT_TRUE(after.outcome.complete());
  EXPECT_EQ(after.digest, before.digest);
  EXPECT_EQ(after.outcome.cpu_seconds, before.outcome.cpu_seconds);
}

TEST_F(MergerTest, ARecorderKeepsOneFile) {
  Recorder recorder(folder, problem.job, plan, "kernel");
  for (const BlockRange range : {BlockRange{0, 2}, {2, 3}, {3, plan.blocks()}}) {
    Segment work = solved(range.first, range.last);
    work.efforts.clear();
    recorder.add(work, 0.5, 1);
    recorder.save();
    EXPECT_EQ(segment_files(folder).size(), 1U);
  }
  EXPECT_TRUE(merged().outcome.complete());
  EXPECT_EQ(merged().outcome.cpu_seconds, 1.5);
}

TEST_F(MergerTest, ADamagedSegmentIsNeverMisread) {
  const fs::path file = folder.add(whole());
  const std::uint64_t digest = merged().digest;
  std::ifstream input(file, std::ios::binary);
  const std::string sound(std::istreambuf_iterator<char>(input), {});

  int noticed = 0;
  for (std::size_t at = 0; at < sound.size(); at += 11) {
    std::string spoiled = sound;
    spoiled[at] = static_cast<char>(spoiled[at] ^ (1 << (at % 8)));
    if (at % 10 == 0) spoiled = sound.substr(0, at);
    std::ofstream(file, std::ios::binary) << spoiled;
    const Survey survey(problem, {folder});
    // Some bytes of an HDF5 file are padding.
    if (survey.damage().empty()) {
      ASSERT_EQ(merge(survey).digest, digest) << at;
    } else {
      ASSERT_FALSE(survey.unfinished().empty()) << at;
      ++noticed;
    }
  }
  EXPECT_GT(noticed, 200);
}

}  // namespace
}  // namespace costas
