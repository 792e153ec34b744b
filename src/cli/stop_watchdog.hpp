// Obeying a signal or a time limit during steps that cannot be interrupted, such as sorting millions of
// arrays or choosing a split. No work is unsaved during them, so the process can simply end.
#pragma once

#include <functional>
#include <mutex>
#include <thread>

#include "cluster/timing.hpp"

namespace costas::cli {

class StopWatchdog {
 public:
  explicit StopWatchdog(Deadline deadline);
  ~StopWatchdog();
  StopWatchdog(const StopWatchdog&) = delete;
  StopWatchdog& operator=(const StopWatchdog&) = delete;

  /// From now on, if a stop goes unheeded for a second, it calls `print_report` and ends the process with
  /// code 75.
  void arm(std::function<void()> print_report);
  void disarm() { arm(nullptr); }

 private:
  void watch(Deadline deadline);

  std::mutex mutex_;
  std::function<void()> print_report_;
  StopFlag ending_{false};
  Wakeup wakeup_;
  std::thread watcher_;
};

}  // namespace costas::cli
