// Chooses the circle that a model of the tree expects to be cheapest. Any circle gives the same packings.
#pragma once

#include <span>

#include "packing/cell_circle.hpp"

namespace costas::packing {

/// The same on every machine. It tries harder where the search will take longer. `needed` is at least 1.
[[nodiscard]] CellCircle choose_circle(const ArrayTable& table, std::span<const ArrayId> candidates,
                                       int needed);

/// Roughly how many packings of `size` so many random permutations would have, if they all avoid `taken`
/// disjoint ones.
[[nodiscard]] double expected_packings(int order, int taken, double candidates, int size);

}  // namespace costas::packing
