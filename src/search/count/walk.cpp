// The count by the walk, as a Search.
#include <algorithm>
#include <cmath>

#include "count/audit.hpp"
#include "count/count_search.hpp"
#include "count/stopwatch.hpp"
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

/// Times a thin slice of one unit after another. The units are taken in steps of the golden section, so that
/// those seen so far are always spread evenly.
double Walk::core_seconds(double seconds, const StopFlag& stop) const {
  if (units() == 0 || question().least_size > question().order) return 0;
  constexpr double kGoldenSection = 0.6180339887498949;
  constexpr UnitId kEnoughSamples = 1000;
  const Stopwatch whole;
  std::mt19937_64 random(1);
  Walker walker;
  double sum = 0;
  UnitId samples = 0;
  while (samples < std::min(units(), kEnoughSamples) &&
         (samples == 0 || (whole.seconds() < seconds && !stop))) {
    const double place = std::fmod(static_cast<double>(++samples) * kGoldenSection, 1.0);
    const auto unit = static_cast<UnitId>(place * static_cast<double>(units()));
    const Part& part = tree_.part_of(unit);
    const Stopwatch loading;
    tree_.load(part, walker);
    sum += loading.seconds() / static_cast<double>(part.units());

    // A second stride shows that the units are long. Multiplying a stride by k leaves one k-th of the work.
    const std::uint32_t thinning = part.strides[1] > 1 ? 8 : 1;
    Share share = part.share_of(unit);
    for (Stride& stride : share) {
      stride.index += stride.of * static_cast<std::uint32_t>(random() % thinning);
      stride.of *= thinning;
    }
    const Stopwatch counting;
    walker.count(share, stop);
    sum += counting.seconds() * thinning * thinning;
  }
  return sum / static_cast<double>(samples) * static_cast<double>(units());
}

}  // namespace

std::unique_ptr<CountSearch> make_walk(std::unique_ptr<const List> list, const Split& split) {
  return std::make_unique<Walk>(std::move(list), split);
}

}  // namespace costas::count
