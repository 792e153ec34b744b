// Arrays as files hold them: a byte for each row, with columns from 1 and 0 for an empty row.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "costas/core/array.hpp"

namespace costas {

[[nodiscard]] inline std::vector<std::uint8_t> to_bytes(std::span<const Array> arrays) {
  std::vector<std::uint8_t> bytes;
  for (const Array& array : arrays) {
    for (int row = 0; row < array.order(); ++row) bytes.push_back(static_cast<std::uint8_t>(array[row] + 1));
  }
  return bytes;
}

[[nodiscard]] inline std::vector<Array> to_arrays(std::span<const std::uint8_t> bytes, std::size_t order) {
  std::vector<Array> arrays;
  if (order == 0) return arrays;
  arrays.reserve(bytes.size() / order);
  for (; bytes.size() >= order; bytes = bytes.subspan(order)) {
    arrays.push_back(Array::from_one_based(bytes.first(order)));
  }
  return arrays;
}

}  // namespace costas
