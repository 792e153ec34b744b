#include <bit>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "costas/search/symmetric_packing.hpp"
#include "packing/audit.hpp"
#include "search/packing_support.hpp"

namespace costas::packing::test {
namespace {

bool meets_deadlines(const CellCircle& circle, int pass, unsigned covered) {
  std::vector<int> cells;
  std::vector<int> deadlines;
  circle.cells_of(pass, cells);
  circle.deadlines_of(pass, deadlines);
  std::vector<int> buckets;
  for (int bucket = 0; bucket < std::ssize(cells); ++bucket) {
    if ((covered >> cells[bucket] & 1) != 0) buckets.push_back(bucket);
  }
  return std::ranges::equal(buckets, deadlines, std::less_equal());
}

TEST(PackingCircle, PutsEveryPatternOfHolesInExactlyOnePass) {
  constexpr int kCells = 9;
  for (unsigned cuts = 0; cuts < 1U << (kCells - 1); ++cuts) {
    CellCircle circle{{}, {{}}};
    for (int cell = 0; cell < kCells; ++cell) {
      circle.arcs.back().push_back(cell);
      if ((cuts >> cell & 1) != 0) circle.arcs.emplace_back();
    }
    for (unsigned covered = 0; covered < 1U << kCells; ++covered) {
      if (std::popcount(covered) != kCells + 1 - circle.passes()) continue;
      int passes = 0;
      for (int pass = 0; pass < circle.passes(); ++pass)
        passes += meets_deadlines(circle, pass, covered) ? 1 : 0;
      ASSERT_EQ(passes, 1) << cuts << " " << covered;
    }
  }
}

TEST(PackingTree, GivesTheSameHitsHoweverItsUnitsAreGrouped) {
  const Question question = listing(9, 8, Group::dihedral());
  const auto search = make_search(question, catalogue(9));
  const Findings whole = solve_whole(*search);
  const auto resumed = make_search(question, catalogue(9), search->split());
  const auto solver = resumed->solver();
  Findings pieces;
  for (UnitId unit = search->units(); unit-- > 0;)
    ASSERT_TRUE(solver->solve(unit, unit + 1, pieces, StopFlag(false)));
  ASSERT_GT(whole.tally.hits, 0U);
  EXPECT_EQ(pieces.tally, whole.tally);
  EXPECT_EQ(stored_hits(pieces, question), stored_hits(whole, question));
}

// Run folders rest on this: a stored split must name the same units in every release.
TEST(PackingTree, ReadsAStoredSplitOfVersion1) {
  const std::vector<Array> arrays = catalogue(5);
  const Split split{1, 1, {37, 0, 4, 3, 2, 0, 1, 1,  4, 1, 2, 36, 0, 2, 2,  2, 4, 3, 1, 1, 39, 0,
                           0,  2, 2, 2, 1, 1, 3, 31, 0, 0, 1, 2,  2, 1, 22, 0, 0, 1, 2, 1, 3}};
  const auto search = make_search(listing(5, 3, Group::dihedral()), arrays, split);
  std::vector<std::uint64_t> hits_by_unit;
  for (UnitId unit = 0; unit < search->units(); ++unit) {
    Findings findings;
    search->solver()->solve(unit, unit + 1, findings, StopFlag(false));
    hits_by_unit.push_back(findings.tally.hits);
  }
  EXPECT_EQ(hits_by_unit,
            (std::vector<std::uint64_t>{2, 5, 5, 3, 3, 3, 1, 3, 3, 2, 3, 3, 3, 1, 2, 2, 2, 2, 2, 0, 1}));
  EXPECT_EQ(solve_whole(*search).tally.weight(), by_reference(arrays, 3).size() * kWeightScale);
}

TEST(PackingTree, RefusesASplitThatWouldLoseWork) {
  const Question question = listing(7, 6, Group::dihedral());
  const Split good = make_search(question, catalogue(7))->split();
  const std::uint64_t weight = solve_whole(*make_search(question, catalogue(7))).tally.weight();
  int refused = 0;
  for (std::size_t i = 0; i < good.data.size(); ++i) {
    Split changed = good;
    changed.data[i] ^= 1;
    Split cut = good;
    cut.data.resize(i);
    for (const Split& split : {changed, cut}) {
      try {
        EXPECT_EQ(solve_whole(*make_search(question, catalogue(7), split)).tally.weight(), weight) << i;
      } catch (const InputError&) {
        ++refused;
      }
    }
  }
  EXPECT_GT(refused, std::ssize(good.data));
  EXPECT_THROW((void)make_search(question, catalogue(7), Split{2, 1, good.data}), InputError);
}

TEST(PackingTree, RefusesAListThatIsNotClosedOrNotOfPermutations) {
  std::vector<Array> arrays = catalogue(5);
  arrays.pop_back();
  EXPECT_THROW((void)make_search(listing(5, 4, Group::dihedral()), arrays), InputError);
  arrays.push_back(Array::from_one_based({5, 5, 1, 2, 3}));
  EXPECT_THROW((void)make_search(listing(5, 4, Group::trivial()), arrays), InputError);
}

TEST(PackingTree, TellsWhichHitsExtend) {
  const Findings short_of_it = solve_whole(*make_search(listing(7, 5, Group::dihedral()), catalogue(7)));
  EXPECT_GT(short_of_it.tally.extendable, 0U);
  EXPECT_EQ(short_of_it.larger.size(), 6U);
  EXPECT_EQ(overlap_fault(short_of_it.larger), std::nullopt);
  const Findings greatest = solve_whole(*make_search(listing(7, 6, Group::dihedral()), catalogue(7)));
  EXPECT_GT(greatest.tally.hits, 0U);
  EXPECT_EQ(greatest.tally.extendable, 0U);
}

TEST(PackingTree, RecordsEachUnitByItselfWhereHitsAreMany) {
  const auto crowded = make_search(listing(12, 6, Group::dihedral()), catalogue(12));
  ASSERT_GT(crowded->units(), 1000U);  // with few units, each would be a block in any case
  EXPECT_EQ(crowded->split().units_per_block, 1U);
  EXPECT_GT(make_search(listing(12, 12, Group::dihedral()), catalogue(12))->split().units_per_block, 1U);
}

TEST(PackingTree, StopsWhenAsked) {
  const auto search = make_search(listing(10, 9, Group::dihedral()), catalogue(10));
  Findings findings;
  EXPECT_FALSE(search->solver()->solve(0, search->units(), findings, StopFlag(true)));
}

/// Disjoint permutations through the corners (the first two) and their neighbours (the next two). The first
/// roots lie on those cells, so a packing that leaves them empty falls late in the tree.
Packing holes_at_the_corners(int order, int count, std::mt19937_64& random) {
  const int last = order - 1;
  const std::vector<std::vector<Cell>> cells = {{{0, 0}, {last, last}},
                                                {{0, last}, {last, 0}},
                                                {{0, 1}, {1, 0}, {last, last - 1}, {last - 1, last}},
                                                {{0, last - 1}, {1, last}, {last, 1}, {last - 1, 0}}};
  Packing holes;
  do {
    holes = random_completion(order, {}, count, random);
    for (int i = 0; i < count; ++i) {
      for (const Cell cell : cells[i]) {
        holes[i].set(image(holes[i], Symmetry::transpose)[cell.column], holes[i][cell.row]);
        holes[i].set(cell.row, cell.column);
      }
    }
  } while (overlap_fault(holes));
  return holes;
}

/// Plants packings of 13 in a catalogue that has none, and searches for each just the units in which one of
/// its images could fall: those whose root and first array it holds.
void expect_planted_packings_found(int order, int plantings) {
  constexpr int kSize = 13;
  std::mt19937_64 random(order);
  std::vector<Array> arrays = catalogue(order);
  std::vector<Packing> planted;
  for (int i = 0; i < plantings; ++i) {
    planted.push_back(
        random_completion(order, holes_at_the_corners(order, 2 * (i % 3), random), kSize, random));
    arrays.insert(arrays.end(), planted.back().begin(), planted.back().end());
  }
  arrays = closure(arrays);
  const Question question = listing(order, kSize, Group::dihedral());
  const auto search = make_search(question, arrays);
  const ArrayTable table(order, arrays);
  const Images images(table, question.group);
  const Tree tree(table, images, question, search->split());
  const Explorer explorer(table);
  const auto solver = search->solver();

  std::set<UnitId> tenths_of_the_tree;
  for (const Packing& packing : planted) {
    bool found = false;
    for (const Packing& member : orbit(packing)) {
      if (search->weight(member) == 0) continue;
      const auto holds = [&](ArrayId id) { return std::ranges::binary_search(member, arrays[id]); };
      for (UnitId first = 0; first < tree.units(); first = tree.pass_of(first).end_unit) {
        const Pass& pass = tree.pass_of(first);
        if (!holds(tree.root_of(pass).array)) continue;
        const Node node = tree.node_of(pass, explorer);
        for (UnitId unit = first; unit < pass.end_unit; ++unit) {
          if (!holds(node.candidates[unit - first])) continue;
          Findings findings;
          solver->solve(unit, unit + 1, findings, StopFlag(false));
          if (!std::ranges::binary_search(stored_hits(findings, question), member)) continue;
          found = true;
          tenths_of_the_tree.insert(unit * 10 / tree.units());
        }
      }
    }
    EXPECT_TRUE(found);
  }
  EXPECT_GE(tenths_of_the_tree.size(), 8U);
}

TEST(PackingTree, FindsPackingsPlantedAtOrder17) { expect_planted_packings_found(17, 60); }
TEST(PackingTree, FindsPackingsPlantedAtOrder20) { expect_planted_packings_found(20, 60); }

TEST(PackingAudit, CatchesAKernelThatSkipsBranchesInARefutation) {
  const ArrayTable table(11, catalogue(11));
  const Images images(table, Group::dihedral());
  const Tree tree(table, images, {Subject::packings, 11, 11, Group::dihedral(), Goal::first}, std::nullopt);
  const NodeSolver skipping = [](const ArrayTable& arrays, Node node, double longest_buckets) {
    --node.buckets.back().end;
    return solve_with_kernel(arrays, node, longest_buckets);
  };
  int caught = 0;
  for (UnitId i = 0; i < 10; ++i) {
    const Comparison sound = audit_unit(table, tree, tree.units() * i / 10, i);
    EXPECT_EQ(sound.disagreement, std::nullopt);
    EXPECT_GT(sound.solutions, 0U);
    caught += audit_unit(table, tree, tree.units() * i / 10, i, skipping).disagreement ? 1 : 0;
  }
  EXPECT_GE(caught, 8);
  EXPECT_NE(check_kernel(11, skipping).disagreement, std::nullopt);
}

TEST(SymmetricPacking, GivesOneArrayIfStoppedAtOnce) {
  EXPECT_EQ(symmetric_packing(catalogue(17), Group::dihedral(), StopFlag(true)).size(), 1U);
}

TEST(SymmetricPacking, ReachesTwelveAtOrder19) {
  const std::vector<Array> arrays = catalogue(19);
  const Packing packing = symmetric_packing(arrays, Group::dihedral(), StopFlag(false));
  EXPECT_EQ(packing.size(), 12U);
  EXPECT_EQ(overlap_fault(packing), std::nullopt);
  EXPECT_TRUE(std::ranges::includes(arrays, packing));
}

}  // namespace
}  // namespace costas::packing::test
