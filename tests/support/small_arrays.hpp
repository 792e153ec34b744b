// Lists of arrays for tests, made by brute force so that they rest on the definitions alone.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "costas/core/definitions.hpp"

namespace costas::testing {

/// Every Costas array of the order, sorted. Quick up to order 8.
inline std::vector<Array> brute_force_arrays(int order) {
  std::vector<Array::Column> columns(order);
  std::iota(columns.begin(), columns.end(), 0);
  std::vector<Array> arrays;
  do {
    if (is_costas(Array(columns))) arrays.emplace_back(columns);
  } while (std::next_permutation(columns.begin(), columns.end()));
  return arrays;
}

}  // namespace costas::testing
