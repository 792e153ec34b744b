#include "costas/cluster/estimate.hpp"

#include <cmath>
#include <future>
#include <numeric>

#include "timing.hpp"

namespace costas {
namespace {

/// Consecutive units.
struct Window {
  UnitId first;
  UnitId last;
};

/// Visits every window once, such that the windows seen so far are always spread evenly over the tree.
class ScatteredWindows {
 public:
  ScatteredWindows(UnitId units, std::uint64_t width)
      : units_(units), width_(width), count_((units - 1) / width + 1), next_(count_ / 3) {
    constexpr double kGoldenSection = 0.6180339887498949;
    stride_ = static_cast<std::uint64_t>(static_cast<double>(count_) * kGoldenSection);
    while (std::gcd(stride_, count_) != 1) ++stride_;
  }

  [[nodiscard]] std::uint64_t count() const { return count_; }

  std::optional<Window> next() {
    if (taken_ == count_) return std::nullopt;
    ++taken_;
    next_ = (next_ + stride_) % count_;
    return Window{next_ * width_, std::min((next_ + 1) * width_, units_)};
  }

 private:
  UnitId units_;
  std::uint64_t width_;
  std::uint64_t count_;
  std::uint64_t next_;
  std::uint64_t stride_ = 1;
  std::uint64_t taken_ = 0;
};

struct Sample {
  double windows = 0;
  double seconds = 0;
  double squares = 0;
  double hits = 0;

  void add(double window_seconds, std::uint64_t window_hits) {
    windows += 1;
    seconds += window_seconds;
    squares += window_seconds * window_seconds;
    hits += static_cast<double>(window_hits);
  }

  /// Of the mean, as a fraction of it, for a sample out of this many windows.
  [[nodiscard]] double standard_error(double population) const {
    if (windows >= population) return 0;
    if (windows < 2 || seconds <= 0) return 1;
    const double variation = std::max(0.0, squares * windows / (seconds * seconds) - 1);
    return std::sqrt(variation / (windows - 1) * (1 - windows / population));
  }
};

class Sampler {
 public:
  Sampler(const Search& search, double seconds)
      : search_(search),
        plan_(plan_of(search)),
        seconds_(seconds),
        end_(after(seconds)),
        alarm_(after(1.2 * seconds)) {}

  Estimate run(int threads) {
    if (plan_.units == 0) return {plan_.key};
    choose_windows();
    std::vector<std::future<void>> helpers;
    for (int thread = 1; thread < threads; ++thread) {
      helpers.push_back(std::async(std::launch::async, [this] { take_samples(); }));
    }
    take_samples();
    for (std::future<void>& helper : helpers) helper.get();

    if (found_)
      return {plan_.key, spent_, 0, 2 * spent_, 1, static_cast<std::uint64_t>(sample_.windows), true};
    const auto population = static_cast<double>(windows_->count());
    const double scale = population / std::max(sample_.windows, 1.0);
    const double spread = 1.1 + 2 * sample_.standard_error(population);
    const double total = sample_.seconds * scale;
    return {plan_.key,
            total,
            total / spread,
            total * spread,
            sample_.hits * scale,
            static_cast<std::uint64_t>(sample_.windows)};
  }

 private:
  /// A solver is slow to start in a new place, so a window must be long enough for that not to count. The
  /// trials at the chosen width are the start of the sample.
  void choose_windows() {
    constexpr std::uint64_t kTrials = 64;
    const std::unique_ptr<Solver> solver = search_.solver();
    for (std::uint64_t width = 1;; width *= 4) {
      windows_.emplace(plan_.units, width);
      sample_ = {};
      if (windows_->count() <= 4 * kTrials) return;
      for (std::uint64_t trial = 0; trial < kTrials; ++trial) {
        measure(*solver, *windows_->next());
        if (sample_.seconds >= seconds_ / 100 || alarm_.flag()) return;
      }
    }
  }

  void take_samples() {
    const std::unique_ptr<Solver> solver = search_.solver();
    while (const std::optional<Window> window = next_window()) measure(*solver, *window);
  }

  std::optional<Window> next_window() {
    const std::scoped_lock lock(mutex_);
    const bool settled = sample_.windows >= 400 && sample_.seconds >= seconds_ / 10 &&
                         sample_.standard_error(static_cast<double>(windows_->count())) < 0.03;
    if (settled || alarm_.flag() || (sample_.windows > 0 && is_time_to_stop(end_))) return std::nullopt;
    return windows_->next();
  }

  /// A window cut short by the alarm counts for what it took, which is nearer the truth than leaving it out.
  void measure(Solver& solver, Window window) {
    Findings findings;
    const double start = thread_cpu_seconds();
    solver.solve(window.first, window.last, findings, alarm_.flag());
    const double seconds = thread_cpu_seconds() - start;

    const std::scoped_lock lock(mutex_);
    sample_.add(seconds, findings.tally.hits);
    spent_ += seconds;
    if (plan_.key.goal == Goal::first && !findings.solutions.empty()) alarm_.flag() = found_ = true;
  }

  const Search& search_;
  Plan plan_;
  double seconds_;
  Deadline end_;
  Alarm alarm_;

  std::mutex mutex_;
  std::optional<ScatteredWindows> windows_;
  Sample sample_;
  double spent_ = 0;
  bool found_ = false;
};

}  // namespace

Estimate estimate_search(const Search& search, int threads, double seconds) {
  return Sampler(search, seconds).run(threads);
}

}  // namespace costas
