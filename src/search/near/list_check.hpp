// What a list must be for a search for near squares.
#pragma once

#include <span>

#include "costas/search/question.hpp"

namespace costas::near {

/// The number of dots, or -1 unless the array has this order and its dots lie in distinct columns of the
/// grid.
[[nodiscard]] int count_dots(const Array& array, int order);

/// Throws InputError unless the list is sorted, distinct and closed under the group, and each array misses
/// one row and column, or for strong squares at most one. Its arrays need not have the Costas property.
void check_list(const Question& question, std::span<const Array> arrays);

}  // namespace costas::near
