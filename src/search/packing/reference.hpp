// A plain solver with which the kernel is compared. It shares no search code and no data layout with it.
#pragma once

#include <span>
#include <vector>

#include "costas/core/array.hpp"

namespace costas::packing {

/// Every set of `size` disjoint arrays of the list, as ascending positions in it. Sorted.
[[nodiscard]] std::vector<std::vector<int>> reference_packings(std::span<const Array> arrays, int size);

}  // namespace costas::packing
