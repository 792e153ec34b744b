// First tries to add arrays to the starting packing, and then to find a larger one, in rounds. A round draws
// a base, which is a few random disjoint near arrays. It enumerates the near arrays that fit in the cells
// left free, and adds as many of those to the base as it can.
#include "costas/search/near_packing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "near/clique.hpp"
#include "near/cover.hpp"
#include "near/packing_steps.hpp"
#include "near/sampler.hpp"

namespace costas {
namespace {

using near::Base;
using near::Effort;

/// Up to this order exact cover finds a square within a second. Each further order takes it a hundred times
/// as long, so beyond it arrays are taken in pairs under the half turn, which halves the depth of the search.
constexpr int kLastCoverOrder = 12;
constexpr Group kHalfTurn(1U << static_cast<int>(Symmetry::identity) |
                          1U << static_cast<int>(Symmetry::half_turn));
/// A base is this many arrays short of the goal. With fewer to add it can seldom be completed, and with more
/// too many arrays fit beside it.
constexpr int kRoom = 8;

/// The limits on the whole search, and on completing one base.
constexpr std::uint64_t kAllSteps = 10'000'000'000;
constexpr std::uint64_t kStepsPerBase = 1'000'000'000;

class Enlarger {
 public:
  Enlarger(int order, Packing start, const StopFlag& stop, std::uint64_t seed = 1)
      : order_(order), best_(std::move(start)), effort_{&stop, kAllSteps}, sampler_(order, effort_, seed) {}

  [[nodiscard]] std::uint64_t steps() const { return effort_.steps; }
  [[nodiscard]] Packing best() const {
    Packing sorted = best_;
    std::ranges::sort(sorted);
    return sorted;
  }

  void do_rounds_while_there_is_hope() {
    const int within_reach = order_ <= kLastCoverOrder ? order_ + 1 : most_in_pairs();
    while (std::ssize(best_) < within_reach && !effort_.exhausted()) do_round();
  }

  void do_round() {
    if (order_ <= kLastCoverOrder) return seek_square();
    if (complete(sampler_.random_base(most_in_pairs() - kRoom, kHalfTurn), kHalfTurn)) add_to_best();
  }

  /// Tries to add to the best packing, unless it is so small that too many arrays would fit beside it.
  void add_to_best() {
    const auto room = near_packing_bound(order_) - std::ssize(best_);
    if (room == 0 || room > kRoom) return;
    Base base(order_);
    for (const Array& array : best_) base.add(array);
    complete(base, Group::trivial());
  }

 private:
  [[nodiscard]] int most_in_pairs() const { return near_packing_bound(order_) / 2 * 2; }
  [[nodiscard]] Effort effort_for_one_base() const {
    return {effort_.stop, std::min(kStepsPerBase, effort_.left())};
  }

  /// Returns whether the best packing grew.
  bool complete(const Base& base, Group group) {
    const std::vector<Array> arrays = sampler_.arrays_beside(base, group);
    const int room = near_packing_bound(order_) - static_cast<int>(base.arrays.size());
    Effort effort = effort_for_one_base();
    Packing packing = near::largest_packing(order_, arrays, group, room, effort);
    effort_.steps += effort.steps;
    packing.insert(packing.end(), base.arrays.begin(), base.arrays.end());
    if (packing.size() <= best_.size()) return false;
    best_ = std::move(packing);
    return true;
  }

  /// Seeks a square by exact cover, from the arrays of a base and those that fit beside it. No other array of
  /// that list covers the base's cells, so any square contains the whole base.
  void seek_square() {
    const int size = order_ + 1;
    const Base base = sampler_.random_base(size - kRoom, Group::trivial());
    std::vector<Array> arrays = sampler_.arrays_beside(base, Group::trivial());
    arrays.insert(arrays.end(), base.arrays.begin(), base.arrays.end());
    const auto list = near::make_cover_list(order_, arrays, order_);
    const auto cover = list->cover();
    Effort effort = effort_for_one_base();
    Findings findings;
    for (const near::Root& root : near::roots_of({Subject::near_squares, order_, size, Group::trivial()})) {
      if (root.empty && (base.board.open[root.empty->row] & enumerate::only(root.empty->column)) == 0)
        continue;
      if (!cover->solve({root, {}}, Goal::first, findings, effort)) break;
    }
    effort_.steps += effort.steps;
    if (findings.tally.hits > 0) best_ = stored_solution(findings.solutions, 0, order_, size);
  }

  int order_;
  Packing best_;
  Effort effort_;
  near::Sampler sampler_;
};

}  // namespace

Packing enlarge_near_packing(int order, Packing start, const StopFlag& stop) {
  if (order < 2 || order > kMaxSearchOrder) {
    throw InputError(
        fmt::format("the order of a near packing must be from 2 to {}, not {}", kMaxSearchOrder, order));
  }
  Fault fault;
  for (const Array& array : start) {
    if (!fault && array.order() != order) fault = fmt::format("an array has order {}", array.order());
    if (!fault) fault = near_costas_fault(array);
  }
  if (!fault) fault = overlap_fault(start);
  if (fault) throw InputError(fmt::format("the start is no near packing of order {}: {}", order, *fault));
  Enlarger enlarger(order, std::move(start), stop);
  enlarger.add_to_best();
  enlarger.do_rounds_while_there_is_hope();
  return enlarger.best();
}

Packing near::with_arrays_added(int order, Packing start, const StopFlag& stop) {
  Enlarger enlarger(order, std::move(start), stop);
  enlarger.add_to_best();
  return enlarger.best();
}

Packing near::packing_on_random_base(int order, std::uint64_t seed, const StopFlag& stop,
                                     std::uint64_t& steps) {
  Enlarger enlarger(order, {}, stop, seed);
  enlarger.do_round();
  steps += enlarger.steps();
  return enlarger.best();
}

}  // namespace costas
