// Many disjoint arrays from a list, where the search for a square is out of reach.
#pragma once

#include <span>

#include "costas/core/symmetry.hpp"
#include "enumerate/effort.hpp"

namespace costas::near {

/// The largest packing that a depth-first search of the list, in its order, meets within the effort. Each
/// array is taken with its images under the group, which must be disjoint. The search ends at once with
/// `enough` arrays. A step is one look at a candidate.
[[nodiscard]] Packing largest_packing(int order, std::span<const Array> arrays, Group group, int enough,
                                      enumerate::Effort& effort);

}  // namespace costas::near
