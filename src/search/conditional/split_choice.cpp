// Shards on different machines must choose the same split, so the model uses only + - * /, as IEEE 754 fixes
// them.
#include "conditional/split_choice.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "conditional/piece_walker.hpp"
#include "costas/core/errors.hpp"

namespace costas::conditional {
namespace {

// Costs are rough nanoseconds.
constexpr double kCostOfANode = 200;
constexpr double kCostOfATest = 2;
constexpr double kCostOfAHit = 400;
constexpr double kGainOfTheVectorKernel = 20;
/// On average. The first branches of a node keep the most candidates, and may cost a hundred times as much.
constexpr double kCostOfAUnit = 2e7;
/// A unit begins with the path to it, which should be a small part of its cost.
constexpr double kPathsInAUnit = 10;
/// Even a short search is cut up, so that several workers or shards each have some of it.
constexpr double kFewestUnits = 64;

constexpr double kCostOfSampling = 1e8;
constexpr int kFewestPaths = 3;
constexpr int kMostPaths = 400;

/// Sums over random paths, each of which is an unbiased estimate of the whole tree.
struct TreeSample {
  int paths = 0;
  /// The nodes of each level.
  std::vector<double> nodes;
  double cost_of_tree = 0;
  double cost_of_paths = 0;
};

void add_path(PieceTree& tree, const PieceNode& root, std::size_t branches, int order,
              std::mt19937_64& random, TreeSample& sample) {
  std::array<PieceNode, 2> in_turn;
  const PieceNode* node = &root;
  double like_nodes = 1;
  for (std::size_t level = 1; branches != 0; ++level) {
    PieceNode& child = in_turn[level % 2];
    const std::size_t branch = random() % branches;
    tree.make_child(*node, branch, child);
    like_nodes *= static_cast<double>(branches);
    if (sample.nodes.size() <= level) sample.nodes.resize(level + 1);
    sample.nodes[level] += like_nodes;

    double cost =
        kCostOfANode + kCostOfATest * static_cast<double>(node->count - branch + child.count * order);
    sample.cost_of_paths += cost;
    if (tree.is_ordinary(*node)) cost /= kGainOfTheVectorKernel;
    if (child.needed == 0) cost = kCostOfAHit;
    sample.cost_of_tree += like_nodes * cost;
    branches = child.needed == 0 ? 0 : tree.choose_branches(child);
    node = &child;
  }
  sample.nodes[0] += 1;
  ++sample.paths;
}

}  // namespace

Split choose_split(const Pieces& pieces, const Question& question) {
  PieceTree tree(pieces, question);
  PieceNode root = tree.root();
  const std::size_t branches = tree.choose_branches(root);
  if (branches == 0) return split_with({}, 1);

  TreeSample sample;
  std::mt19937_64 random(1);
  while (sample.paths < kFewestPaths ||
         (sample.paths < kMostPaths && sample.cost_of_paths < kCostOfSampling)) {
    add_path(tree, root, branches, question.order, random, sample);
  }
  const double cost_of_unit = std::max(kCostOfAUnit, kPathsInAUnit * sample.cost_of_paths / sample.paths);
  const double wanted = std::max(sample.cost_of_tree / sample.paths / cost_of_unit, kFewestUnits);

  std::vector<std::uint32_t> moduli;
  UnitId units = 1;
  for (std::size_t level = 1; level < sample.nodes.size() && static_cast<double>(units) < wanted; ++level) {
    const double mean_branches = sample.nodes[level] / sample.nodes[level - 1];
    const auto modulus =
        static_cast<std::uint32_t>(std::ceil(std::min(mean_branches, wanted / static_cast<double>(units))));
    if (modulus > UnitDigits::kMostUnits / units) {
      // The units stay far too large, but that does no harm if the first solution ends the search.
      if (question.goal == Goal::first) break;
      throw InputError(
          "the solutions that meet this condition are far too many to count or list; ask for the first only");
    }
    moduli.push_back(modulus);
    units *= modulus;
  }
  return split_with(std::move(moduli), 1);
}

}  // namespace costas::conditional
