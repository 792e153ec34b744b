// Compares the walk with the reference counter.
#pragma once

#include "count/tree.hpp"

namespace costas::count {

/// See Search::audit.
[[nodiscard]] Comparison audit_unit(const Tree& tree, UnitId unit, std::uint64_t seed);

/// See Search::self_check.
[[nodiscard]] Comparison check_kernel(int order);

}  // namespace costas::count
