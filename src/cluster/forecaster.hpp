// The time left in a running search. Its own pace misleads for a long time, because the work is done in large
// pieces that differ greatly in cost. So a thread times a random sample of small pieces beside it, and keeps
// what it learns in the run's folder, for `status` and for later runs.
#pragma once

#include <atomic>
#include <optional>
#include <thread>

#include "costas/cluster/scheduler.hpp"
#include "costas/store/ledger.hpp"
#include "timing.hpp"

namespace costas {

class Forecaster {
 public:
  /// `before` is the search as it stands now. The search and the folder must outlive the forecaster.
  Forecaster(const Search& search, const RunFolder& folder, const Ledger& before, Shard shard,
             double workers);
  ~Forecaster();
  Forecaster(const Forecaster&) = delete;
  Forecaster& operator=(const Forecaster&) = delete;

  /// Of the shard's share. It is to be called several times a second.
  [[nodiscard]] Progress progress(const Scheduler& scheduler);

 private:
  void sample(const Search& search, double workers);

  const RunFolder& folder_;
  Plan plan_;
  std::uint64_t blocks_done_before_;
  double cpu_seconds_before_;
  std::uint64_t share_;
  std::uint64_t share_left_before_;
  AwakeClock clock_;

  /// Of the whole search; 0 until it is known.
  std::atomic<double> sampled_cpu_seconds_ = 0;
  StopFlag ending_{false};
  Wakeup wakeup_;
  std::thread sampling_;
};

}  // namespace costas
