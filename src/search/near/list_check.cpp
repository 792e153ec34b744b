#include "near/list_check.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <functional>

#include "costas/core/errors.hpp"

namespace costas::near {
namespace {

std::uint64_t scramble(std::uint64_t value) {
  for (int round = 0; round < 2; ++round) value = (value ^ value >> 31) * 0x9e3779b97f4a7c15;
  return value ^ value >> 29;
}

using Hashes = std::array<std::uint64_t, Group::dihedral().order()>;

/// For each symmetry, a hash of the image of the whole list. It equals the list's own hash if the list is
/// closed under that symmetry. Looking up each image of millions of arrays would take far longer than finding
/// a square.
Hashes hashes_of_images(std::span<const Array> arrays, int order) {
  std::vector<Hashes> keys(static_cast<std::size_t>(order) * order);
  for (int index = 0; index < order * order; ++index) {
    for (std::size_t i = 0; i < Hashes().size(); ++i) {
      const Cell moved = image({index / order, index % order}, static_cast<Symmetry>(i), order);
      keys[index][i] = scramble(moved.row * order + moved.column + 1);
    }
  }
  Hashes sums{};
  for (const Array& array : arrays) {
    Hashes key{};
    for (int row = 0; row < order; ++row) {
      if (array[row] == Array::kNoDot) continue;
      for (std::size_t i = 0; i < key.size(); ++i) key[i] ^= keys[row * order + array[row]][i];
    }
    for (std::size_t i = 0; i < key.size(); ++i) sums[i] += scramble(key[i]);
  }
  return sums;
}

}  // namespace

int count_dots(const Array& array, int order) {
  if (array.order() != order) return -1;
  std::uint64_t columns = 0;
  int dots = 0;
  for (int row = 0; row < order; ++row) {
    const int column = array[row];
    if (column == Array::kNoDot) continue;
    if (column < 0 || column >= order || (columns >> column & 1) != 0) return -1;
    columns |= std::uint64_t{1} << column;
    ++dots;
  }
  return dots;
}

void check_list(const Question& question, std::span<const Array> arrays) {
  const int order = question.order;
  const bool strong = question.subject == Subject::strong_squares;
  for (const Array& array : arrays) {
    const int dots = count_dots(array, order);
    if (dots == order - 1 || (strong && dots == order)) continue;
    throw InputError(fmt::format("the array {} is not of order {} with {} one empty row and column",
                                 fmt::join(array.one_based(), " "), order, strong ? "at most" : "exactly"));
  }
  if (std::ranges::adjacent_find(arrays, std::greater_equal()) != arrays.end()) {
    throw InputError("the list of arrays is not sorted, or holds an array twice");
  }
  const Hashes hashes = hashes_of_images(arrays, order);
  for (const Symmetry symmetry : question.group.elements()) {
    if (hashes[static_cast<int>(symmetry)] == hashes.front()) continue;
    throw InputError(fmt::format("the list of arrays is not closed under the {}", name(symmetry)));
  }
}

}  // namespace costas::near
