// Exact cover of up to 128 items by sets from a long list.
#pragma once

#include <functional>
#include <span>

#include "enumerate/effort.hpp"
#include "near/cell_set.hpp"

namespace costas::rounds {

inline constexpr int kMostItems = 128;
using Items = near::CellSet<kMostItems / 64>;

/// Takes the sets of a cover, and says whether to go on.
using CoverVisitor = std::function<bool(std::span<const Items>)>;

/// Visits each choice of disjoint candidates whose union is `wanted`. Every candidate is a subset of that,
/// and not empty. Returns false if the visitor or the effort ended the search. A step takes a few cycles.
bool for_each_cover(std::span<const Items> candidates, Items wanted, const CoverVisitor& visit,
                    enumerate::Effort& effort);

}  // namespace costas::rounds
