#include "costas/core/symmetry.hpp"

#include <algorithm>
#include <array>
#include <optional>

namespace costas {
namespace {

constexpr std::array<std::uint8_t, 10> kSubgroups = {0x01, 0x03, 0x05, 0x09, 0x11,
                                                     0x81, 0x0f, 0x69, 0x99, 0xff};

template <class T>
std::vector<T> sorted_distinct(std::vector<T> items) {
  if (!std::ranges::is_sorted(items)) std::ranges::sort(items);  // lists of millions often come sorted
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

template <class T>
std::vector<T> images_of(const T& item, Group group) {
  std::vector<T> images;
  for (const Symmetry symmetry : group.elements()) images.push_back(image(item, symmetry));
  return images;
}

/// Overwrites an array of the same order, so that a loop over millions of images need not allocate each.
void write_image(const Array& array, Symmetry symmetry, Array& result) {
  for (int row = 0; row < array.order(); ++row) result.set(row, Array::kNoDot);
  for (int row = 0; row < array.order(); ++row) {
    if (array[row] == Array::kNoDot) continue;
    const Cell dot = image({row, array[row]}, symmetry, array.order());
    result.set(dot.row, dot.column);
  }
}

std::uint64_t hash_of(const Array& array) {
  std::uint64_t hash = 1;
  for (int row = 0; row < array.order(); ++row) {
    hash = (hash + static_cast<std::uint64_t>(array[row] + 1)) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 29;
  }
  return hash;
}

/// The arrays that are their own canonical forms, or nothing unless the list is closed under the group. The
/// test of that is whether each symmetry keeps the sum of the arrays' hashes, which needs no look-up in the
/// list.
std::optional<std::vector<Array>> least_if_closed(std::span<const Array> arrays, Group group) {
  const std::vector<Symmetry> symmetries = group.elements();
  std::vector<std::uint64_t> sums(symmetries.size());
  std::vector<Array> least;
  Array moved;
  for (const Array& array : arrays) {
    if (moved.order() != array.order()) moved = Array(array.order());
    bool is_least = true;
    for (std::size_t i = 0; i < symmetries.size(); ++i) {
      write_image(array, symmetries[i], moved);
      sums[i] += hash_of(moved);
      is_least = is_least && array <= moved;
    }
    if (is_least) least.push_back(array);
  }
  if (std::ranges::count(sums, sums.front()) != std::ssize(sums)) return std::nullopt;
  return least;
}

template <class T>
Group stabilizer_of(const T& item, Group group) {
  const T normal = image(item, Symmetry::identity);
  std::uint8_t mask = 0;
  for (const Symmetry symmetry : group.elements()) {
    if (image(item, symmetry) == normal) mask |= 1U << static_cast<int>(symmetry);
  }
  return Group(mask);
}

}  // namespace

std::string_view name(Symmetry symmetry) {
  constexpr std::array<std::string_view, 8> kNames = {
      "identity",  "left-right mirror", "top-bottom mirror",  "half turn",
      "transpose", "quarter turn",      "three-quarter turn", "antitranspose"};
  return kNames[static_cast<int>(symmetry)];
}

std::vector<Symmetry> Group::elements() const {
  std::vector<Symmetry> members;
  members.reserve(order());
  for (unsigned rest = mask_; rest != 0; rest &= rest - 1) {
    members.push_back(static_cast<Symmetry>(std::countr_zero(rest)));
  }
  return members;
}

std::vector<Group> Group::subgroups() const {
  std::vector<Group> found;
  for (const std::uint8_t mask : kSubgroups) {
    if ((mask & mask_) == mask) found.emplace_back(mask);
  }
  return found;
}

Array image(const Array& array, Symmetry symmetry) {
  Array result(array.order());
  write_image(array, symmetry, result);
  return result;
}

Packing image(const Packing& packing, Symmetry symmetry) {
  Packing result;
  result.reserve(packing.size());
  for (const Array& array : packing) result.push_back(image(array, symmetry));
  std::ranges::sort(result);
  return result;
}

Array canonical(const Array& array, Group group) {
  Array least = array;
  Array moved(array.order());
  for (const Symmetry symmetry : group.elements()) {
    write_image(array, symmetry, moved);
    if (moved < least) std::swap(moved, least);
  }
  return least;
}

Packing canonical(const Packing& packing, Group group) {
  std::vector<Packing> images = images_of(packing, group);
  return std::move(*std::ranges::min_element(images));
}

Group automorphisms(const Array& array, Group group) { return stabilizer_of(array, group); }
Group automorphisms(const Packing& packing, Group group) { return stabilizer_of(packing, group); }

std::vector<Array> orbit(const Array& array, Group group) { return sorted_distinct(images_of(array, group)); }
std::vector<Packing> orbit(const Packing& packing, Group group) {
  return sorted_distinct(images_of(packing, group));
}

std::vector<Array> closure(std::span<const Array> arrays, Group group) {
  std::vector<Array> all;
  for (const Array& array : arrays) {
    for (const Symmetry symmetry : group.elements()) all.push_back(image(array, symmetry));
  }
  return sorted_distinct(std::move(all));
}

std::vector<Array> representatives(std::span<const Array> arrays, Group group) {
  if (auto least = least_if_closed(arrays, group)) return sorted_distinct(*std::move(least));
  std::vector<Array> forms;
  forms.reserve(arrays.size());
  for (const Array& array : arrays) forms.push_back(canonical(array, group));
  return sorted_distinct(std::move(forms));
}

}  // namespace costas
