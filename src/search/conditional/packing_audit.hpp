// Compares the search for packings with conditions against the reference solver.
#pragma once

#include "conditional/pieces.hpp"
#include "conditional/unit_digits.hpp"

namespace costas::conditional {

/// On a short list: the arrays of a random path into the unit, and some of the whole list's that are disjoint
/// from them. If no packing of the question's size is among those, it goes on to smaller sizes.
void compare_in_unit(const Pieces& pieces, const Question& question, const UnitDigits& digits, UnitId unit,
                     std::uint64_t seed, Comparison& comparison);

/// On the same kind of question at a small order, with a random given square that has a solution if any has.
void compare_small_question(const Question& question, std::uint64_t seed, Comparison& comparison);

}  // namespace costas::conditional
