// HDF5 has no numbers of 128 bits, so files hold each as two of 64, the lower first.
#pragma once

#include <cstdint>

#include "costas/core/wide.hpp"

namespace costas {

[[nodiscard]] inline std::uint64_t low_half(Wide number) { return static_cast<std::uint64_t>(number); }
[[nodiscard]] inline std::uint64_t high_half(Wide number) { return static_cast<std::uint64_t>(number >> 64); }
[[nodiscard]] inline Wide from_halves(std::uint64_t low, std::uint64_t high) {
  return Wide{high} << 64 | low;
}

}  // namespace costas
