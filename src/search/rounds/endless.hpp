// A search that goes on until it has a solution.
#pragma once

#include <cstdint>

namespace costas {

/// The engine wants a number of units, so such a search has this many rounds, which no machine will get
/// through. The share of them that is done, and the cost of the rest, then mean nothing.
inline constexpr std::uint64_t kEndlessRounds = std::uint64_t{1} << 48;

}  // namespace costas
