// The lower bound that `pack` has before any exhaustive search.
#pragma once

#include <string>

#include "costas/store/job.hpp"

namespace costas {

struct StartingPacking {
  Packing packing;
  std::string method;
  double cpu_seconds = 0;
};

/// The same in every shard of a run, unless it is stopped.
[[nodiscard]] StartingPacking starting_packing(const Problem& problem, const StopFlag& stop);

}  // namespace costas
