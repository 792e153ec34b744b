#include "checkpoints.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "costas/core/errors.hpp"

namespace costas {
namespace {

/// Save at 75% of the interval, so that the blocks now running can finish within it.
constexpr double kPartOfInterval = 0.75;

/// An outage may last this many times as long as the search had run before it. So a short run reports a full
/// disk within seconds, and a long one outlasts the restart of a file server.
constexpr double kPatiencePerSecondRun = 4;
constexpr double kLongestPatience = 600;
/// The search goes on during an outage, so waiting then costs little. Once it has ended, the cores are idle.
constexpr double kShortestPatienceWhileSearching = 30;
constexpr double kShortestPatienceAtEnd = 5;
constexpr double kPatienceAfterStop = 0.5;

/// Attempts grow rarer as an outage lasts, so that many ranks do not flood a file server that is recovering.
constexpr double kShortestRetrySeconds = 0.2;
constexpr double kLongestRetrySeconds = 15;

}  // namespace

Checkpoints::Checkpoints(Recorder recorder, double checkpoint_seconds, NoteTaker on_note)
    : recorder_(std::move(recorder)),
      seconds_between_saves_(kPartOfInterval * checkpoint_seconds),
      on_note_(std::move(on_note)),
      next_save_(after(seconds_between_saves_)) {}

template <class Action>
bool Checkpoints::attempt(const Action& action) {
  try {
    action();
    return true;
  } catch (const StorageError&) {
    const double now = clock_.seconds();
    if (!outage_) outage_ = Outage{now, {}};
    outage_->last_failure = Failure::of_current_exception();
    next_save_ = after(std::clamp((now - outage_->began) / 4, kShortestRetrySeconds, kLongestRetrySeconds));
    return false;
  }
}

void Checkpoints::add(Segment work, double cpu_seconds, std::uint64_t steps) {
  attempt([&] { recorder_.add(std::move(work), cpu_seconds, steps); });
}

void Checkpoints::save_if_due() {
  // An AwakeClock takes a long gap between readings for a suspension, so it is read even if no save is due.
  (void)clock_.seconds();
  if (Clock::now() < next_save_) return;
  const double allowed = patience(kShortestPatienceWhileSearching);
  if (!save_within(allowed)) tell_of_outage(allowed);
}

void Checkpoints::bring_forward() {
  if (!outage_) next_save_ = Clock::now();
}

bool Checkpoints::try_last_save(bool stopping) {
  const double now = clock_.seconds();
  if (stopping && !stop_came_) stop_came_ = now;
  double allowed = patience(kShortestPatienceAtEnd);
  if (stop_came_) allowed = *stop_came_ + kPatienceAfterStop - (outage_ ? outage_->began : now);
  if (outage_ && Clock::now() < next_save_ && now - outage_->began < allowed) return false;
  if (save_within(allowed)) return true;
  // If the wait will be short, no note is needed: the error, or the word that all is saved, soon follows.
  if (allowed > kShortestPatienceWhileSearching) tell_of_outage(allowed);
  return false;
}

void Checkpoints::last_save(Deadline deadline) {
  while (!try_last_save(is_time_to_stop(deadline))) std::this_thread::sleep_for(kLookForStopEvery);
}

bool Checkpoints::save_within(double patience) {
  const Deadline next_regular_save = after(seconds_between_saves_);
  if (!attempt([&] { recorder_.save(); })) {
    if (clock_.seconds() - outage_->began >= patience) outage_->last_failure.raise();
    return false;
  }
  next_save_ = next_regular_save;
  if (const std::optional<Outage> over = std::exchange(outage_, std::nullopt)) {
    on_note_(fmt::format("the work is saved after all; the checkpoint had failed with: {}",
                         over->last_failure.message));
  }
  return true;
}

double Checkpoints::patience(double shortest) {
  const double seconds_run = outage_ ? outage_->began : clock_.seconds();
  return std::clamp(kPatiencePerSecondRun * seconds_run, shortest, kLongestPatience);
}

void Checkpoints::tell_of_outage(double patience) {
  if (std::exchange(outage_->user_was_told, true)) return;
  on_note_(fmt::format("{}; the work is kept, and the checkpoint will be tried again for {:.0f} s",
                       outage_->last_failure.message, patience));
}

}  // namespace costas
