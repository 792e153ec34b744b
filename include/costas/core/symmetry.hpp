// The dihedral group of the square, its subgroups, and canonical forms under them.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "costas/core/array.hpp"

namespace costas {

/// Bit 2 transposes, and then bit 0 reverses the columns and bit 1 the rows. Result files store these values.
enum class Symmetry : std::uint8_t {
  identity,
  mirror_columns,
  mirror_rows,
  half_turn,
  transpose,
  quarter_turn,  // clockwise
  three_quarter_turn,
  antitranspose,
};

[[nodiscard]] std::string_view name(Symmetry symmetry);

/// A subgroup of the eight symmetries: bit s of the mask stands for Symmetry(s).
class Group {
 public:
  constexpr explicit Group(std::uint8_t mask) : mask_(mask) {}
  [[nodiscard]] static constexpr Group trivial() { return Group(0x01); }
  /// The four that keep rows as rows, under which Vatican squares are equivalent.
  [[nodiscard]] static constexpr Group keeping_rows() { return Group(0x0f); }
  [[nodiscard]] static constexpr Group dihedral() { return Group(0xff); }

  [[nodiscard]] constexpr std::uint8_t mask() const { return mask_; }
  [[nodiscard]] constexpr int order() const { return std::popcount(mask_); }
  [[nodiscard]] constexpr bool contains(Symmetry symmetry) const {
    return ((mask_ >> static_cast<int>(symmetry)) & 1) != 0;
  }
  /// Ascending, so the identity is first.
  [[nodiscard]] std::vector<Symmetry> elements() const;
  [[nodiscard]] std::vector<Group> subgroups() const;

  friend auto operator<=>(const Group&, const Group&) = default;

 private:
  std::uint8_t mask_;
};

[[nodiscard]] constexpr Cell image(Cell cell, Symmetry symmetry, int order) {
  const int bits = static_cast<int>(symmetry);
  if ((bits & 4) != 0) cell = {cell.column, cell.row};
  if ((bits & 1) != 0) cell.column = order - 1 - cell.column;
  if ((bits & 2) != 0) cell.row = order - 1 - cell.row;
  return cell;
}
/// The array must have at most one dot in each column.
[[nodiscard]] Array image(const Array& array, Symmetry symmetry);
/// Sorted.
[[nodiscard]] Packing image(const Packing& packing, Symmetry symmetry);

/// The least image, which is the same for every member of a class.
[[nodiscard]] Array canonical(const Array& array, Group group = Group::dihedral());
[[nodiscard]] Packing canonical(const Packing& packing, Group group = Group::dihedral());

/// The symmetries of the group that map it onto itself. A packing is a set, so they may permute its arrays.
[[nodiscard]] Group automorphisms(const Array& array, Group group = Group::dihedral());
[[nodiscard]] Group automorphisms(const Packing& packing, Group group = Group::dihedral());

/// The distinct images, sorted.
[[nodiscard]] std::vector<Array> orbit(const Array& array, Group group = Group::dihedral());
[[nodiscard]] std::vector<Packing> orbit(const Packing& packing, Group group = Group::dihedral());

/// Every image of every array, sorted and distinct.
[[nodiscard]] std::vector<Array> closure(std::span<const Array> arrays, Group group = Group::dihedral());
/// The canonical forms, sorted and distinct.
[[nodiscard]] std::vector<Array> representatives(std::span<const Array> arrays,
                                                 Group group = Group::dihedral());

}  // namespace costas
