// Chooses how a new count is made, by rules that give the same on every machine. The choices affect only the
// time, and the size of the units.
#pragma once

#include "costas/search/search.hpp"
#include "count/list.hpp"

namespace costas::count {

/// Whether the least size is so near D(n) that the packing search lists the packings sooner than the walk
/// counts them.
[[nodiscard]] bool is_better_listed(const List& list);

/// A split for a Tree.
[[nodiscard]] Split plan_walk(const List& list);

}  // namespace costas::count
