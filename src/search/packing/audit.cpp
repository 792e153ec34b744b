#include "packing/audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "packing/planner.hpp"
#include "packing/planting.hpp"
#include "packing/reference.hpp"

namespace costas::packing {
namespace {

using Answers = std::vector<std::vector<int>>;

/// The reference solver takes a fraction of a second on so many candidates: at the run's size, and at smaller
/// ones. The first is about what a window holds in a real run.
constexpr std::size_t kMostCandidates = 700;
constexpr std::size_t kMostForSmallerSizes = 160;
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
    Answers found;
    for (int pass = 0; pass < plan.passes(); ++pass) add_answers(plan.node_of(pass, table_, ids), found);
    return compare(std::move(found), reference_packings(arrays_, size), size);
  }

  /// One node's question, with the lanes and deadlines that the run gave it.
  void compare_node(Line line, const std::vector<int>& cells, const std::vector<int>& deadlines) {
    Node node;
    node.fill(table_, line, cells, table_.ids());
    node.deadlines = deadlines;
    Answers found;
    add_answers(node, found);

    Answers expected = reference_packings(arrays_, node.needed());
    std::erase_if(expected, [&](const std::vector<int>& packing) {
      std::vector<int> lanes;
      lanes.reserve(packing.size());
      for (const int id : packing)
        lanes.push_back(std::ranges::find(cells, table_.cell(id, line)) - cells.begin());
      std::ranges::sort(lanes);
      return !std::ranges::equal(lanes, deadlines, std::less_equal());
    });
    compare(std::move(found), expected, node.needed());
  }

 private:
  void add_answers(const Node& node, Answers& found) const {
    for (const std::vector<ArrayId>& ids : solve_(table_, node)) {
      std::ranges::sort(found.emplace_back(ids.begin(), ids.end()));
    }
  }

  std::size_t compare(Answers found, const Answers& expected, int size) {
    std::ranges::sort(found);
    ++outcome_.subtrees;
    outcome_.solutions += expected.size();
    if (found != expected && !outcome_.disagreement) {
      outcome_.disagreement = fmt::format(
          "among {} arrays of order {}, the kernel's {} packings of {} are not the reference solver's {}",
          arrays_.size(), table_.order(), found.size(), size, expected.size());
    }
    return expected.size();
  }

  std::vector<Array> arrays_;
  ArrayTable table_;
  const NodeSolver& solve_;
  Comparison& outcome_;
};

/// A random walk down from a unit.
class Walk {
 public:
  Walk(const ArrayTable& table, const Tree& tree, UnitId unit, std::uint64_t seed)
      : table_(table), explorer_(table), random_(seed) {
    const Pass& pass = tree.pass_of(unit);
    const Root& root = tree.root_of(pass);
    node = tree.node_of(pass, explorer_);
    root.plan.cells_of(pass.number, cells);
    taken_ = {root.array};
    if (node.needed() > 1) take(node.candidates[unit - pass.first_unit], 0);
  }

  /// Goes down until the node is small, and returns its candidates; a sample of them if it stays large.
  std::set<Array> descend(std::size_t most) {
    std::vector<ArrayId> members = node.members();
    while (members.size() > most && node.needed() > 1) {
      const int lane = static_cast<int>(random_() % (node.deadlines.front() + 1));
      const std::span<const ArrayId> branches = node.in(node.lanes[lane]);
      if (branches.empty()) break;
      take(branches[random_() % branches.size()], lane);
      members = node.members();
    }
    std::ranges::shuffle(members, random_);
    members.resize(std::min(members.size(), most));
    const Packing arrays = table_.arrays(members);
    return {arrays.begin(), arrays.end()};
  }

  /// Adds made-up answers to the node. Each takes a random choice of lanes that meets the deadlines.
  void plant(std::set<Array>& arrays) {
    const int order = table_.order();
    const Packing taken = table_.arrays(taken_);
    for (int i = 0; i < kPlantedPackings; ++i) {
      const Packing rest = random_completion(order, taken, order - static_cast<int>(taken.size()), random_);
      const ArrayTable made(order, rest);
      int lane = -1;
      for (const int deadline : node.deadlines) {
        lane += 1 + static_cast<int>(random_() % (deadline - lane));
        for (const ArrayId id : made.ids()) {
          if (made.cell(id, node.line) == cells[lane]) arrays.insert(rest[id]);
        }
      }
    }
  }

  Node node;
  /// The cell of each lane.
  std::vector<int> cells;

 private:
  void take(ArrayId id, int lane) {
    Node child;
    explorer_.make_child(node, {&id, 1}, lane, child);
    node = std::move(child);
    cells.erase(cells.begin(), cells.begin() + lane + 1);
    taken_.push_back(id);
  }

  const ArrayTable& table_;
  Explorer explorer_;
  std::mt19937_64 random_;
  std::vector<ArrayId> taken_;
};

}  // namespace

std::vector<std::vector<ArrayId>> solve_with_kernel(const ArrayTable& table, const Node& node) {
  std::vector<std::vector<ArrayId>> answers;
  const PackingSink keep = [&](std::span<const ArrayId> ids) {
    answers.emplace_back(ids.begin(), ids.end());
    return true;
  };
  Explorer(table).explore(node, keep, StopFlag(false));
  return answers;
}

Comparison audit_unit(const ArrayTable& table, const Tree& tree, UnitId unit, std::uint64_t seed,
                      const NodeSolver& solve) {
  Walk walk(table, tree, unit, seed);
  if (walk.node.needed() == 0) return check_kernel(table.order(), solve);  // the unit is a root alone

  // With many holes the answers are too many to list on a long list.
  const bool is_loose = 2 * (walk.node.needed() + 2) < table.order();
  Comparison outcome;
  std::set<Array> arrays = walk.descend(is_loose ? kMostForSmallerSizes : kMostCandidates);
  walk.plant(arrays);
  Trial(table.order(), arrays, solve, outcome).compare_node(walk.node.line, walk.cells, walk.node.deadlines);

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
