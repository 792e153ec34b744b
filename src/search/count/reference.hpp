// A plain counter against which the walk is checked. It shares no code with the walk, uses no symmetry and no
// bit sets, and visits every packing.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "count/totals.hpp"

namespace costas::count {

// Both give nothing if they would have to look at more than `budget` candidates.

/// For each j from 0 to `most`, the number of ways to choose j disjoint pieces; 0 below `least`.
[[nodiscard]] std::optional<std::vector<std::uint64_t>> reference_counts(std::span<const Packing> pieces,
                                                                         int least, int most,
                                                                         std::uint64_t budget);

/// The totals of a list that is sorted and closed under the eight symmetries. It finds the automorphisms of
/// each packing, and counts a class at its least member.
[[nodiscard]] std::optional<std::vector<SizeTotal>> reference_totals(std::span<const Array> arrays, int least,
                                                                     int most, std::uint64_t budget);

}  // namespace costas::count
