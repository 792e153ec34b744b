#include "timing.hpp"

#include <ctime>

#include "costas/cluster/launch.hpp"

namespace costas {

using Seconds = std::chrono::duration<double>;

double thread_cpu_seconds() {
  timespec time{};
  ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

double seconds_until(Deadline deadline) { return Seconds(deadline - Clock::now()).count(); }

Deadline after(double seconds) {
  return Clock::now() + std::chrono::duration_cast<Clock::duration>(Seconds(seconds));
}

bool is_time_to_stop(Deadline deadline) { return stop_signal() || Clock::now() >= deadline; }

Alarm::Alarm(Deadline deadline) {
  watcher_ = std::thread([this, deadline] {
    std::unique_lock lock(mutex_);
    // A signal handler may not wake a thread, so the thread has to look.
    while (!flag_ && !is_time_to_stop(deadline)) wake_.wait_for(lock, std::chrono::milliseconds(20));
    flag_ = true;
  });
}

Alarm::~Alarm() {
  {
    const std::scoped_lock lock(mutex_);
    flag_ = true;
  }
  wake_.notify_one();
  watcher_.join();
}

}  // namespace costas
