#include "problems/class_key.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "core/condition_checks.hpp"
#include "core/invariant.hpp"
#include "costas/core/array_bytes.hpp"

namespace costas {
namespace {

/// The symmetry is a constant here, which takes its three tests out of the loop.
template <int kSymmetry>
void move_dots(const std::uint8_t* from, std::uint8_t* to, int order) {
  for (int row = 0; row < order; ++row) {
    if (from[row] == 0) continue;
    const Cell dot = image({row, from[row] - 1}, static_cast<Symmetry>(kSymmetry), order);
    to[dot.row] = static_cast<std::uint8_t>(dot.column + 1);
  }
}

constexpr std::array kMovers = {move_dots<0>, move_dots<1>, move_dots<2>, move_dots<3>,
                                move_dots<4>, move_dots<5>, move_dots<6>, move_dots<7>};

}  // namespace

// A cell that no symmetry fixes tells them all apart.
int step_between(Symmetry first, Symmetry second) {
  constexpr int kOrder = 4;
  constexpr Cell kCell{0, 1};
  int step = 0;
  while (image(image(kCell, first, kOrder), static_cast<Symmetry>(step), kOrder) !=
         image(kCell, second, kOrder))
    ++step;
  return step;
}

ClassKeys::ClassKeys(int order, int size, Conditions conditions)
    : order_(order),
      size_(size),
      conditions_(std::move(conditions)),
      unsorted_(static_cast<std::size_t>(order) * size),
      arrays_(size),
      image_(unsorted_.size()),
      key_(unsorted_.size() + 1) {}

ClassKeys::Bytes ClassKeys::key_of(Bytes solution) {
  LeastImage least;
  const unsigned contenders = symmetries_with_least_first_array(solution);
  for (int bits = 0; bits < kSymmetries; ++bits) {
    const auto symmetry = static_cast<Symmetry>(bits);
    if ((contenders >> bits & 1) == 0) continue;
    make_image(solution, symmetry);
    const int sign = least.is_known() ? std::memcmp(image_.data(), key_.data(), image_.size()) : -1;
    if (sign == 0) least.tie_with(symmetry);
    if (sign >= 0) continue;
    if (bits != 0 && conditions_.any() && !meets(to_arrays(image_, order_), conditions_)) continue;
    std::memcpy(key_.data(), image_.data(), image_.size());
    least.replace_by(symmetry);
  }
  key_.back() = least.automorphisms();
  return key_;
}

// In a latin square, the first array of an image is that through the corner which the symmetry takes to the
// top left. So eight arrays tell which of the eight images can be the least.
unsigned ClassKeys::symmetries_with_least_first_array(Bytes solution) {
  constexpr unsigned kAll = (1U << kSymmetries) - 1;
  const bool is_latin = size_ == order_ && std::memchr(solution.data(), 0, solution.size()) == nullptr;
  if (!is_latin || conditions_.any()) return kAll;

  unsigned contenders = 0;
  for (int bits = 0; bits < kSymmetries; ++bits) {
    const auto symmetry = static_cast<Symmetry>(bits);
    const Cell corner =
        image(Cell{0, 0}, static_cast<Symmetry>(step_between(symmetry, Symmetry::identity)), order_);
    const std::uint8_t* array = solution.data();
    while (array[corner.row] != corner.column + 1) {
      array += order_;
      COSTAS_ENSURE(array < solution.data() + solution.size());
    }
    kMovers[bits](array, image_.data(), order_);
    const int sign = contenders == 0 ? -1 : std::memcmp(image_.data(), key_.data(), order_);
    if (sign < 0) std::memcpy(key_.data(), image_.data(), order_);
    if (sign <= 0) contenders = (sign < 0 ? 0 : contenders) | 1U << bits;
  }
  return contenders;
}

void ClassKeys::make_image(Bytes solution, Symmetry symmetry) {
  const int order = order_;
  std::ranges::fill(unsorted_, 0);
  for (int index = 0; index < size_; ++index) {
    std::uint8_t* const to = &unsorted_[index * order];
    kMovers[static_cast<int>(symmetry)](&solution[index * order], to, order);
    arrays_[index] = to;
  }
  // Disjoint arrays differ in their first row, unless both lack it.
  std::ranges::sort(arrays_, [order](const std::uint8_t* first, const std::uint8_t* second) {
    return *first != *second ? *first < *second : std::memcmp(first, second, order) < 0;
  });
  for (int index = 0; index < size_; ++index) std::memcpy(&image_[index * order], arrays_[index], order);
}

}  // namespace costas
