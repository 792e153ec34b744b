// Bounds on D_near(n), the greatest number of disjoint near Costas arrays of order n.
#pragma once

#include "costas/search/search.hpp"

namespace costas {

/// n + 1, since n + 2 arrays of n - 1 dots need more than n^2 cells; but 4 at order 2.
[[nodiscard]] constexpr int near_packing_bound(int order) { return order == 2 ? 4 : order + 1; }

/// Disjoint near Costas arrays, sorted, and at least as many as in `start`, which may be empty. D_near is
/// settled if they reach near_packing_bound(); falling short of it proves nothing.
///
/// It needs no list of near arrays, since it enumerates only those that fit the cells it has left. The effort
/// is a fixed number of steps, about twenty seconds' worth at most, and unless it is stopped the result is
/// the same on every machine. Throws InputError unless the order is from 2 to kMaxSearchOrder and `start` is
/// a packing of near arrays of that order.
[[nodiscard]] Packing enlarge_near_packing(int order, Packing start, const StopFlag& stop);

}  // namespace costas
