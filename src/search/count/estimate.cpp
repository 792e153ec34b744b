// Knuth's estimate of the size of a tree, with the kernel to finish each walk.
//
// A walk takes random pieces until few candidates are left, and the kernel counts the packings among those.
// The product of the numbers of choices, times a count, is on average the number of ways to put a packing's
// first pieces in order. Dividing by that number of orders leaves an unbiased estimate for every size.
#include "count/estimate.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "core/invariant.hpp"
#include "count/count_search.hpp"
#include "count/sums.hpp"
#include "count/walker.hpp"

namespace costas::count {
namespace {

/// The kernel takes over at this many candidates.
constexpr std::size_t kFewCandidates = 128;
/// Fewer walks say too little about their own spread, whatever the budget.
constexpr double kFewestWalks = 200;
/// A size is reached if its estimate rests on as much as this many walks of equal weight.
constexpr double kFewestArrivals = 20;
/// The half-width of an interval. A normal law would need under 2, but the walks' values have a long tail.
constexpr double kStandardErrors = 3;

using BySize = std::array<double, kMaxSearchOrder + 1>;

/// The number of ways to put `count` out of `all` things in order.
double arrangements(int all, int count) {
  double product = 1;
  for (int i = 0; i < count; ++i) product *= all - i;
  return product;
}

/// Random walks among the pieces of one subgroup.
class RandomWalks {
 public:
  RandomWalks(const Pieces& pieces, int most, std::uint64_t seed)
      : pieces_(pieces), all_(pieces.ids()), most_(most), random_(seed) {}

  void run(std::uint64_t work, const StopFlag& stop) {
    const bool is_exact = all_.size() <= kFewCandidates;
    while (walks_ < (is_exact ? 1 : kFewestWalks) || (!is_exact && steps_ < work)) {
      if (!walk(stop)) break;
    }
    is_exact_ = is_exact && walks_ > 0;
  }

  [[nodiscard]] double mean(int size) const { return walks_ == 0 ? 0 : sums_[size] / walks_; }

  [[nodiscard]] SizeEstimate estimate(int size) const {
    if (is_exact_) return {size, true, mean(size), mean(size), mean(size)};
    if (walks_ < kFewestWalks || sums_[size] == 0) return {size};
    const double arrivals = sums_[size] * sums_[size] / squares_[size];
    const double unseen = kStandardErrors * inside_square_[size] / walks_ / walks_;
    if (arrivals < kFewestArrivals || unseen > mean(size)) return {size};
    // The relative error of the mean. Its interval is taken on a scale of logarithms, so it leans upwards.
    const double error = std::sqrt(std::max(0.0, 1 / arrivals - 1 / walks_));
    constexpr double kRounding = 1e-9;
    const double factor = std::exp(kStandardErrors * error + kRounding);
    return {size, true, mean(size), mean(size) / factor, mean(size) * factor + unseen};
  }

 private:
  /// Returns false if it was stopped, and the walk then counts for nothing.
  bool walk(const StopFlag& stop) {
    BySize values{};
    std::vector<PieceId> candidates;
    std::span<const PieceId> left = all_;
    double choices = 1;
    int taken = 0;
    int arrays = 0;
    while (left.size() > kFewCandidates && arrays < most_) {
      values[arrays] += choices / arrangements(taken, taken);
      const PieceId piece = left[random_() % left.size()];
      choices *= static_cast<double>(left.size());
      steps_ += left.size() * pieces_.order();
      ++taken;
      arrays += pieces_.arrays_in(piece);
      candidates = pieces_.disjoint_from(piece, left);
      left = candidates;
    }
    if (arrays <= most_) {
      if (arrays == most_) left = {};
      const auto special = std::ranges::lower_bound(left, pieces_.short_pieces()) - left.begin();
      walker_.load(pieces_, {left.begin(), left.end()}, static_cast<int>(special), 0, most_ - arrays);
      if (!walker_.count({}, stop) || stop) return false;
      for (const Batch& batch : walker_.take_batches()) {
        values[arrays + batch.arrays] +=
            choices * static_cast<double>(batch.packings) / arrangements(taken + batch.pieces, taken);
      }
      steps_ += walker_.take_steps();
      allow_for_squares(choices, taken, static_cast<int>(left.size()));
    }
    steps_ += 1000;
    ++walks_;
    for (int size = 0; size <= most_; ++size) {
      sums_[size] += values[size];
      squares_[size] += values[size] * values[size];
    }
    return true;
  }

  /// The algebraic Latin squares hold many packings that share their first arrays, so all the walks may miss
  /// them and show no sign of it. This sums what each walk would have given from inside such a square, and an
  /// interval allows for a few of those.
  void allow_for_squares(double choices, int taken, int candidates) {
    const int rest = std::min(candidates, pieces_.order() - taken);
    for (int more = 1; more <= rest && taken + more <= most_; ++more) {
      inside_square_[taken + more] +=
          choices * arrangements(rest, more) / arrangements(taken + more, taken + more);
    }
  }

  const Pieces& pieces_;
  std::vector<PieceId> all_;
  int most_;
  std::mt19937_64 random_;
  Walker walker_;
  std::uint64_t steps_ = 0;
  bool is_exact_ = false;
  double walks_ = 0;
  BySize sums_{};
  BySize squares_{};
  BySize inside_square_{};
};

/// How many of the seven symmetries other than the identity generate this subgroup, or a conjugate of it.
int generators_of(Sum sum) {
  if (sum == Sum::fixed_by_half_turn) return 1;
  return sum == Sum::fixed_by_mirror || sum == Sum::fixed_by_transpose || sum == Sum::fixed_by_quarter_turn
             ? 2
             : 0;
}

}  // namespace

std::vector<SizeEstimate> estimate_sizes(const Question& question, std::span<const Array> arrays,
                                         const EstimateOptions& options, const StopFlag& stop) {
  const List list(question, arrays);
  const int most = greatest_size(question);
  std::mt19937_64 seeds(options.seed);

  // By Burnside's lemma the classes are the mean number of packings that a symmetry fixes. The identity gives
  // nearly all of that, and so has most of the work.
  constexpr std::uint64_t kShares = 40;
  std::uint64_t work = options.work;
  BySize fixed{};
  for (std::size_t i = 0; i < list.symmetric_pieces().size(); ++i) {
    const int symmetries = generators_of(kSubgroups[i].sum);
    if (symmetries == 0) continue;
    RandomWalks walks(list.symmetric_pieces()[i], most, seeds());
    walks.run(options.work / kShares, stop);
    work -= options.work / kShares;
    for (int size = 1; size <= most; ++size) fixed[size] += symmetries * walks.mean(size);
  }
  RandomWalks walks(list.arrays(), most, seeds());
  walks.run(work, stop);

  std::vector<SizeEstimate> estimates;
  for (int size = question.least_size; size <= question.size; ++size) {
    // A row has no room for more arrays than it has cells.
    SizeEstimate& estimate =
        estimates.emplace_back(size > most ? SizeEstimate{size, true} : walks.estimate(size));
    if (estimate.packings > 0 && list.is_closed()) estimate.classes = (estimate.packings + fixed[size]) / 8;
  }
  return estimates;
}

double estimate_core_seconds(const Search& search, double seconds, const StopFlag& stop) {
  const auto* count = dynamic_cast<const CountSearch*>(&search);
  COSTAS_ENSURE(count != nullptr);
  return count->core_seconds(seconds, stop);
}

}  // namespace costas::count
