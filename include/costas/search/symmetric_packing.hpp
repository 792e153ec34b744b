// Lower bounds on D(n), from the packings that some symmetry maps onto themselves.
#pragma once

#include <span>

#include "costas/core/symmetry.hpp"
#include "costas/search/search.hpp"

namespace costas {

/// A large packing from the list, which is sorted and closed under the group. The effort is a fixed number of
/// steps, a few seconds' worth at most, so that every shard of a run starts from the same bound. If it is
/// stopped, it returns the largest packing found so far.
[[nodiscard]] Packing symmetric_packing(std::span<const Array> arrays, Group group, const StopFlag& stop);

}  // namespace costas
