// First tries to add arrays to the starting packing, and then to beat it, in rounds. A round draws a random
// base, enumerates the near arrays in the cells that it leaves, and completes it as far as it can from those.
#include "costas/search/near_packing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "near/clique.hpp"
#include "near/cover.hpp"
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
/// A base leaves room for this many arrays. With less it seldom has a completion, and with more the list is
/// long.
constexpr int kRoom = 8;

constexpr std::uint64_t kAllSteps = 10'000'000'000;
constexpr std::uint64_t kStepsPerTask = 1'000'000'000;

class Enlarger {
 public:
  Enlarger(int order, Packing start, const StopFlag& stop)
      : order_(order), best_(std::move(start)), effort_{&stop, kAllSteps}, sampler_(order, effort_) {}

  Packing run() && {
    add_to_best();
    if (order_ <= kLastCoverOrder) {
      while (std::ssize(best_) <= order_ && !effort_.exhausted()) seek_square();
    } else {
      const int in_pairs = near_packing_bound(order_) / 2 * 2;
      while (std::ssize(best_) < in_pairs && !effort_.exhausted()) {
        if (complete(sampler_.random_base(in_pairs - kRoom, kHalfTurn), kHalfTurn)) add_to_best();
      }
    }
    std::ranges::sort(best_);
    return std::move(best_);
  }

 private:
  [[nodiscard]] Effort task() const { return {effort_.stop, std::min(kStepsPerTask, effort_.left())}; }

  /// Only while little room is left, for otherwise the list would be too long.
  void add_to_best() {
    const auto room = near_packing_bound(order_) - std::ssize(best_);
    if (room == 0 || room > kRoom) return;
    Base base(order_);
    for (const Array& array : best_) base.add(array);
    complete(base, Group::trivial());
  }

  /// Returns whether the best packing grew.
  bool complete(const Base& base, Group group) {
    const std::vector<Array> arrays = sampler_.arrays_beside(base, group);
    const int room = near_packing_bound(order_) - static_cast<int>(base.arrays.size());
    Effort effort = task();
    Packing packing = near::largest_packing(order_, arrays, group, room, effort);
    effort_.steps += effort.steps;
    packing.insert(packing.end(), base.arrays.begin(), base.arrays.end());
    if (packing.size() <= best_.size()) return false;
    best_ = std::move(packing);
    return true;
  }

  /// The base joins the list. No other array reaches its cells, so every square takes all of it.
  void seek_square() {
    const int size = order_ + 1;
    const Base base = sampler_.random_base(size - kRoom, Group::trivial());
    std::vector<Array> arrays = sampler_.arrays_beside(base, Group::trivial());
    arrays.insert(arrays.end(), base.arrays.begin(), base.arrays.end());
    const auto list = near::make_cover_list(order_, arrays, order_);
    const auto cover = list->cover();
    Effort effort = task();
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
  return Enlarger(order, std::move(start), stop).run();
}

}  // namespace costas
