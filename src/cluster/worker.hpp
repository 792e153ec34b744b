// What every rank but the first does.
#pragma once

#include <string>

namespace costas {

struct Dismissal {
  /// 0 if the ranks can shut MPI down together, and otherwise the code to leave with.
  int exit_code = 0;
  /// A thread is still setting up a search that is no longer wanted, so the process must end with std::_Exit.
  bool leaves_a_thread = false;
};

/// Searches for the first rank until it is dismissed. If the first rank falls silent, it saves its work and
/// throws Stopped. `target` is a vector target, or empty for the best.
[[nodiscard]] Dismissal serve_first_rank(const std::string& target);

}  // namespace costas
