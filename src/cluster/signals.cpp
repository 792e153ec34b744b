// The signals that ask a run to save its work and stop.
#include <atomic>
#include <csignal>
#include <cstdint>
#include <ctime>

#include "costas/cluster/launch.hpp"

namespace costas {
namespace {

/// `timeout` sends its signal to the child and then to the whole group, so one request can come twice. A
/// second interrupt counts as the user's own only this long after the first.
constexpr std::int64_t kSameInterruptMilliseconds = 1000;

StopFlag signalled(false);
/// Negative until an interrupt has come.
std::atomic<std::int64_t> first_interrupt(-1);
static_assert(StopFlag::is_always_lock_free && decltype(first_interrupt)::is_always_lock_free,
              "a signal handler sets them");

void on_stop_signal(int signal) {
  signalled = true;
  if (signal != SIGINT) return;
  timespec time{};
  ::clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = std::int64_t{time.tv_sec} * 1000 + time.tv_nsec / 1'000'000;
  std::int64_t first = -1;
  if (first_interrupt.compare_exchange_strong(first, now) || now - first < kSameInterruptMilliseconds) return;
  std::signal(SIGINT, SIG_DFL);
  std::raise(SIGINT);
}

bool is_ignored(int signal) {
  struct sigaction action {};
  return ::sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_IGN;
}

}  // namespace

void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = on_stop_signal;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGUSR1, SIGUSR2, SIGTERM, SIGINT, SIGXCPU}) ::sigaction(signal, &action, nullptr);
  // Under nohup the user has asked that the run outlive the login.
  if (!is_ignored(SIGHUP)) ::sigaction(SIGHUP, &action, nullptr);
}

StopFlag& stop_signal() { return signalled; }

}  // namespace costas
