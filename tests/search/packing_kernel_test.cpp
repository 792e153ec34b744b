#include "packing/audit.hpp"
#include "packing/circle_choice.hpp"
#include "search/packing_support.hpp"

namespace costas::packing::test {
namespace {

using PackingKernel = OnEveryTarget;
INSTANTIATE_TEST_SUITE_P(Targets, PackingKernel, ::testing::ValuesIn(available_targets()), target_name);

TEST_P(PackingKernel, CountsThePublishedSquares) {
  struct Row {
    int order;
    std::uint64_t squares, classes, vatican_classes;
  };
  for (const Row row :
       {Row{2, 1, 1, 1}, Row{3, 0, 0, 0}, Row{4, 7, 3, 1}, Row{5, 0, 0, 0}, Row{6, 124, 26, 3},
        Row{7, 0, 0, 0}, Row{8, 312, 85, 0}, Row{9, 0, 0, 0}, Row{10, 128, 30, 2}}) {
    for (const Group group : {Group::dihedral(), Group::keeping_rows(), Group::trivial()}) {
      const Tally tally =
          solve_whole(*make_search(listing(row.order, row.order, group), catalogue(row.order))).tally;
      std::uint64_t classes = 0;
      for (int i = 0; i < 4; ++i) classes += tally.weight_by_automorphisms[i] << i;
      EXPECT_EQ(tally.weight(), row.squares * kWeightScale) << row.order;
      EXPECT_EQ(classes, row.classes * 8 * kWeightScale) << row.order;
      EXPECT_EQ(tally.vatican_weight, row.vatican_classes * 4 * kWeightScale) << row.order;
    }
  }
}

TEST_P(PackingKernel, EqualsTheReferenceOnSubsetsOfTheCatalogues) {
  std::mt19937_64 random(1);
  for (int order = 5; order <= 20; ++order) {
    const std::vector<Array> arrays = sample(catalogue(order), 100 + random() % 120, random);
    std::size_t found = 0;
    for (int size = std::min(order, 9); found < 300 && size >= 1; --size) {
      const Question question = listing(order, size, Group::trivial());
      const std::vector<Packing> expected = by_reference(arrays, size);
      ASSERT_EQ(stored_hits(solve_whole(*make_search(question, arrays)), question), expected)
          << order << " " << size;
      found = expected.size();
    }
  }
}

TEST_P(PackingKernel, MeetsEveryClassOfASymmetricSubsetWithTheRightWeights) {
  std::mt19937_64 random(2);
  for (const auto& [order, size] : {std::pair{6, 5}, {7, 5}, {9, 6}, {12, 6}, {17, 6}, {20, 6}}) {
    const std::vector<Array> arrays = closure(sample(catalogue(order), 20, random));
    const Question question = listing(order, size, Group::dihedral());
    const auto search = make_search(question, arrays);
    const Findings findings = solve_whole(*search);
    std::set<Packing> images;
    std::uint64_t weight = 0;
    for (const Packing& hit : stored_hits(findings, question)) {
      for (const Packing& member : orbit(hit)) images.insert(member);
      weight += search->weight(hit);
    }
    const std::vector<Packing> expected = by_reference(arrays, size);
    ASSERT_FALSE(expected.empty()) << order;
    EXPECT_EQ(std::vector(images.begin(), images.end()), expected) << order;
    EXPECT_EQ(weight, expected.size() * kWeightScale) << order;
    EXPECT_EQ(findings.tally.weight(), weight) << order;
  }
}

TEST_P(PackingKernel, EqualsTheReferenceOnPlantedSquaresUpToTheLargestOrder) {
  std::mt19937_64 random(3);
  for (const int order : {11, 16, 17, 18, 24, 25, 31, 32}) {
    std::set<Array> planted;
    for (int i = 0; i < 4; ++i) {
      for (const Array& array : random_completion(order, {}, order, random)) planted.insert(array);
    }
    const std::vector<Array> arrays(planted.begin(), planted.end());
    for (const int size : {order, order - 1, order - 2}) {
      const Question question = listing(order, size, Group::trivial());
      EXPECT_EQ(stored_hits(solve_whole(*make_search(question, arrays)), question),
                by_reference(arrays, size))
          << order;
    }
  }
}

// Buckets of several words, and lists of nodes that overflow their room.
TEST_P(PackingKernel, FindsAsManyInOneWindowAsByLists) {
  std::mt19937_64 random(4);
  const ArrayTable table(8, catalogue(8));
  std::set<Array> many;
  while (many.size() < 900) many.insert(random_completion(8, {}, 1, random).front());
  const ArrayTable long_buckets(8, std::vector(many.begin(), many.end()));
  for (const auto& [arrays, size] :
       {std::pair{&table, 4}, {&table, 6}, {&long_buckets, 7}, {&long_buckets, 3}}) {
    const Node node = choose_circle(*arrays, arrays->ids(), size).node_of(0, *arrays, arrays->ids());
    const auto digest = [&, arrays = arrays](double longest_buckets) {
      std::pair<std::uint64_t, std::uint64_t> count_and_sum;
      const PackingSink add = [&](std::span<const ArrayId> ids) {
        std::uint64_t product = 1;
        for (const ArrayId id : ids) product *= 2 * id + 1;
        count_and_sum = {count_and_sum.first + 1, count_and_sum.second + product};
        return true;
      };
      Explorer(*arrays, longest_buckets).explore(node, add, StopFlag(false));
      return count_and_sum;
    };
    const auto by_lists = digest(0);
    EXPECT_GT(by_lists.first, 1000U) << size;
    EXPECT_EQ(digest(1000), by_lists) << size;
  }
}

// A refutation never reaches the sink, so the window must look at the flag itself.
TEST_P(PackingKernel, NoticesAStopWithinAWindow) {
  const ArrayTable table(8, catalogue(8));
  Node node = choose_circle(table, table.ids(), 8).node_of(0, table, table.ids());
  ASSERT_TRUE(node.normalize() && fits_window(node, kLongestBuckets));
  for (const bool stopped : {false, true}) {
    int prefixes = 0;
    const PrefixSink count = [&](std::span<const ArrayId>, int) {
      ++prefixes;
      return true;
    };
    std::uint64_t steps = 0;
    EXPECT_EQ(make_vector_kernel(table)->search_window(node, count, StopFlag(stopped), steps), !stopped);
    EXPECT_EQ(prefixes == 0, stopped);
  }
}

TEST_P(PackingKernel, PassesItsSelfCheckAtEveryOrder) {
  for (int order = 1; order <= kMaxSearchOrder; ++order) {
    const Comparison outcome = check_kernel(order);
    EXPECT_EQ(outcome.disagreement, std::nullopt) << order;
    EXPECT_GT(outcome.solutions, 0U) << order;
  }
}

}  // namespace
}  // namespace costas::packing::test
