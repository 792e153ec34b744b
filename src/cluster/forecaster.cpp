#include "forecaster.hpp"

#include "costas/search/target.hpp"
#include "sampler.hpp"
#include "search/rounds/endless.hpp"

namespace costas {
namespace {

/// The sample may cost this share of what the workers use, and at most half a core.
constexpr double kSamplingShare = 0.015;
constexpr double kMostCores = 0.5;
constexpr double kSampleSeconds = 20;
/// A search that ends sooner than this needs no forecast.
constexpr std::chrono::seconds kFirstPause{2};
/// Nobody is there to judge this sample, so it must be larger and more even than that of --estimate.
constexpr std::uint64_t kFewestUnattendedWindows = 200;
constexpr double kWidestSpread = 1.5;

}  // namespace

Forecaster::Forecaster(const Search& search, const RunFolder& folder, const Ledger& before, Shard shard,
                       double workers)
    : folder_(folder),
      plan_(before.plan()),
      blocks_done_before_(before.done().size()),
      cpu_seconds_before_(before.cpu_seconds()),
      share_(size_of(work_of(shard, plan_.blocks(), {}))),
      share_left_before_(size_of(work_of(shard, plan_.blocks(), before.done()))) {
  if (search.question().rounds == kEndlessRounds) return;
  const std::optional<Forecast> stored = folder.forecast(plan_);
  if (stored && stored->target == current_target()) {
    sampled_cpu_seconds_ = stored->cpu_seconds;
    return;
  }
  sampling_ = std::thread([this, &search, workers] {
    try {
      sample(search, workers);
    } catch (const std::exception&) {
      // The search goes on without a forecast. What ails the kernel, the memory or the disk will show there.
      sampled_cpu_seconds_ = 0;
    }
  });
}

Forecaster::~Forecaster() {
  ending_ = true;
  wakeup_.wake();
  if (sampling_.joinable()) sampling_.join();
}

void Forecaster::sample(const Search& search, double workers) {
  const double cores = std::min(kSamplingShare * workers, kMostCores);
  const Deadline began = Clock::now();
  wakeup_.wait_for(kFirstPause);
  if (ending_) return;

  Sampler sampler(search, kSampleSeconds, 0);
  const std::unique_ptr<Solver> solver = search.solver();
  std::uint64_t next_report = kFewestUnattendedWindows;
  for (bool more = true; more && !ending_;) {
    more = sampler.take_window(*solver, ending_) && !sampler.has_settled();
    const Estimate estimate = sampler.estimate();
    if (ending_ || estimate.found) return;
    const bool is_due = !more || estimate.samples >= next_report;
    if (is_due && estimate.doubt.empty() && estimate.high <= kWidestSpread * estimate.cpu_seconds) {
      folder_.store_forecast(plan_, {estimate.cpu_seconds, std::string(current_target())});
      sampled_cpu_seconds_ = estimate.cpu_seconds;
      next_report = 2 * estimate.samples;
    }
    if (thread_cpu_seconds() > kSampleSeconds && sampled_cpu_seconds_ != 0) return;
    const double pause = thread_cpu_seconds() / cores + seconds_until(began);
    if (pause > 0) wakeup_.wait_for(after(pause) - Clock::now());
  }
}

Progress Forecaster::progress(const Scheduler& scheduler) {
  const double seconds_awake = clock_.seconds();
  SearchRecord share;
  share.blocks = share_;
  share.blocks_done =
      share_ - std::min(share_, share_left_before_ - std::min(share_left_before_, scheduler.blocks_done()));
  Progress progress{plan_.key, share.fraction_done(), std::nullopt};
  if (scheduler.blocks_done() == 0 || scheduler.cpu_seconds() <= 0) return progress;

  const double seconds_a_block = (cpu_seconds_before_ + scheduler.cpu_seconds()) /
                                 static_cast<double>(blocks_done_before_ + scheduler.blocks_done());
  share.cpu_seconds = seconds_a_block * static_cast<double>(share.blocks_done);
  if (const double whole = sampled_cpu_seconds_; whole != 0) {
    share.sampled_cpu_seconds = whole * static_cast<double>(share_) / static_cast<double>(plan_.blocks());
  }
  // Workers that share their cores count for what they get.
  const double cores = scheduler.cpu_seconds() / seconds_awake;
  if (const std::optional<double> left = share.remaining_cpu_seconds()) progress.seconds_left = *left / cores;
  return progress;
}

}  // namespace costas
