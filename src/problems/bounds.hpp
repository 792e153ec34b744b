// Which bounds on the number of disjoint arrays follow from searches for packings.
#pragma once

#include "costas/problems/outcome.hpp"
#include "problems/evidence.hpp"

namespace costas {

/// The greatest size that no search for one packing has ruled out in the job's list.
[[nodiscard]] int largest_size_not_ruled_out(const Job& job, const Evidence& evidence);

/// With every proof of the upper bound. Throws CheckError if the evidence contradicts itself.
[[nodiscard]] Bounds proved_bounds(const Job& job, const Evidence& evidence);

}  // namespace costas
