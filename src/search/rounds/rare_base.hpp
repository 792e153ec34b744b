// A base of one orbit under the quarter turn, chosen so that it has many completions.
//
// Some cells lie in more near arrays than others, and far fewer arrays miss an outer line than a middle one.
// A square must cover every cell and miss every line all the same. So the number of ways to complete a base
// is roughly the product of the popularities of what it leaves, and the best base takes what is least
// popular.
#pragma once

#include <cstdint>
#include <optional>

#include "enumerate/effort.hpp"
#include "rounds/partial_square.hpp"
#include "rounds/random.hpp"

namespace costas::rounds {

/// The orders that have such a base: 3 modulo 4, with arrays enough to choose from, and few enough items.
[[nodiscard]] constexpr bool has_rare_bases(int order) { return order == 11 || order == 15 || order == 19; }

/// The subtrees that are best left to the kernel at such an order; see ColouredBoard.
[[nodiscard]] std::uint64_t best_choices_for_kernel(int order);

/// The blank square with one orbit added. Of many random arrays that miss the outermost row and the next
/// column, it has the one whose cells are least popular. There is none if the effort ran out.
[[nodiscard]] std::optional<PartialSquare> draw_rare_base(PartialSquare blank, std::uint64_t round,
                                                          Random& random, enumerate::Effort& effort);

}  // namespace costas::rounds
