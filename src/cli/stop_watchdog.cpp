#include "stop_watchdog.hpp"

#include "exit.hpp"

namespace costas::cli {
namespace {

constexpr double kPatienceSeconds = 1;

}  // namespace

StopWatchdog::StopWatchdog(Deadline deadline) : watcher_([this, deadline] { watch(deadline); }) {}

StopWatchdog::~StopWatchdog() {
  ending_ = true;
  wakeup_.wake();
  watcher_.join();
}

void StopWatchdog::arm(std::function<void()> print_report) {
  const std::scoped_lock lock(mutex_);
  print_report_ = std::move(print_report);
}

void StopWatchdog::watch(Deadline deadline) {
  for (Deadline end_of_patience = Deadline::max(); !ending_; wakeup_.wait_for(kLookForStopEvery)) {
    if (end_of_patience == Deadline::max() && is_time_to_stop(deadline))
      end_of_patience = after(kPatienceSeconds);
    // The lock is held to the end, so that the main thread cannot go on to anything that must not be cut
    // short.
    const std::scoped_lock lock(mutex_);
    if (Clock::now() < end_of_patience || !print_report_) continue;
    print_report_();
    exit_at_once(ExitCode::stopped_early);
  }
}

}  // namespace costas::cli
