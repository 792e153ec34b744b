#include <bit>
#include <numeric>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "costas/search/symmetric_packing.hpp"
#include "packing/audit.hpp"
#include "search/packing_support.hpp"

namespace costas::packing::test {
namespace {

bool meets_deadlines(const Plan& plan, int pass, unsigned covered) {
  std::vector<int> cells;
  std::vector<int> deadlines;
  plan.cells_of(pass, cells);
  plan.deadlines_of(pass, deadlines);
  std::vector<int> lanes;
  for (int lane = 0; lane < std::ssize(cells); ++lane) {
    if ((covered >> cells[lane] & 1) != 0) lanes.push_back(lane);
  }
  return std::ranges::equal(lanes, deadlines, std::less_equal());
}

TEST(PackingPlan, PutsEveryPatternOfHolesInExactlyOnePass) {
  constexpr int kCells = 9;
  for (unsigned cuts = 0; cuts < 1U << (kCells - 1); ++cuts) {
    Plan plan{{}, {{}}};
    for (int cell = 0; cell < kCells; ++cell) {
      plan.groups.back().push_back(cell);
      if ((cuts >> cell & 1) != 0) plan.groups.emplace_back();
    }
    for (unsigned covered = 0; covered < 1U << kCells; ++covered) {
      if (std::popcount(covered) != kCells + 1 - plan.passes()) continue;
      int passes = 0;
      for (int pass = 0; pass < plan.passes(); ++pass) passes += meets_deadlines(plan, pass, covered) ? 1 : 0;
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
  EXPECT_EQ(hits_of(pieces, question), hits_of(whole, question));
}

// Run folders rest on this: a stored split must name the same units in every release.
TEST(PackingTree, ReadsAStoredSplitOfVersion1) {
  const std::vector<Array> arrays = catalogue(4);
  const Question question = listing(4, 3, Group::dihedral());
  const Split split{1, 1, {0, 0, 0, 1, 3, 3, 1, 2, /* next root */ 1, 1, 0, 0}};
  const auto search = make_search(question, arrays, split);
  EXPECT_EQ(solve_whole(*search).tally.weight(), by_reference(arrays, 3).size() * kWeightScale);
  EXPECT_EQ(search->units(), 2U);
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

TEST(PackingTree, StopsWhenAsked) {
  const auto search = make_search(listing(10, 9, Group::dihedral()), catalogue(10));
  Findings findings;
  EXPECT_FALSE(search->solver()->solve(0, search->units(), findings, StopFlag(true)));
}

/// Plants packings of 13 in a catalogue that has none, and searches for each just the units in which one of
/// its images could fall: those whose root and first array it holds.
void expect_planted_packings_found(int order, int plantings) {
  constexpr int kSize = 13;
  std::mt19937_64 random(order);
  std::vector<Array> arrays = catalogue(order);
  std::vector<Packing> planted;
  for (int i = 0; i < plantings; ++i) {
    Packing& packing = planted.emplace_back(1, arrays[random() % arrays.size()]);
    for (const Array& array : random_completion(order, packing, kSize - 1, random)) packing.push_back(array);
    arrays.insert(arrays.end(), packing.begin(), packing.end());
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
          if (!std::ranges::binary_search(hits_of(findings, question), member)) continue;
          found = true;
          tenths_of_the_tree.insert(unit * 10 / tree.units());
        }
      }
    }
    EXPECT_TRUE(found);
  }
  EXPECT_GE(tenths_of_the_tree.size(), 6U);
}

TEST(PackingTree, FindsPackingsPlantedAtOrder17) { expect_planted_packings_found(17, 40); }
TEST(PackingTree, FindsPackingsPlantedAtOrder20) { expect_planted_packings_found(20, 40); }

TEST(PackingAudit, CatchesAKernelThatSkipsBranchesInARefutation) {
  const ArrayTable table(11, catalogue(11));
  const Images images(table, Group::dihedral());
  const Tree tree(table, images, {Subject::packings, 11, 11, Group::dihedral(), Goal::first}, std::nullopt);
  const NodeSolver skipping = [](const ArrayTable& arrays, Node node, double longest_lanes) {
    --node.lanes.back().end;
    return solve_with_kernel(arrays, node, longest_lanes);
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

TEST(SymmetricPacking, ReachesTwelveAtOrder19) {
  const std::vector<Array> arrays = catalogue(19);
  const Packing packing = symmetric_packing(arrays, Group::dihedral(), StopFlag(false));
  EXPECT_EQ(packing.size(), 12U);
  EXPECT_EQ(overlap_fault(packing), std::nullopt);
  EXPECT_TRUE(std::ranges::includes(arrays, packing));
}

}  // namespace
}  // namespace costas::packing::test
