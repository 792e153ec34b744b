#include "timing.hpp"

#include <utility>

#include "costas/cluster/launch.hpp"

namespace costas {

using Seconds = std::chrono::duration<double>;

double seconds_until(Deadline deadline) { return Seconds(deadline - Clock::now()).count(); }

Deadline after(double seconds) {
  return Clock::now() + std::chrono::duration_cast<Clock::duration>(Seconds(seconds));
}

bool is_time_to_stop(Deadline deadline) { return stop_signal() || Clock::now() >= deadline; }

double AwakeClock::seconds() {
  constexpr Clock::duration kLongestGap = std::chrono::milliseconds(300);
  const Clock::time_point now = Clock::now();
  awake_ += std::min(now - std::exchange(last_reading_, now), kLongestGap);
  return Seconds(awake_).count();
}

void Wakeup::wake() {
  {
    const std::scoped_lock lock(mutex_);
    has_news_ = true;
  }
  woken_.notify_one();
}

void Wakeup::wait_for(Clock::duration longest) {
  std::unique_lock lock(mutex_);
  woken_.wait_for(lock, longest, [&] { return has_news_; });
  has_news_ = false;
}

Alarm::Alarm(Deadline deadline) {
  watcher_ = std::thread([this, deadline] {
    while (!flag_ && !is_time_to_stop(deadline)) wakeup_.wait_for(kLookForStopEvery);
    flag_ = true;
  });
}

Alarm::~Alarm() {
  flag_ = true;
  wakeup_.wake();
  watcher_.join();
}

}  // namespace costas
