// The two steps of enlarge_near_packing(), for a search that repeats the second as often as the user likes.
#pragma once

#include <cstdint>

#include "costas/core/array.hpp"
#include "costas/search/search.hpp"

namespace costas::near {

/// The packing, sorted, with as many arrays added as are found in the cells that it leaves free.
[[nodiscard]] Packing with_arrays_added(int order, Packing start, const StopFlag& stop);

/// A packing, sorted, that is built on one random base. It is the same on every machine unless it is stopped.
/// It may take as many steps as all of enlarge_near_packing(), and adds them to `steps`.
[[nodiscard]] Packing packing_on_random_base(int order, std::uint64_t seed, const StopFlag& stop,
                                             std::uint64_t& steps);

}  // namespace costas::near
