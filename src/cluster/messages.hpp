// What the ranks say to each other. The first rank speaks with each of the others, and they never speak among
// themselves. Messages between two ranks arrive in the order of sending. For each search:
//
//   first rank -> other rank   one `task`, any number of `assignment`, then `halt`
//   other rank -> first rank   any number of `report` and `note`, then one `finished`, once its work is saved
//
// A rank that finishes before it is told to halt has found what was sought, or caught a signal, or failed;
// any of these ends the search. Solutions never travel: each rank writes its own. After the last search the
// first rank sends `dismissal`.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "costas/cluster/scheduler.hpp"
#include "costas/store/job.hpp"
#include "failure.hpp"

namespace costas {

/// Takes a sentence for the user.
using NoteTaker = std::function<void(const std::string&)>;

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

struct Message {
  enum class Kind : std::uint8_t {
    task,
    assignment,
    halt,
    dismissal,
    report,
    note,
    finished,
    // The transport sends and reads the rest by itself.
    /// The sender is at work, or is waiting for work.
    heartbeat,
    /// Asks for `present` at once.
    roll_call,
    /// The sender's process runs and can be reached, though it may be held up.
    present,
    /// The sender will send nothing more.
    farewell,
  };
  Kind kind = Kind::halt;
  /// Filled in on arrival.
  int sender = 0;

  /// With `task`. The arrays are as to_bytes() gives them.
  Task task = {};
  std::vector<std::uint8_t> arrays = {};
  Assignment assignment = {};
  Report report = {};
  std::string note = {};
  /// With `halt` and `finished`: a signal or the time limit has come, so nothing may be waited for.
  bool stopping = false;
  /// With `finished`.
  Failure failure = {};
  /// With `dismissal`: 0 if the ranks can shut MPI down together, and otherwise the code to leave with.
  int exit_code = 0;
};

[[nodiscard]] std::string encode(const Message& message);
[[nodiscard]] Message decode(const std::string& bytes);

}  // namespace costas
