// Counts the steps of a kernel, and tells it to give up once they pass a limit or the stop flag is set.
#pragma once

#include <cstdint>
#include <limits>

#include "costas/search/search.hpp"

namespace costas::enumerate {

struct Effort {
  const StopFlag* stop = nullptr;
  std::uint64_t limit = std::numeric_limits<std::uint64_t>::max();
  std::uint64_t steps = 0;

  /// Returns whether the search may go on.
  [[nodiscard]] bool spend(std::uint64_t more) {
    steps += more;
    return !exhausted();
  }
  [[nodiscard]] std::uint64_t left() const { return steps < limit ? limit - steps : 0; }
  [[nodiscard]] bool exhausted() const {
    return steps > limit || (stop != nullptr && stop->load(std::memory_order_relaxed));
  }
};

}  // namespace costas::enumerate
