// The small parts of the store, each against a plain way of doing the same.
#include <gtest/gtest.h>
#include <unistd.h>

#include <map>
#include <numeric>
#include <random>
#include <set>

#include "core/digest.hpp"
#include "costas/store/array_bytes.hpp"
#include "costas/store/segment.hpp"
#include "file_names.hpp"
#include "problems/class_key.hpp"
#include "problems/short_class_key.hpp"
#include "sorter.hpp"
#include "support/runs.hpp"

namespace costas {
namespace {

TEST(BlockSet, AgreesWithASetOfBlocks) {
  constexpr BlockId kBlocks = 60;
  std::mt19937 random(1);
  const auto random_range = [&](BlockId longest) {
    const BlockId first = random() % kBlocks;
    return BlockRange{first, first + random() % longest};
  };
  for (int trial = 0; trial < 300; ++trial) {
    BlockSet set;
    std::set<BlockId> plain;
    for (int step = 0; step < trial % 20; ++step) {
      const BlockRange range = random_range(9);
      set.insert(range);
      for (BlockId block = range.first; block < range.last; ++block) plain.insert(block);
    }
    ASSERT_EQ(set.size(), plain.size());
    std::uint64_t index = 0;
    for (const BlockId block : plain) ASSERT_EQ(set.nth(index++), block);

    const BlockRange window = random_range(kBlocks);
    std::vector<BlockId> missing;
    for (const BlockRange gap : set.gaps(window)) {
      ASSERT_LT(gap.first, gap.last);
      for (BlockId block = gap.first; block < gap.last; ++block) missing.push_back(block);
    }
    std::vector<BlockId> expected;
    for (BlockId block = window.first; block < window.last; ++block) {
      ASSERT_EQ(set.contains(block), plain.contains(block));
      if (!plain.contains(block)) expected.push_back(block);
    }
    ASSERT_EQ(missing, expected);
  }
}

TEST(BlockSet, JoinsRangesThatTouch) {
  BlockSet set;
  for (const BlockRange range : {BlockRange{0, 5}, {9, 1ULL << 50}, {5, 9}}) set.insert(range);
  EXPECT_EQ(set.ranges(), (std::vector<BlockRange>{{0, 1ULL << 50}}));
}

TEST(Sorter, GivesTheSameInAnyMemory) {
  using Bytes = std::vector<std::uint8_t>;
  for (const std::size_t memory : {1, 50, 1000, 1'000'000}) {
    std::mt19937 random(2);
    Sorter sorter(3, memory, std::filesystem::temp_directory_path());
    std::set<Bytes> plain;
    for (int count = 0; count < 2000; ++count) {
      Bytes record(3);
      for (std::uint8_t& byte : record) byte = static_cast<std::uint8_t>(random() % 12 * 23);
      sorter.add(record);
      plain.insert(record);
    }
    std::vector<Bytes> sorted;
    sorter.drain([&](Sorter::Record record) { sorted.emplace_back(record.begin(), record.end()); });
    EXPECT_EQ(sorted, std::vector<Bytes>(plain.begin(), plain.end())) << memory;
  }
}

TEST(ClassKeys, AgreeWithTheCanonicalFormsOfTheCore) {
  constexpr int kOrder = 5;
  const std::vector<Array> arrays = testing::brute_force_arrays(kOrder);
  std::mt19937 random(3);
  std::set<int> group_orders;
  for (int trial = 0; trial < 2000; ++trial) {
    // Whole orbits under a subgroup, so that every kind of automorphism occurs; some arrays lack a dot.
    const Group group = Group::dihedral().subgroups()[trial % 10];
    std::vector<Array> seeds = {arrays[random() % arrays.size()], arrays[random() % arrays.size()]};
    if (trial % 3 == 0) seeds[0].set(static_cast<int>(random() % kOrder), Array::kNoDot);
    const Packing packing = closure(seeds, group);

    ClassKeys keys(kOrder, static_cast<int>(packing.size()));
    const ClassKeys::Bytes key = keys.key_of(to_bytes(packing));
    ASSERT_EQ(to_arrays(ClassKeys::form_in(key), kOrder), canonical(packing));
    ASSERT_EQ(ClassKeys::group_in(key), automorphisms(canonical(packing)));
    group_orders.insert(ClassKeys::group_in(key).order());
  }
  EXPECT_EQ(group_orders, (std::set{1, 2, 4, 8}));
}

TEST(ClassKeys, AgreeWithTheCoreOnLatinSquares) {
  std::mt19937 random(4);
  std::set<int> group_orders;
  for (int trial = 0; trial < 2000; ++trial) {
    // The table of a cyclic group, with its rows and its columns shuffled.
    const int order = 2 + trial % 5;
    std::vector<int> rows(order);
    std::iota(rows.begin(), rows.end(), 0);
    std::vector<int> columns = rows;
    std::ranges::shuffle(rows, random);
    std::ranges::shuffle(columns, random);
    Packing square(order, Array(order));
    for (int cell = 0; cell < order * order; ++cell)
      square[(rows[cell / order] + columns[cell % order]) % order].set(cell / order, cell % order);

    ClassKeys keys(order, order);
    const ClassKeys::Bytes key = keys.key_of(to_bytes(square));
    ASSERT_EQ(to_arrays(ClassKeys::form_in(key), order), canonical(square));
    ASSERT_EQ(ClassKeys::group_in(key), automorphisms(canonical(square)));
    group_orders.insert(ClassKeys::group_in(key).order());
  }
  EXPECT_EQ(group_orders, (std::set{1, 2, 4, 8}));
}

/// Every permutation of the order, with and without each of its dots.
std::vector<Array> whole_and_near_permutations(int order) {
  std::vector<Array::Column> columns(order);
  std::iota(columns.begin(), columns.end(), 0);
  std::vector<Array> arrays;
  do {
    arrays.emplace_back(columns);
    for (int row = 0; row < order; ++row) arrays.emplace_back(columns).set(row, Array::kNoDot);
  } while (std::next_permutation(columns.begin(), columns.end()));
  return arrays;
}

TEST(ShortClassKeys, ExpandToTheFullKeysAndSortAsThoseDo) {
  Job job;
  job.order = 6;
  const Problem problem = make_problem(job, whole_and_near_permutations(job.order));
  ASSERT_TRUE(ShortClassKeys::suit(problem));
  ASSERT_GT(problem.arrays.size(), 256U);  // so that a place has two bytes
  std::mt19937 random(6);
  std::set<int> group_orders;
  for (int size = 1; size <= 4; ++size) {
    ShortClassKeys short_keys(problem, size);
    ClassKeys keys(job.order, size);
    std::map<std::vector<std::uint8_t>, std::vector<std::uint8_t>> full_by_short;
    for (int trial = 0; trial < 2000; ++trial) {
      std::set<Array> arrays;
      while (std::ssize(arrays) < size) {
        // Images of one array, so that some of the sets have symmetries.
        const Array& array = random() % 2 == 0 || arrays.empty()
                                 ? problem.arrays[random() % problem.arrays.size()]
                                 : *arrays.begin();
        arrays.insert(image(array, static_cast<Symmetry>(random() % kSymmetries)));
      }
      std::vector<ShortClassKeys::Place> places;
      places.reserve(size);
      for (const Array& array : arrays)
        places.push_back(std::ranges::lower_bound(problem.arrays, array) - problem.arrays.begin());
      const ClassKeys::Bytes key = short_keys.key_of(places);
      const ClassKeys::Bytes full = short_keys.in_full(key);
      ASSERT_TRUE(std::ranges::equal(full, keys.key_of(to_bytes(Packing(arrays.begin(), arrays.end())))));
      full_by_short[{key.begin(), key.end()}].assign(full.begin(), full.end());
      group_orders.insert(ClassKeys::group_in(key).order());
    }
    EXPECT_TRUE(std::ranges::is_sorted(full_by_short, {}, [](const auto& entry) { return entry.second; }));
  }
  EXPECT_GE(group_orders.size(), 3U);
}

TEST(Digest, OfRowsSideBySideIsThatOfEachRowAlone) {
  constexpr std::size_t kWidth = 7;
  std::mt19937 random(5);
  std::vector<std::uint8_t> table;
  std::uint64_t sum = 0;
  for (int rows = 0; rows < 20; ++rows) {
    EXPECT_EQ(Digest::sum_over_rows(table, kWidth), sum);
    std::generate_n(std::back_inserter(table), kWidth, std::ref(random));
    sum += Digest().add(std::span(table).last(kWidth)).mixed();
  }
}

TEST(Segments, KeepBlocksOfVeryDifferentSizes) {
  std::mt19937 random(6);
  Segment segment;
  segment.key = {3, Goal::list};
  segment.order = 5;
  for (const std::uint64_t hits : {2, 40'000, 40'000, 1, 100'000, 3, 69'000, 5}) {
    BlockRecord& record = segment.records.emplace_back();
    record.block = segment.records.size();
    record.tally.hits = hits;
    std::generate_n(std::back_inserter(record.solutions), hits * 3 * 5, [&] { return random() % 6; });
    segment.done.insert({record.block, record.block + 1});
  }
  const std::filesystem::path path =
      std::filesystem::path(::testing::TempDir()) / ("costas-" + std::to_string(::getpid()) + ".h5");
  write_segment(path, segment);
  const Segment again = read_segment(path, Reading::whole);
  std::filesystem::remove(path);
  EXPECT_TRUE(std::ranges::equal(again.records, segment.records, {}, &BlockRecord::solutions,
                                 &BlockRecord::solutions));
}

TEST(FileNames, OnlyARunsOwnAreKnown) {
  EXPECT_EQ(kind_of(segment_prefix({12, Goal::list}) + "0123456789abcdef.h5"), FileKind::segment);
  EXPECT_EQ(kind_of(segment_prefix(kStartKey) + "0123456789abcdef.h5"), FileKind::segment);
  EXPECT_EQ(kind_of(plan_file_name({13, Goal::first})), FileKind::plan);
  EXPECT_EQ(kind_of("result.h5.0123456789abcdef.part"), FileKind::draft);
  for (const char* const name : {"notes.txt", "segment-notes.h5", "segment-1-notes.h5", "search-2-results.h5",
                                 "result.h5.bak", "mine.h5.0123456789abcdef.part", "lease-agreement.pdf"}) {
    EXPECT_EQ(kind_of(name), FileKind::foreign) << name;
  }
}

}  // namespace
}  // namespace costas
