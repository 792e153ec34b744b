// Starting and ending the ranks together. MPI can only be shut down by all of them. If one is silent, the
// others would wait for it for ever, and the one way out is for the first rank to exit with a code other than
// 0, at which the launcher ends the rest.
#include <fmt/format.h>
#include <sysexits.h>

#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <numeric>

#include "costas/cluster/launch.hpp"
#include "costas/core/errors.hpp"
#include "launcher.hpp"
#include "transport.hpp"
#include "worker.hpp"

namespace costas {
namespace {

constexpr int kStoppedEarly = EX_TEMPFAIL;

/// When all the work is done, a rank is waited for no longer than this, whatever the stall timeout.
constexpr double kLastRollCallSeconds = 10;
/// How long MPI is given to shut down. A run that was stopped exits with 75 either way, so it hardly waits.
constexpr double kShutDownSeconds = 60;
constexpr double kShutDownSecondsWhenStopped = 0.5;
/// When MPI cannot be shut down, the other ranks wait this long before they exit. The launcher ends the job
/// at the first exit, and would otherwise drop the last lines that the first rank printed.
constexpr double kFirstRankLeadSeconds = 3;

/// On a rank other than the first.
Dismissal dismissal;

[[noreturn]] void leave(int exit_code) {
  std::cout.flush();
  std::fflush(nullptr);
  std::_Exit(exit_code);
}

std::vector<int> other_ranks() {
  std::vector<int> ranks(transport::ranks() - 1);
  std::iota(ranks.begin(), ranks.end(), 1);
  return ranks;
}

std::optional<int> find_silent_rank(bool stopping) {
  std::vector<int> awaited = other_ranks();
  std::ranges::for_each(awaited, transport::call_roll);
  for (const Backoff backoff(kLookForStopEvery); !awaited.empty();
       std::this_thread::sleep_for(backoff.pause())) {
    const double patience =
        transport::roll_call_seconds() + (stopping || stop_signal() ? 0 : kLastRollCallSeconds);
    for (const int rank : awaited) {
      if (transport::is_silent(rank) || transport::seconds_unanswered(rank) > patience) return rank;
    }
    std::erase_if(awaited, [](int rank) { return !transport::seconds_unanswered(rank); });
  }
  return std::nullopt;
}

void finish_first_rank(int exit_code, const NoteTaker& on_note) {
  const bool stopping = exit_code == kStoppedEarly;
  const int forced_code = exit_code == 0 ? kStoppedEarly : exit_code;
  const std::optional<int> silent = find_silent_rank(stopping);
  transport::send(other_ranks(), {.kind = Message::Kind::dismissal, .exit_code = silent ? forced_code : 0});
  if (silent) {
    transport::flush();
  } else if (transport::finish(stopping ? kShutDownSecondsWhenStopped : kShutDownSeconds)) {
    return;
  }
  if (exit_code == 0) {
    on_note(
        fmt::format("the work is done, but MPI cannot be shut down{}, so the exit code is {}; the same "
                    "command again exits 0",
                    silent ? " without " + transport::name_of(*silent) : "", forced_code));
  }
  leave(forced_code);
}

void finish_other_rank(int exit_code) {
  if (exit_code != 0) leave(exit_code);
  if (dismissal.exit_code == 0 && transport::finish(kShutDownSeconds)) {
    if (dismissal.leaves_a_thread) leave(0);
    return;
  }
  std::this_thread::sleep_for(std::chrono::duration<double>(kFirstRankLeadSeconds));
  leave(dismissal.exit_code == 0 ? kStoppedEarly : dismissal.exit_code);
}

}  // namespace

Ranks::Ranks() : Ranks(RunOptions().stall_seconds) {}

Ranks::Ranks(double stall_seconds) {
  undo_default_pinning();
  if (!may_have_other_ranks()) return;
  transport::start(stall_seconds);
  // Under the launcher of another MPI, each process starts ours alone.
  if (transport::ranks() == 1 && must_have_other_ranks()) {
    (void)transport::finish(kShutDownSeconds);
    throw InputError(kHowToLaunch);
  }
}

Ranks::~Ranks() {
  finish(0, [](const std::string&) {});
}

void Ranks::serve(const std::string& target) const {
  if (transport::rank() == 0) throw InputError(kHowToLaunch);
  // Should it throw, there is no shutting MPI down together.
  dismissal.exit_code = kStoppedEarly;
  dismissal = serve_first_rank(target);
}

void Ranks::finish(int exit_code, const std::function<void(const std::string&)>& on_note) noexcept {
  Failure failure;
  failure.guard(
      [&] { transport::rank() == 0 ? finish_first_rank(exit_code, on_note) : finish_other_rank(exit_code); });
  if (failure.occurred()) leave(exit_code == 0 ? kStoppedEarly : exit_code);
}

}  // namespace costas
