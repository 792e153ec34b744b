// Running a job: on threads, and on every rank if there are several. Running it again resumes it.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>

#include "costas/store/lease.hpp"
#include "costas/store/outcome.hpp"
#include "costas/store/run_folder.hpp"

namespace costas {

using Deadline = std::chrono::steady_clock::time_point;

/// Of one search, or of this shard's share of it.
struct Progress {
  SearchKey key;
  double fraction_done = 0;
  /// By the clock, on the cores that the run now has. Nothing while it cannot be trusted.
  std::optional<double> seconds_left;
};

struct RunOptions {
  /// In each process.
  int threads = 1;
  Deadline deadline = Deadline::max();
  /// The most work that a crash may cost.
  double checkpoint_seconds = 60;
  Shard shard;
  /// Delete the searches that the job asks for, and do them again.
  bool fresh = false;
  /// Do again the work that an audit faulted.
  bool mend = false;

  std::function<void(const Progress&)> on_progress = [](const Progress&) {};
  /// Takes a sentence for the user.
  std::function<void(const std::string&)> on_note = [](const std::string&) {};
  /// Takes the outcome so far when all work is saved and a slow step that cannot be interrupted may follow,
  /// and null when that is over. In between, the process may be ended with no loss.
  std::function<void(const Outcome*)> on_all_saved = [](const Outcome*) {};
  /// Used on the first rank only.
  SearchMaker maker = make_search;
  /// How long a silent rank is waited for before its work goes to others.
  double stall_seconds = 300;
};

enum class RunEnd : std::uint8_t {
  finished,
  finished_before,
  share_finished,
  stopped,
  /// Nothing was done, because an audit has faulted work in the folder and `mend` was not set.
  audit_failed,
};

struct RunReport {
  RunEnd end = RunEnd::stopped;
  Outcome outcome;
};

/// Searches until the job or the shard is finished, the deadline comes, or stop_signal() is set. A finished
/// job is merged into the folder's result file; a shard is not.
[[nodiscard]] RunReport run_job(const Problem& problem, const RunFolder& folder, const RunOptions& options);

}  // namespace costas
