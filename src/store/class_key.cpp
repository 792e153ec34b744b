#include "class_key.hpp"

#include <algorithm>
#include <cstring>

namespace costas {

ClassKeys::ClassKeys(int order, int size)
    : order_(order),
      size_(size),
      unsorted_(static_cast<std::size_t>(order) * size),
      arrays_(size),
      image_(unsorted_.size()),
      key_(unsorted_.size() + 1) {}

ClassKeys::Bytes ClassKeys::key_of(Bytes solution) {
  const auto compare_with_key = [&] { return std::memcmp(image_.data(), key_.data(), image_.size()); };
  const int symmetries = Group::dihedral().order();
  int ties = 0;
  for (int symmetry = 0; symmetry < symmetries; ++symmetry) {
    make_image(solution, static_cast<Symmetry>(symmetry));
    const int sign = symmetry == 0 ? -1 : compare_with_key();
    if (sign < 0) std::ranges::copy(image_, key_.begin());
    ties = sign < 0 ? 0 : ties + (sign == 0 ? 1 : 0);
  }

  // Only if two images tied for the least does any symmetry but the identity fix it.
  std::uint8_t mask = Group::trivial().mask();
  for (int symmetry = 1; ties != 0 && symmetry < symmetries; ++symmetry) {
    make_image(form_in(key_), static_cast<Symmetry>(symmetry));
    if (compare_with_key() == 0) mask |= 1U << symmetry;
  }
  key_.back() = mask;
  return key_;
}

void ClassKeys::make_image(Bytes solution, Symmetry symmetry) {
  const int order = order_;
  std::ranges::fill(unsorted_, 0);
  for (int index = 0; index < size_; ++index) {
    const std::uint8_t* const from = &solution[index * order];
    std::uint8_t* const to = &unsorted_[index * order];
    for (int row = 0; row < order; ++row) {
      if (from[row] == 0) continue;
      const Cell dot = image({row, from[row] - 1}, symmetry, order);
      to[dot.row] = static_cast<std::uint8_t>(dot.column + 1);
    }
    arrays_[index] = to;
  }
  // Disjoint arrays differ in their first row, unless both lack it.
  std::ranges::sort(arrays_, [order](const std::uint8_t* first, const std::uint8_t* second) {
    return *first != *second ? *first < *second : std::memcmp(first, second, order) < 0;
  });
  for (int index = 0; index < size_; ++index) std::memcpy(&image_[index * order], arrays_[index], order);
}

}  // namespace costas
