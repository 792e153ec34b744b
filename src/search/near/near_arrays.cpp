// Sorting millions of arrays scatters them over the heap, and each later pass then misses the cache on every
// one. So they are sorted as numbers, and made in their final order.
#include "costas/search/near_arrays.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "costas/core/errors.hpp"
#include "enumerate/kernel.hpp"

namespace costas {
namespace {

/// A key has one digit for each row: its column from 1, or 0.
constexpr int kDigitBits = 4;
constexpr int kLastDigit = (1 << kDigitBits) - 1;

std::uint64_t key_of(const Array& array) {
  std::uint64_t key = 0;
  for (int row = 0; row < array.order(); ++row) key = key << kDigitBits | (array[row] + 1);
  return key;
}

Array array_of(std::uint64_t key, int order) {
  Array array(order);
  for (int row = order - 1; row >= 0; --row, key >>= kDigitBits)
    array.set(row, static_cast<int>(key & kLastDigit) - 1);
  return array;
}

}  // namespace

std::optional<std::vector<Array>> list_near_arrays(int order, const StopFlag& stop) {
  if (order < 2 || order > kLastDigit) {
    throw InputError(
        fmt::format("near arrays are listed in memory for orders 2 to {}, not {}", kLastDigit, order));
  }
  std::vector<std::uint64_t> keys;
  const enumerate::Visitor keep = [&](const Array& array) {
    keys.push_back(key_of(array));
    return true;
  };
  enumerate::Effort effort{&stop};
  enumerate::Board board(order);
  for (int row = 0; row < order; ++row) {
    board.rows = enumerate::first_lines(order) & ~enumerate::only(row);
    if (!enumerate::make_kernel(order, board.rows)->solve(board, keep, effort)) return std::nullopt;
  }

  const auto with_symmetry =
      make_search({Subject::near_arrays, order, 1, Group::dihedral(), Goal::count}, {});
  Findings counted;
  if (!with_symmetry->solver()->solve(0, with_symmetry->units(), counted, stop)) return std::nullopt;
  if (counted.tally.weight() != keys.size() * kWeightScale) {
    throw CheckError("the counts of the near arrays with and without symmetry differ");
  }

  std::ranges::sort(keys);
  std::vector<Array> arrays;
  arrays.reserve(keys.size());
  for (const std::uint64_t key : keys) arrays.push_back(array_of(key, order));
  return arrays;
}

}  // namespace costas
