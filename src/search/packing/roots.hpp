// Breaks the symmetry at the top of the tree.
//
// Once every packing through an array is known, so is every packing through its images, and its whole orbit
// can leave the list. An array that is searched in this way is a root. Roots are taken until what is left has
// a line with too few live cells for a packing.
#pragma once

#include <vector>

#include "packing/images.hpp"

namespace costas::packing {

/// The roots in the order in which they are searched, the same on every machine.
[[nodiscard]] std::vector<ArrayId> choose_roots(const ArrayTable& table, const Images& images,
                                                const Question& question);

/// Whether some line has fewer than `size` live cells, so that no packing of that size is left.
[[nodiscard]] bool has_line_too_empty(const ArrayTable& table, const Coverage& coverage, int size);

}  // namespace costas::packing
