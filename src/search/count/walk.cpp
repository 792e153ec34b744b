// The count by the walk, as a Search.
#include <algorithm>
#include <random>

#include "count/audit.hpp"
#include "count/count_search.hpp"
#include "count/timing.hpp"
#include "count/tree.hpp"

namespace costas::count {
namespace {

class Walk final : public CountSearch {
 public:
  Walk(std::unique_ptr<const List> list, const Split& split)
      : CountSearch(std::move(list), split), tree_(this->list(), split) {}

  UnitId units() const override { return tree_.units(); }
  std::string kernel() const override { return "count 1"; }
  std::unique_ptr<Solver> solver() const override { return std::make_unique<WalkSolver>(*this); }
  Comparison audit(UnitId unit, std::uint64_t seed) const override { return audit_unit(tree_, unit, seed); }
  Comparison self_check() const override { return check_kernel(question().order); }
  double core_seconds(double seconds, const StopFlag& stop) const override;

 private:
  class WalkSolver final : public Solver {
   public:
    explicit WalkSolver(const Walk& walk) : walk_(walk) {}

    bool solve(UnitId first, UnitId last, Findings& findings, const StopFlag& stop) override {
      const Tree& tree = walk_.tree_;
      if (walk_.question().least_size > walk_.question().order) return true;
      walk_.mark_open_list(first, last, findings.tally);
      bool whole = true;
      for (UnitId unit = first; whole && unit < std::min(last, tree.units()); ++unit) {
        if (stop.load(std::memory_order_relaxed)) return false;
        const Part& part = tree.part_of(unit);
        if (&part != loaded_) tree.load(part, walker_);
        loaded_ = &part;
        whole = walker_.count(part.share_of(unit), stop);
        tree.collect(part, walker_, findings.tally);
        findings.steps += walker_.take_steps();
      }
      return whole;
    }

   private:
    const Walk& walk_;
    Walker walker_;
    const Part* loaded_ = nullptr;
  };

  Tree tree_;
};

/// Times a slice of one unit after another. The slices start thin, and grow until they take a hundredth of
/// the time each.
double Walk::core_seconds(double seconds, const StopFlag& stop) const {
  if (question().least_size > question().order) return 0;
  std::mt19937_64 random(1);
  Walker walker;
  std::uint32_t thinning = 1024;
  int quick_slices = 0;
  return sampled_seconds(units(), seconds, stop, [&](UnitId unit) {
    const Part& part = tree_.part_of(unit);
    const Stopwatch loading;
    tree_.load(part, walker);
    const double share_of_loading = loading.seconds() / static_cast<double>(part.units());

    // Multiplying a stride by k leaves one k-th of the work. At small sizes a second stride would add to it.
    const std::uint32_t first = std::min(thinning, walker.candidates() / part.strides[0] + 1);
    const std::array factors = {first, question().size > 5 ? std::min(thinning / first, 32U) : 1};
    Share share = part.share_of(unit);
    for (int i = 0; i < 2; ++i) {
      share[i].index += share[i].of * static_cast<std::uint32_t>(random() % factors[i]);
      share[i].of *= factors[i];
    }
    const Stopwatch counting;
    walker.count(share, stop);
    const double slice = counting.seconds();
    quick_slices = slice < seconds / 100 ? quick_slices + 1 : 0;
    if (quick_slices == 4 && thinning > 1) std::tie(thinning, quick_slices) = std::pair(thinning / 2, 0);
    return share_of_loading + slice * factors[0] * factors[1];
  });
}

}  // namespace

std::unique_ptr<CountSearch> make_walk(std::unique_ptr<const List> list, const Split& split) {
  return std::make_unique<Walk>(std::move(list), split);
}

}  // namespace costas::count
