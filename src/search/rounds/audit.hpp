// Compares the parts of a round with the reference solvers, on problems small enough for those. A round
// proves nothing unless it finds a square, which is then verified from the definitions. So a fault here would
// cost time, but could not give a wrong result.
#pragma once

#include "costas/search/search.hpp"
#include "rounds/random.hpp"

namespace costas::rounds {

/// Counts the squares of a small order that complete a random base and have the group's symmetries.
void compare_covers(Group group, Random& random, Comparison& comparison);

/// Lists the arrays of a random coloured board, which is just large enough for some rows to be done without
/// the kernel.
void compare_listings(Random& random, Comparison& comparison);

}  // namespace costas::rounds
