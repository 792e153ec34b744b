#include "packing/audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "packing/planner.hpp"
#include "packing/planting.hpp"
#include "packing/reference.hpp"
#include "packing/walk.hpp"

namespace costas::packing {
namespace {

using Answers = std::vector<std::vector<int>>;

/// The reference solver takes a fraction of a second on so many candidates: at the run's size, and at smaller
/// ones. The first is about what a window holds in a real run.
constexpr std::size_t kMostCandidates = 700;
constexpr std::size_t kMostForSmallerSizes = 160;
/// Makes even a short list pass through several levels of lists before its window.
constexpr double kShortLanes = 1.5;
constexpr int kPlantedPackings = 6;
constexpr std::size_t kEnoughSolutions = 100;

/// A small list, and the comparisons made on it.
class Trial {
 public:
  Trial(int order, const std::set<Array>& arrays, const NodeSolver& solve, Comparison& outcome)
      : arrays_(arrays.begin(), arrays.end()), table_(order, arrays_), solve_(solve), outcome_(outcome) {}

  /// The whole question, through the passes of a new plan. Returns the number of solutions.
  std::size_t compare_passes(int size) {
    const std::vector<ArrayId> ids = table_.ids();
    const Plan plan = choose_plan(table_, ids, size);
    const Answers expected = reference_packings(arrays_, size);
    for (const double longest_lanes : {kLongestLanes, kShortLanes}) {
      Answers found;
      for (int pass = 0; pass < plan.passes(); ++pass)
        add_answers(plan.node_of(pass, table_, ids), longest_lanes, found);
      compare(std::move(found), expected, size);
    }
    return expected.size();
  }

  /// One node's question, with the lanes and deadlines that the run gave it.
  void compare_node(const Walk& walk) {
    const Node node = node_like(walk);
    Answers expected = reference_packings(arrays_, node.needed());
    std::erase_if(expected, [&](const std::vector<int>& packing) {
      std::vector<std::ptrdiff_t> lanes;
      lanes.reserve(packing.size());
      for (const int id : packing)
        lanes.push_back(std::ranges::find(walk.cells, table_.cell(id, node.line)) - walk.cells.begin());
      std::ranges::sort(lanes);
      return !std::ranges::equal(lanes, node.deadlines, std::less_equal());
    });
    Answers found;
    add_answers(node, kLongestLanes, found);
    compare(std::move(found), expected, node.needed());
  }

  /// For a node beyond the reference solver: are the planted packings among the kernel's answers?
  void find_planted(const Walk& walk, const std::set<Packing>& planted) {
    const Node node = node_like(walk);
    std::set<Packing> missing = planted;
    for (std::vector<ArrayId> ids : solve_(table_, node, kLongestLanes)) {
      std::ranges::sort(ids);
      missing.erase(table_.arrays(ids));
    }
    note(planted.size(), missing.empty(),
         fmt::format("missed {} of {} planted packings", missing.size(), planted.size()));
  }

 private:
  [[nodiscard]] Node node_like(const Walk& walk) const {
    Node node;
    node.fill(table_, walk.node.line, walk.cells, table_.ids());
    node.deadlines = walk.node.deadlines;
    return node;
  }

  void add_answers(const Node& node, double longest_lanes, Answers& found) const {
    for (const std::vector<ArrayId>& ids : solve_(table_, node, longest_lanes)) {
      std::ranges::sort(found.emplace_back(ids.begin(), ids.end()));
    }
  }

  void compare(Answers found, const Answers& expected, int size) {
    std::ranges::sort(found);
    note(expected.size(), found == expected,
         fmt::format("found {} packings of {}, which are not the reference solver's {}", found.size(), size,
                     expected.size()));
  }

  void note(std::size_t solutions, bool agrees, const std::string& otherwise) {
    ++outcome_.subtrees;
    outcome_.solutions += solutions;
    if (agrees || outcome_.disagreement) return;
    outcome_.disagreement =
        fmt::format("among {} arrays of order {}, the kernel {}", arrays_.size(), table_.order(), otherwise);
  }

  std::vector<Array> arrays_;
  ArrayTable table_;
  const NodeSolver& solve_;
  Comparison& outcome_;
};

}  // namespace

std::vector<std::vector<ArrayId>> solve_with_kernel(const ArrayTable& table, const Node& node,
                                                    double longest_lanes) {
  std::vector<std::vector<ArrayId>> answers;
  const PackingSink keep = [&](std::span<const ArrayId> ids) {
    answers.emplace_back(ids.begin(), ids.end());
    return true;
  };
  Explorer(table, longest_lanes).explore(node, keep, StopFlag(false));
  return answers;
}

Comparison audit_unit(const ArrayTable& table, const Tree& tree, UnitId unit, std::uint64_t seed,
                      const NodeSolver& solve) {
  Walk walk(table, tree, unit, seed);
  if (walk.node.needed() == 0) return check_kernel(table.order(), solve);  // the unit is a root alone

  Comparison outcome;
  std::set<Array> arrays;
  if (walk.has_few_answers()) {
    // 1. The whole unit, just as the run searched it.
    arrays = walk.descend(table.size());
    const std::set<Packing> planted = walk.plant(arrays, kPlantedPackings);
    Trial(table.order(), arrays, solve, outcome).find_planted(walk, planted);

    // 2. A subtree of about the size of a window.
    arrays = walk.descend(kMostCandidates);
    walk.plant(arrays, kPlantedPackings);
    Trial(table.order(), arrays, solve, outcome).compare_node(walk);
  }

  // 3. A smaller subtree, asked for fewer and fewer arrays until it has many answers.
  arrays = walk.descend(kMostForSmallerSizes);
  Trial smaller(table.order(), arrays, solve, outcome);
  for (int size = walk.node.needed(); size >= 1; --size) {
    if (smaller.compare_passes(size) >= kEnoughSolutions) break;
  }
  return outcome;
}

Comparison check_kernel(int order, const NodeSolver& solve) {
  constexpr int kSquares = 3;
  std::mt19937_64 random(1);
  std::set<Array> arrays;
  for (int i = 0; i < kSquares; ++i) {
    const Packing square = random_completion(order, {}, order, random);
    arrays.insert(square.begin(), square.end());
  }
  Comparison outcome;
  Trial trial(order, arrays, solve, outcome);
  trial.compare_passes(order);
  trial.compare_passes(std::max(order - 1, 1));
  trial.compare_passes(2);
  return outcome;
}

}  // namespace costas::packing
