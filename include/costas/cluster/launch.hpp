// The processes that a launcher such as mpirun or srun has started. The first does all that a lone process
// would do, and the others only search for it.
#pragma once

#include <functional>
#include <string>

#include "costas/search/search.hpp"

namespace costas {

/// From the environment, without starting MPI.
[[nodiscard]] bool is_launched();
[[nodiscard]] bool is_first_rank();

/// Every core that the process may use; under a launcher, the CPUs that each rank was given, by default one.
[[nodiscard]] int default_threads();

/// Makes SIGUSR1, SIGUSR2, SIGTERM, SIGINT, SIGXCPU and SIGHUP set stop_signal(); SIGHUP only if it is not
/// being ignored. Another SIGINT, a second or more after the first, ends the process.
void catch_stop_signals();
[[nodiscard]] StopFlag& stop_signal();

/// Starts MPI if there are several ranks, and on the first rank dismisses the others when it ends.
class Ranks {
 public:
  /// Throws InputError if the launcher is that of another MPI, and Stopped if the ranks do not all start.
  Ranks();
  /// With the stall timeout that holds until the first search brings that of its RunOptions.
  explicit Ranks(double stall_seconds);
  /// Calls finish(), for an exit code of 0.
  ~Ranks();
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;

  /// For every rank but the first: searches until dismissed. Its failures go to the first rank to report.
  /// `target` is a vector target, or empty for the best. If the first rank falls silent, it saves its work
  /// and throws Stopped.
  void serve(const std::string& target) const;

  /// Shuts MPI down, before the process exits with this code. If a rank is silent that cannot be done, and it
  /// ends the process itself: with that code, or with 75 and a note in place of 0, which MPI then does not
  /// allow.
  void finish(int exit_code, const std::function<void(const std::string&)>& on_note) noexcept;
};

}  // namespace costas
