#include "packing/audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "packing/circle_choice.hpp"
#include "packing/planting.hpp"
#include "packing/random_descent.hpp"
#include "packing/reference.hpp"

namespace costas::packing {
namespace {

using Answers = std::vector<std::vector<int>>;

/// The reference solver takes a fraction of a second on this many candidates when it seeks packings of the
/// run's size. It is about what a window holds in a real run.
constexpr std::size_t kMostCandidates = 700;
/// The same for smaller sizes, at which packings are many.
constexpr std::size_t kMostForSmallerSizes = 160;
/// Makes even a short list pass through several levels of lists before its window.
constexpr double kShortBuckets = 1.5;
constexpr int kPlantedPackings = 6;
constexpr std::size_t kEnoughSolutions = 100;

/// A small list, and the comparisons made on it.
class Trial {
 public:
  Trial(int order, const std::set<Array>& arrays, const NodeSolver& solve, Comparison& outcome)
      : arrays_(arrays.begin(), arrays.end()), table_(order, arrays_), solve_(solve), outcome_(outcome) {}

  /// The whole question, through the passes of a new circle. Returns the number of solutions.
  std::size_t compare_passes(int size) {
    const std::vector<ArrayId> ids = table_.ids();
    const CellCircle circle = choose_circle(table_, ids, size);
    const Answers expected = reference_packings(arrays_, size);
    for (const double longest_buckets : {kLongestBuckets, kShortBuckets}) {
      Answers found;
      for (int pass = 0; pass < circle.passes(); ++pass)
        add_answers(circle.node_of(pass, table_, ids), longest_buckets, found);
      compare(std::move(found), expected, size);
    }
    return expected.size();
  }

  /// One node's question, with the buckets and deadlines that the run gave it.
  void compare_node(const RandomDescent& descent) {
    const Node node = node_like(descent);
    Answers expected = reference_packings(arrays_, node.needed());
    std::erase_if(expected, [&](const std::vector<int>& packing) {
      std::vector<std::ptrdiff_t> buckets;
      buckets.reserve(packing.size());
      for (const int id : packing)
        buckets.push_back(std::ranges::find(descent.cells, table_.cell(id, node.line)) -
                          descent.cells.begin());
      std::ranges::sort(buckets);
      return !std::ranges::equal(buckets, node.deadlines, std::less_equal());
    });
    Answers found;
    add_answers(node, kLongestBuckets, found);
    compare(std::move(found), expected, node.needed());
  }

  /// For a node too large for the reference solver: checks that the kernel finds the planted packings.
  void find_planted(const RandomDescent& descent, const std::set<Packing>& planted) {
    const Node node = node_like(descent);
    std::set<Packing> missing = planted;
    for (std::vector<ArrayId> ids : solve_(table_, node, kLongestBuckets)) {
      std::ranges::sort(ids);
      missing.erase(table_.arrays(ids));
    }
    note(planted.size(), missing.empty(),
         fmt::format("missed {} of {} planted packings", missing.size(), planted.size()));
  }

 private:
  [[nodiscard]] Node node_like(const RandomDescent& descent) const {
    Node node;
    node.fill(table_, descent.node.line, descent.cells, table_.ids());
    node.deadlines = descent.node.deadlines;
    return node;
  }

  void add_answers(const Node& node, double longest_buckets, Answers& found) const {
    for (const std::vector<ArrayId>& ids : solve_(table_, node, longest_buckets)) {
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
                                                    double longest_buckets) {
  std::vector<std::vector<ArrayId>> answers;
  const PackingSink keep = [&](std::span<const ArrayId> ids) {
    answers.emplace_back(ids.begin(), ids.end());
    return true;
  };
  Explorer(table, longest_buckets).explore(node, keep, StopFlag(false));
  return answers;
}

Comparison audit_unit(const ArrayTable& table, const Tree& tree, UnitId unit, std::uint64_t seed,
                      const NodeSolver& solve) {
  RandomDescent descent(table, tree, unit, seed);
  if (descent.node.needed() == 0) return check_kernel(table.order(), solve);  // the unit is a root alone

  Comparison outcome;
  std::set<Array> arrays;
  if (descent.has_few_answers()) {
    // 1. The whole unit, just as the run searched it.
    arrays = descent.descend(table.size());
    const std::set<Packing> planted = descent.plant(arrays, kPlantedPackings);
    Trial(table.order(), arrays, solve, outcome).find_planted(descent, planted);

    // 2. A subtree of about the size of a window.
    arrays = descent.descend(kMostCandidates);
    descent.plant(arrays, kPlantedPackings);
    Trial(table.order(), arrays, solve, outcome).compare_node(descent);
  }

  // 3. A smaller subtree, asked for fewer and fewer arrays until it has many answers.
  arrays = descent.descend(kMostForSmallerSizes);
  Trial smaller(table.order(), arrays, solve, outcome);
  for (int size = descent.node.needed(); size >= 1; --size) {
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
