// Conditions that a user may put on the solutions of a search.
#pragma once

#include "costas/core/square.hpp"
#include "costas/core/symmetry.hpp"

namespace costas {

struct Conditions {
  /// Each of these symmetries must map the solution onto itself.
  Group fixed_by = Group::trivial();
  /// A partly filled square, or one of order 0 for no such condition. The cells of each symbol must lie in
  /// one array of the solution, and those of different symbols in different arrays.
  Square containing = {};

  [[nodiscard]] bool any() const { return *this != Conditions{}; }
  friend auto operator<=>(const Conditions&, const Conditions&) = default;
};

}  // namespace costas
