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

  /// kAbsent if the list lacks it.
  [[nodiscard]] ArrayId find(const Array& array) const;
  /// Under the group, or a subgroup of it. Sorted and distinct.
  [[nodiscard]] std::vector<ArrayId> orbit(ArrayId id, Group group) const;
  /// Among all eight symmetries.
  [[nodiscard]] Group automorphisms(std::span<const ArrayId> packing) const;

 private:
  /// Where the array is in `slots_`, or where it would go.
  [[nodiscard]] std::size_t slot_of(const Dots& dots) const;

  const ArrayTable& table_;
  std::vector<ArrayId> slots_;
  std::vector<std::array<ArrayId, 8>> images_;
};

}  // namespace costas::packing
