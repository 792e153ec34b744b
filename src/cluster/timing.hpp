// Clocks, and waiting without spinning.
#pragma once

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "costas/cluster/run.hpp"

namespace costas {

using Clock = std::chrono::steady_clock;

[[nodiscard]] double thread_cpu_seconds();
[[nodiscard]] double seconds_until(Deadline deadline);
[[nodiscard]] Deadline after(double seconds);
/// The deadline has come, or a signal.
[[nodiscard]] bool is_time_to_stop(Deadline deadline);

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
  std::mutex mutex_;
  std::condition_variable wake_;
  std::thread watcher_;
};

/// How long to sleep between looks for a message. A blocking receive would spin on a core that a search could
/// use; this looks often just after a message, and ever less often while none comes.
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
