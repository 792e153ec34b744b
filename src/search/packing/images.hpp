// The symmetries of the square, as maps on the ids of a list.
#pragma once

#include <limits>

#include "costas/core/symmetry.hpp"
#include "packing/array_table.hpp"

namespace costas::packing {

class Images {
 public:
  static constexpr ArrayId kAbsent = std::numeric_limits<ArrayId>::max();

  /// Throws InputError if the list repeats an array, or is not closed under the group.
  Images(const ArrayTable& table, Group group);

  /// The array's id, or kAbsent if the list lacks it.
  [[nodiscard]] ArrayId find(const Array& array) const;
  /// The array's images, sorted and distinct, under the list's group or a subgroup of it.
  [[nodiscard]] std::vector<ArrayId> orbit(ArrayId id, Group group) const;
  /// Those of all eight symmetries that map the packing onto itself.
  [[nodiscard]] Group automorphisms(std::span<const ArrayId> packing) const;

 private:
  /// Where the array is in `slots_`, or where it would go.
  [[nodiscard]] std::size_t slot_of(const Dots& dots) const;

  const ArrayTable& table_;
  /// A hash table of ids, at most an eighth full, so that a look-up seldom takes a second step.
  std::vector<ArrayId> slots_;
  std::vector<std::array<ArrayId, Group::dihedral().order()>> images_;
};

}  // namespace costas::packing
