// Disjoint arrays among the G(alpha, alpha). No formula is known, so this is a small clique search.
#pragma once

#include "costas/algebra/field.hpp"
#include "costas/core/square.hpp"

namespace costas {

/// The search is exhaustive in fields up to this size. In larger ones it takes a fixed number of steps.
inline constexpr int kLastExactDiagonalField = 256;

struct DiagonalPacking {
  /// G(alpha, alpha) has the symbol alpha.
  Square square;
  /// If not, the number of symbols is a lower bound.
  bool greatest = false;
};

[[nodiscard]] DiagonalPacking golomb_diagonal_packing(const Field& field);

}  // namespace costas
