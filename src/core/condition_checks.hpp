// What it means to meet the conditions of core/conditions.hpp, written plainly. Every solution is checked
// against this, so it shares nothing with the searches.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "costas/core/conditions.hpp"
#include "costas/core/kinds.hpp"

namespace costas {

/// Why the packing does not meet the conditions; nothing if it does.
[[nodiscard]] Fault condition_fault(const Packing& packing, const Conditions& conditions);

[[nodiscard]] inline bool meets(const Packing& packing, const Conditions& conditions) {
  return !condition_fault(packing, conditions);
}

/// Those of the packing's images under the group that meet the conditions, sorted and distinct.
[[nodiscard]] std::vector<Packing> images_that_meet(const Packing& packing, const Conditions& conditions,
                                                    Group group = Group::dihedral());

/// Why the cells of some symbol can lie in no array: two share a line, or they repeat a vector.
[[nodiscard]] Fault partial_square_fault(const Square& square, const SymbolNames& names = {});

/// The packing as a square that has the symbols of `given` in its cells. The arrays that `given` does not
/// touch take the least symbols that are left. The packing must contain `given`.
[[nodiscard]] Square completion(const Square& given, const Packing& packing);

/// The least group that has all the symmetries of the mask, in which bit s stands for Symmetry(s).
[[nodiscard]] Group generated_by(std::uint8_t mask);

/// The group that a list such as "transpose,half-turn" generates. Throws InputError at an unknown name.
[[nodiscard]] Group group_named(std::string_view names);
/// The fewest names that generate the group. They are the same however the group was named.
[[nodiscard]] std::vector<std::string> generator_names(Group group);
/// Every name that group_named() knows.
[[nodiscard]] std::vector<std::string> symmetry_names();

}  // namespace costas
