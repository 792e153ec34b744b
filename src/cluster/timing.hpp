// Clocks, and waiting without spinning.
#pragma once

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "core/thread_time.hpp"
#include "costas/cluster/run.hpp"

namespace costas {

using Clock = std::chrono::steady_clock;

[[nodiscard]] double seconds_until(Deadline deadline);
[[nodiscard]] Deadline after(double seconds);
/// The deadline has come, or a signal.
[[nodiscard]] bool is_time_to_stop(Deadline deadline);

/// Counts the seconds in which the process was running, and leaves out nearly all of a suspension. It sees a
/// suspension as a long gap between two readings, so it must be read several times a second.
class AwakeClock {
 public:
  /// Since the clock was made.
  [[nodiscard]] double seconds();

 private:
  Clock::time_point last_reading_ = Clock::now();
  Clock::duration awake_{};
};

/// Lets one thread sleep until any other has news for it. News that comes just before the sleep is not
/// missed.
class Wakeup {
 public:
  void wake();
  void wait_for(Clock::duration longest);

 private:
  std::mutex mutex_;
  std::condition_variable woken_;
  bool has_news_ = false;
};

/// Nothing wakes a thread when a signal or a deadline comes, so it sleeps no longer than this between looks.
inline constexpr std::chrono::milliseconds kLookForStopEvery{20};

/// A flag that is set once it is time to stop, for code that can watch nothing but a flag.
class Alarm {
 public:
  explicit Alarm(Deadline deadline);
  ~Alarm();
  Alarm(const Alarm&) = delete;
  Alarm& operator=(const Alarm&) = delete;

  [[nodiscard]] StopFlag& flag() { return flag_; }

 private:
  StopFlag flag_{false};
  Wakeup wakeup_;
  std::thread watcher_;
};

/// How long to sleep between looks for a message. MPI's own way of waiting would keep busy a core that a
/// search could use. The pause is short just after a message, and grows while none comes.
class Backoff {
 public:
  explicit Backoff(Clock::duration longest) : longest_(longest) {}

  void reset() { since_ = Clock::now(); }
  [[nodiscard]] Clock::duration pause() const {
    return std::clamp<Clock::duration>((Clock::now() - since_) / 16, std::chrono::microseconds(50), longest_);
  }

 private:
  Clock::duration longest_;
  Clock::time_point since_ = Clock::now();
};

}  // namespace costas
