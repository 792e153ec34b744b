// The processes that a launcher such as mpirun or srun has started. The first does all that a lone process
// would do, and the others only search for it.
#pragma once

#include <string>

#include "costas/search/search.hpp"

namespace costas {

/// From the environment, without starting MPI.
[[nodiscard]] bool is_launched();
[[nodiscard]] bool is_first_rank();

/// Every core that the process may use; under a launcher, one.
[[nodiscard]] int default_threads();

/// Makes SIGUSR1, SIGTERM and SIGINT set stop_signal(). A second SIGINT ends the process.
void catch_stop_signals();
[[nodiscard]] StopFlag& stop_signal();

/// Starts MPI if there are several ranks, and on the first rank dismisses the others when it ends.
class Ranks {
 public:
  Ranks();
  ~Ranks();
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;

  /// For every rank but the first: searches until dismissed. Its failures go to the first rank to report.
  /// `target` is a vector target, or empty for the best.
  void serve(const std::string& target) const;
};

}  // namespace costas
