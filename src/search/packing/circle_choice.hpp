// Chooses the line and the arcs for which a model of the tree expects the least work. Every choice gives the
// same packings.
#pragma once

#include <span>

#include "packing/cell_circle.hpp"

namespace costas::packing {

/// The choice is the same on every machine. It tries harder where the search will take longer. `needed` is at
/// least 1.
[[nodiscard]] CellCircle choose_circle(const ArrayTable& table, std::span<const ArrayId> candidates,
                                       int needed);

/// Roughly how many packings of `size` arrays there would be among `candidates` random permutations, all of
/// which avoid the same `taken` disjoint arrays.
[[nodiscard]] double expected_packings(int order, int taken, double candidates, int size);

}  // namespace costas::packing
