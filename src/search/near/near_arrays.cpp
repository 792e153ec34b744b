// Sorting millions of arrays scatters them over the heap, and each later pass then misses the cache on every
// one. So they are sorted as numbers, called keys, and made in their final order.
#include "costas/search/near_arrays.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "costas/core/errors.hpp"
#include "enumerate/kernel.hpp"

namespace costas {
namespace {

/// A key has one digit for each row: its column from 1, or 0.
constexpr int kDigitBits = 4;
constexpr int kLastDigit = (1 << kDigitBits) - 1;

/// Keys are sorted in piles, by the digits of their first two rows, so that a stop need not wait for one long
/// sort.
constexpr int kPileRows = 2;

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
  std::vector<std::vector<std::uint64_t>> piles(1 << (kPileRows * kDigitBits));
  std::size_t count = 0;
  const enumerate::Visitor keep = [&](const Array& array) {
    const std::uint64_t key = key_of(array);
    piles[key >> (order - kPileRows) * kDigitBits].push_back(key);
    ++count;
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
  if (counted.tally.weight() != count * kWeightScale) {
    throw CheckError("the counts of the near arrays with and without symmetry differ");
  }

  std::vector<Array> arrays;
  arrays.reserve(count);
  for (std::vector<std::uint64_t>& keys : piles) {
    if (stop) return std::nullopt;
    std::ranges::sort(keys);
    for (const std::uint64_t key : std::exchange(keys, {})) arrays.push_back(array_of(key, order));
  }
  return arrays;
}

}  // namespace costas
