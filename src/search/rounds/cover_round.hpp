// A round that seeks a near square with a prescribed symmetry, or with none:
//
//   1. draw a base, which is some orbits of arrays at random;
//   2. list the candidates, which are the orbits that fit beside it;
//   3. seek an exact cover of what the base leaves, as partial_square.hpp describes.
#pragma once

#include <optional>
#include <vector>

#include "enumerate/effort.hpp"
#include "rounds/partial_square.hpp"
#include "rounds/random.hpp"
#include "rounds/recipe.hpp"

namespace costas::rounds {

/// A square, or no arrays if this round has none or is stopped.
[[nodiscard]] Packing cover_round(int order, const Recipe& recipe, Random& random, enumerate::Effort& effort);

/// The same under the quarter turn, from a base of rare_base.hpp.
[[nodiscard]] Packing rare_base_round(int order, const Recipe& recipe, std::uint64_t round, Random& random,
                                      enumerate::Effort& effort);

/// A base that lacks at most `room` arrays and leaves at most kMostItems items, or nothing if the effort ran
/// out.
[[nodiscard]] std::optional<PartialSquare> draw_base(int order, Group group, int room, Random& random,
                                                     enumerate::Effort& effort);

/// The least array of each orbit that fits, sorted. There are none if the effort ran out.
[[nodiscard]] std::vector<Array> candidates_beside(const PartialSquare& base, enumerate::Effort& effort);

}  // namespace costas::rounds
