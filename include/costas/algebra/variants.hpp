// Costas arrays a dot or two away from those of Welch and Golomb.
#pragma once

#include <vector>

#include "costas/core/array.hpp"

namespace costas {

/// The windows of Rickard's method grow as the fourth power of the order, so the list stops here.
inline constexpr int kLastConstructedOrder = 256;

/// One array of each class that the Welch and Golomb constructions give for the order: as they are, with
/// corner dots removed or added, and by Rickard's method. Sorted. At orders 28 and 29 these are all that
/// there are.
[[nodiscard]] std::vector<Array> constructed_arrays(int order);

}  // namespace costas
