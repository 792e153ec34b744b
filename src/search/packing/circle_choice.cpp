// Shards on different machines must choose the same circles. So the model uses only + - * /, which IEEE 754
// fixes, this file is built without fused multiply-adds, and the random moves use no library distribution.
#include "packing/circle_choice.hpp"

#include <algorithm>
#include <numeric>
#include <random>

namespace costas::packing {
namespace {

/// The model stops here: deeper levels of the tree are a negligible part of it.
constexpr int kDepths = 8;
/// Listing a bucket's candidates costs about as much as testing this many.
constexpr double kBucketCost = 2;
/// One trial move is worth making for each so many tests that the search is expected to take.
constexpr double kTestsPerMove = 2e6;
/// More moves than this were measured not to pay.
constexpr int kMostMoves = 400;
/// The model is run for this many lines, those of least rough_cost().
constexpr std::size_t kLinesModelled = 4;
/// rough_cost() counts the candidates for this many arrays.
constexpr int kRoughDepth = 3;

double power(double base, unsigned exponent) {
  double result = 1;
  for (; exponent != 0; exponent >>= 1, base *= base) {
    if ((exponent & 1) != 0) result *= base;
  }
  return result;
}

/// Estimates the size of the tree as if the candidates were random permutations, so that each array taken
/// leaves the same share of every bucket, independently.
class CostModel {
 public:
  CostModel(const CellCounts& counts, int order, int free_cells) {
    double share = 1;
    for (int depth = 0; depth < kDepths; ++depth) {
      for (int cell = 0; cell < order; ++cell) {
        size_[depth][cell] = counts[cell] * share;
        live_[depth][cell] = counts[cell] == 0 ? 0 : 1 - power(1 - share, counts[cell]);
      }
      // A candidate survives one more array if it avoids it in each of the other rows.
      share *= power(1 - 1.0 / std::max(free_cells - depth, 1), order - 1);
    }
  }

  /// The expected number of tests.
  [[nodiscard]] double cost(const CellCircle& circle) {
    double total = 0;
    for (int pass = 0; pass < circle.passes(); ++pass) {
      circle.cells_of(pass, cells_);
      circle.deadlines_of(pass, deadlines_);
      total += pass_cost();
    }
    return total;
  }

 private:
  using ByBucket = std::array<double, kMaxSearchOrder + 1>;

  /// For each bucket b, the chance that a node at this depth can meet the deadlines of all arrays after its
  /// next one with the buckets from b on.
  [[nodiscard]] ByBucket chance_of_room(int depth) const {
    ByBucket room;
    room.fill(1);
    for (int i = static_cast<int>(deadlines_.size()) - 1; i > depth; --i) {
      ByBucket sooner{};
      for (int bucket = deadlines_[i]; bucket >= i; --bucket) {
        const double live = live_[depth][cells_[bucket]];
        sooner[bucket] = live * room[bucket + 1] + (1 - live) * sooner[bucket + 1];
      }
      room = sooner;
    }
    return room;
  }

  [[nodiscard]] double pass_cost() const {
    ByBucket nodes{1};  // the nodes of one depth, counted by the first bucket that they may still use
    double total = 0;
    for (int depth = 0; depth < std::min<int>(kDepths, deadlines_.size()); ++depth) {
      const ByBucket room = chance_of_room(depth);
      ByBucket children{};
      double parents = 0;
      for (int bucket = depth; bucket <= deadlines_[depth]; ++bucket) {
        parents += nodes[bucket];
        children[bucket + 1] = parents * size_[depth][cells_[bucket]];
        total +=
            (children[bucket + 1] + kBucketCost * parents * live_[depth][cells_[bucket]]) * room[bucket + 1];
      }
      nodes = children;
    }
    return total;
  }

  std::array<std::array<double, kMaxSearchOrder>, kDepths> size_{};
  std::array<std::array<double, kMaxSearchOrder>, kDepths> live_{};
  std::vector<int> cells_;
  std::vector<int> deadlines_;
};

/// A good line has few holes, and few candidates in its emptiest cells. This measure of the two is enough to
/// rule out most lines.
double rough_cost(CellCounts counts, int holes) {
  std::ranges::sort(counts);
  const auto emptiest = counts.end() - count_live(counts);
  const int cells = std::min<int>(holes + kRoughDepth, counts.end() - emptiest);
  return std::accumulate(emptiest, emptiest + cells, 0.0) * (holes + 1);
}

/// Deals the cells out in turn, so that the arcs are alike and each starts with one of the emptiest.
CellCircle dealt_circle(Line line, const CellCounts& counts, int needed) {
  const std::vector<int> cells = live_cells(counts);
  CellCircle circle{line, {}};
  if (static_cast<int>(cells.size()) < needed) return circle;
  circle.arcs.resize(cells.size() - needed + 1);
  for (std::size_t i = 0; i < cells.size(); ++i) circle.arcs[i % circle.arcs.size()].push_back(cells[i]);
  return circle;
}

/// Exchanges two arcs or two cells, or moves a cell.
void change_at_random(CellCircle& circle, const CellCounts& counts, std::mt19937& random) {
  const std::size_t from_index = random() % circle.arcs.size();
  const std::size_t to_index = (from_index + 1 + random() % (circle.arcs.size() - 1)) % circle.arcs.size();
  std::vector<int>& from = circle.arcs[from_index];
  std::vector<int>& to = circle.arcs[to_index];
  const auto cell = from.begin() + static_cast<int>(random() % from.size());
  const auto move = random() % 4;
  if (move == 0) {
    from.swap(to);
  } else if (move == 1 && from.size() > 1) {
    to.push_back(*cell);
    from.erase(cell);
  } else {
    std::swap(*cell, to[random() % to.size()]);
  }
  for (std::vector<int>* arc : {&from, &to}) {
    std::ranges::sort(*arc, {}, [&](int member) { return std::pair(counts[member], member); });
  }
}

/// Local search that at first accepts slightly worse circles, so as to escape a poor local minimum.
CellCircle improved(CellCircle circle, const CellCounts& counts, CostModel& model) {
  double cost = model.cost(circle);
  const int moves =
      circle.passes() < 2 ? 0 : static_cast<int>(std::min<double>(cost / kTestsPerMove, kMostMoves));
  std::mt19937 random(1);
  CellCircle trial;
  for (int move = 0; move < moves; ++move) {
    trial = circle;
    change_at_random(trial, counts, random);
    const double tolerance = std::max(0.0, 0.04 * (1 - 1.25 * move / moves));
    if (const double trial_cost = model.cost(trial); trial_cost < cost * (1 + tolerance)) {
      std::swap(circle, trial);
      cost = trial_cost;
    }
  }
  return circle;
}

}  // namespace

double expected_packings(int order, int taken, double candidates, int size) {
  double packings = 1;
  for (int i = 0; i < size; ++i) {
    packings *=
        candidates / (i + 1) * power(1 - static_cast<double>(i) / std::max(order - taken, 1), order - 1);
  }
  return packings;
}

CellCircle choose_circle(const ArrayTable& table, std::span<const ArrayId> candidates, int needed) {
  const Coverage coverage(table, candidates);
  std::vector<std::pair<double, Line>> lines;
  int free_cells = 0;
  for (const Line line : table.lines()) {
    const CellCounts counts = coverage.on(line);
    const int live = count_live(counts);
    if (live < needed) return {line, {}};
    free_cells = std::max(free_cells, live);
    lines.emplace_back(rough_cost(counts, live - needed), line);
  }
  std::ranges::stable_sort(lines, [](const auto& a, const auto& b) { return a.first < b.first; });

  CellCircle best;
  double least = 0;
  for (const auto& [rough, line] : std::span(lines).first(std::min(lines.size(), kLinesModelled))) {
    const CellCounts counts = coverage.on(line);
    CellCircle circle = dealt_circle(line, counts, needed);
    const double cost = CostModel(counts, table.order(), free_cells).cost(circle);
    if (best.arcs.empty() || cost < least) {
      best = std::move(circle);
      least = cost;
    }
  }
  const CellCounts counts = coverage.on(best.line);
  CostModel model(counts, table.order(), free_cells);
  return improved(std::move(best), counts, model);
}

}  // namespace costas::packing
