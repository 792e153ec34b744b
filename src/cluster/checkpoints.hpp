// When one process saves its work in a search, and what it does when saving fails: it keeps the work, and
// tries again for a bounded time. Only then does it throw the StorageError.
#pragma once

#include <optional>

#include "costas/store/recorder.hpp"
#include "messages.hpp"
#include "timing.hpp"

namespace costas {

class Checkpoints {
 public:
  /// `checkpoint_seconds` is the most work that a crash may cost.
  Checkpoints(Recorder recorder, double checkpoint_seconds, NoteTaker on_note);

  void add(Segment work, double cpu_seconds, std::uint64_t steps);
  /// Saving fails, and no more work should be added until it has succeeded.
  [[nodiscard]] bool is_full() const { return recorder_.is_full(); }

  /// While the search runs. Call it several times a second.
  void save_if_due();
  /// Makes a save due now, unless saving is failing.
  void bring_forward();

  /// Once the search has ended. Call it several times a second, until it returns true: all is then saved. If
  /// the run is `stopping`, a failure is given less than a second to pass.
  [[nodiscard]] bool try_last_save(bool stopping);
  /// The same for a caller with nothing else to do: it returns once all is saved.
  void last_save(Deadline deadline);

 private:
  /// A time in which every attempt to save has failed. Its times are readings of `clock_`.
  struct Outage {
    double began = 0;
    Failure last_failure;
    bool user_was_told = false;
  };

  /// Runs an action that may save, and notes a failure of storage in place of throwing it.
  template <class Action>
  bool attempt(const Action& action);
  /// Returns whether the work is saved. Throws if saving has failed for longer than `patience` seconds.
  bool save_within(double patience);
  /// How long an outage may last: longer for a longer search, and at least `shortest` seconds.
  [[nodiscard]] double patience(double shortest);
  void tell_of_outage(double patience);

  Recorder recorder_;
  double seconds_between_saves_;
  NoteTaker on_note_;
  AwakeClock clock_;
  Deadline next_save_;
  std::optional<Outage> outage_;
  std::optional<double> stop_came_;
};

}  // namespace costas
