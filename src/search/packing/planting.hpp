// Made-up packings, which give a search something to find.
#pragma once

#include <random>
#include <span>

#include "costas/core/array.hpp"

namespace costas::packing {

/// `count` random permutations, disjoint from each other and from the packing `taken`. They need not be
/// Costas arrays. There must be room: at most `order` in all.
[[nodiscard]] Packing random_completion(int order, const Packing& taken, int count, std::mt19937_64& random);

}  // namespace costas::packing
