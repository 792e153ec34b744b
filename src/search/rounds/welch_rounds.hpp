// Strong near squares from a Welch square, which is the Costas latin square of order p - 1, for a prime p,
// whose symbols are the shifts of one Welch array. Any dots of a Costas array still have distinct vectors, so
// an array that loses dots needs no check.
#pragma once

#include "enumerate/effort.hpp"
#include "rounds/random.hpp"

namespace costas::rounds {

/// For order p - 2, with no search. Without the last row and column of the Welch square, each symbol has lost
/// two dots and is a near array, except the one in the corner, which has lost one and is a Costas array.
[[nodiscard]] Packing welch_corner(int order, Random& random);

/// For order p - 1. It seeks a near array whose dots lie on different symbols of the Welch square. Those
/// symbols each give up that dot and become near arrays, and one symbol is left whole. There are no arrays if
/// the effort ran out first.
[[nodiscard]] Packing welch_transversal(int order, Random& random, enumerate::Effort& effort);

/// The NCLS that is left when the full array of a strong square loses a random dot.
[[nodiscard]] Packing with_an_empty_cell(Packing strong_square, Random& random);

}  // namespace costas::rounds
