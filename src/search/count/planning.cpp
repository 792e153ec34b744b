#include "count/planning.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "core/invariant.hpp"
#include "count/tree.hpp"

namespace costas::count {
namespace {

// Costs are in nodes of the walk, which take some nanoseconds each.
constexpr double kLeastUnitCost = 1e3;
constexpr double kGreatestUnitCost = 3e7;
constexpr double kCandidatesReadForNode = 1000;
constexpr double kEnoughUnits = 4096;
/// The master keeps a digest of each block.
constexpr UnitId kMostBlocks = UnitId{1} << 21;

/// It is fitted to timings of both ways at orders 11 to 21, and so also makes up for the model's errors.
constexpr double kCostOfListingOne = 3000;
/// A walk that costs less is over before the packing search is set up.
constexpr double kCheapWalk = 1e6;

/// The share of all permutations that avoid this many disjoint ones, roughly. Library functions such as exp()
/// may round differently on another machine, so none is used.
double share_avoiding(int arrays, int order) {
  if (arrays >= order) return 0;
  const double excess = 0.5 * arrays / (order - arrays);
  double share = 1 + excess + excess * excess / 2;
  for (int row = 0; row < order; ++row) share *= static_cast<double>(order - arrays) / order;
  return share;
}

/// If order + 1 is prime, the Welch arrays make a hundred Latin squares or more. Their parts are packings
/// that a model of random permutations knows nothing of.
double parts_of_welch_squares(int order, int size) {
  for (int divisor = 2; divisor <= order; ++divisor) {
    if ((order + 1) % divisor == 0) return 0;
  }
  double parts = 100;
  for (int i = 0; i < size; ++i) parts *= static_cast<double>(order - i) / (i + 1);
  return parts;
}

/// Some candidates that are disjoint from the arrays already taken, modelled as random permutations.
struct Model {
  const Question& question;
  double candidates = 0;
  int taken = 0;
  /// The arrays in a piece.
  int length = 1;

  [[nodiscard]] double choices_after(int pieces) const {
    return candidates * share_avoiding(taken + pieces * length, question.order) /
           share_avoiding(taken, question.order);
  }

  [[nodiscard]] double packings(int pieces) const {
    double count = 1;
    for (int i = 0; i < pieces; ++i) count *= choices_after(i) / (i + 1);
    return count;
  }

  [[nodiscard]] int most_pieces() const { return (greatest_size(question) - taken) / length; }

  /// The walk visits a packing only if enough cells of a row come after its last piece.
  [[nodiscard]] double cost() const {
    const int cells = question.order - taken;
    const int least_pieces = (question.least_size - taken) / length;
    double nodes = 1;
    for (int pieces = 1; pieces < most_pieces(); ++pieces) {
      const int reserved = std::max(1, least_pieces - pieces);
      double visited = packings(pieces);
      for (int i = 0; i < pieces; ++i)
        visited *= std::max(0.0, 1 - static_cast<double>(reserved) / (cells - i));
      // At the last depth a node reads a set of the length that it had two depths before.
      const bool is_last = pieces + 1 == most_pieces() && pieces > 1;
      nodes += visited * (is_last ? 1 + choices_after(pieces - 2) / kCandidatesReadForNode : 1);
    }
    return nodes;
  }
};

/// The number of arrays outside the `size - 1` fullest cells of a line. Every packing includes one of them.
std::uint64_t arrays_outside_fullest(packing::CellCounts counts, int size) {
  std::ranges::sort(counts, std::greater());
  return std::accumulate(counts.begin() + std::min(size - 1, kMaxSearchOrder), counts.end(),
                         std::uint64_t{0});
}

/// The roots, and a model of each part of the walk.
struct Outline {
  int row = 0;
  std::vector<ArrayId> roots;
  std::vector<Model> models;

  explicit Outline(const List& list) {
    const Question& question = list.question();
    take_roots(list);
    for (const Pieces& pieces : list.symmetric_pieces()) {
      models.push_back({question, static_cast<double>(pieces.size()), 0, pieces.group().order()});
    }
  }

  /// Empties the cells of one row, from the emptiest on, until it has too few left for a packing.
  void take_roots(const List& list) {
    const Question& question = list.question();
    const packing::ArrayTable& table = list.table();
    packing::Coverage coverage(table, table.ids());
    const auto branches = [&](int index) {
      return arrays_outside_fullest(coverage.on({false, index}), question.least_size);
    };
    for (int other = 1; other < question.order; ++other) {
      if (branches(other) < branches(row)) row = other;
    }
    std::vector<bool> is_taken(table.size());
    double remaining = table.size();
    while (branches(row) != 0) {
      const int cell = packing::live_cells(coverage.on({false, row})).front();
      for (ArrayId id = 0; id < table.size(); ++id) {
        if (is_taken[id] || table.cell(id, {false, row}) != cell) continue;
        roots.push_back(id);
        models.push_back({question, remaining * share_avoiding(1, question.order), 1});
        for (const ArrayId member : list.orbit(id)) {
          is_taken[member] = true;
          coverage.remove(member);
          --remaining;
        }
      }
    }
  }

  [[nodiscard]] double cost() const {
    double sum = 0;
    for (const Model& model : models) sum += model.cost();
    COSTAS_ENSURE(std::isfinite(sum));
    return sum;
  }
};

/// The second stride costs some speed, so it is used only where the first would leave units that are too
/// long.
std::array<std::uint32_t, 2> choose_strides(const Model& model, double unit_cost) {
  const double cost = model.cost();
  const auto within = [](double value, double most) {
    return static_cast<std::uint32_t>(std::max(1.0, std::floor(std::min(value, most))));
  };
  // With several first pieces to a unit, the units are more alike.
  const double few_each = std::floor(model.candidates / 4);
  if (model.most_pieces() > 4 && few_each >= 1 && cost > 2 * few_each * kGreatestUnitCost) {
    return {within(few_each, few_each), within(cost / few_each / kGreatestUnitCost, model.candidates)};
  }
  return {within(cost / unit_cost, model.candidates), 1};
}

}  // namespace

bool is_better_listed(const List& list) {
  const Question& question = list.question();
  const double walk = Outline(list).cost();
  const Model whole{question, static_cast<double>(list.table().size())};
  double hits = 0;
  for (int size = question.least_size; size <= greatest_size(question); ++size) {
    hits += whole.packings(size) + parts_of_welch_squares(question.order, size);
  }
  return walk > kCheapWalk && hits / question.group.order() * kCostOfListingOne < walk;
}

Split plan_walk(const List& list) {
  const Outline outline(list);
  const double unit_cost = std::clamp(outline.cost() / kEnoughUnits, kLeastUnitCost, kGreatestUnitCost);
  Split split{kSplitVersion, 1, {kWalk, static_cast<std::uint32_t>(outline.row)}};
  split.data.push_back(static_cast<std::uint32_t>(outline.roots.size()));
  UnitId units = 0;
  for (std::size_t part = 0; part < outline.models.size(); ++part) {
    if (part < outline.roots.size()) split.data.push_back(outline.roots[part]);
    const std::array<std::uint32_t, 2> strides = choose_strides(outline.models[part], unit_cost);
    split.data.insert(split.data.end(), strides.begin(), strides.end());
    units += UnitId{strides[0]} * strides[1];
  }
  split.units_per_block = units / kMostBlocks + 1;
  return split;
}

}  // namespace costas::count
