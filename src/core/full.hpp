#pragma once

#include "costas/core/array.hpp"

namespace costas {

/// Whether every row has a dot. A Costas array is full, and a near Costas array is not.
[[nodiscard]] inline bool is_full(const Array& array) {
  for (int row = 0; row < array.order(); ++row) {
    if (array[row] == Array::kNoDot) return false;
  }
  return true;
}

}  // namespace costas
