// Exact counts that may pass 64 bits, and arithmetic on them that never wraps round in silence.
#pragma once

#include <string>

namespace costas {

/// An unsigned integer of 128 bits.
__extension__ using Wide = unsigned __int128;

/// In decimal.
[[nodiscard]] std::string to_string(Wide value);

/// These throw CheckError if the result does not fit.
[[nodiscard]] Wide checked_add(Wide a, Wide b);
[[nodiscard]] Wide checked_multiply(Wide a, Wide b);

}  // namespace costas
