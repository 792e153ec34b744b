// Chooses the moduli that cut a tree of pieces into units, from random paths down the tree (Knuth's
// estimate).
#pragma once

#include "conditional/pieces.hpp"
#include "costas/search/search.hpp"

namespace costas::conditional {

/// It is the same on every machine. A tree with no branch gets no moduli. Throws InputError if the solutions
/// are all wanted, and are too many to number their units.
[[nodiscard]] Split choose_split(const Pieces& pieces, const Question& question);

}  // namespace costas::conditional
