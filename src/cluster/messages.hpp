// What ranks say to each other. For each search the master announces a task, and then:
//
//   master -> rank   any number of `assignment`, then one `halt`
//   rank -> master   any number of `report`, then one `finished`, sent once the rank's segment is saved
//
// A rank that finishes before it is told to has found what was sought, or caught a signal, or failed; any of
// these ends the search. Solutions never travel: each rank writes its own.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "costas/cluster/scheduler.hpp"
#include "costas/store/job.hpp"

namespace costas {

/// All that a process needs for a search, apart from the arrays.
struct Task {
  std::string folder;
  Job job;
  Plan plan;
  int threads = 1;
  double checkpoint_seconds = 0;
  double stall_seconds = 0;
  /// A solution of this many arrays makes the rest of the search needless; 0 if none does.
  int ending_size = 0;
};

/// An exception on its way to the first rank, which alone speaks to the user.
struct Failure {
  enum class Kind : std::uint8_t { none, input, storage, check };
  Kind kind = Kind::none;
  std::string message;

  /// Runs the action, and keeps what it throws unless there was a failure before.
  template <class Action>
  void guard(const Action& action) {
    try {
      action();
    } catch (...) {
      if (kind == Kind::none) *this = current();
    }
  }
  /// Does nothing if there was no failure.
  void raise() const;

 private:
  static Failure current();
};

struct Message {
  enum class Kind : std::uint8_t { task, assignment, halt, dismissal, report, finished };
  Kind kind = Kind::halt;
  Assignment assignment = {};
  Report report = {};
  /// With `finished`.
  Failure failure = {};
  bool signalled = false;
};

}  // namespace costas
