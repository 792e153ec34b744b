#include "packing/images.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "costas/core/errors.hpp"

namespace costas::packing {
namespace {

/// The merger looks up every array of every solution, so this takes eight rows at a time.
std::uint64_t hash_of(const Dots& dots) {
  using Words = std::array<std::uint64_t, sizeof(Dots) / sizeof(std::uint64_t)>;
  std::uint64_t hash = 0;
  for (const std::uint64_t word : std::bit_cast<Words>(dots.at)) {
    hash = (hash ^ word) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 32;
  }
  return hash;
}

}  // namespace

Images::Images(const ArrayTable& table, Group group)
    : table_(table),
      slots_(std::bit_ceil(8 * std::size_t{table.size()} + 1), kAbsent),
      images_(table.size()) {
  for (ArrayId id = 0; id < table.size(); ++id) {
    ArrayId& slot = slots_[slot_of(table.by_row()[id])];
    if (slot != kAbsent)
      throw InputError(fmt::format("arrays {} and {} of the list are equal", slot + 1, id + 1));
    slot = id;
  }
  const int order = table.order();
  const std::vector<Symmetry> symmetries = Group::dihedral().elements();
  for (ArrayId id = 0; id < table.size(); ++id) {
    const Dots& dots = table.by_row()[id];
    for (const Symmetry symmetry : symmetries) {
      Dots moved = dots;
      for (int row = 0; row < order; ++row) {
        const Cell dot = image({row, dots.at[row]}, symmetry, order);
        moved.at[dot.row] = static_cast<std::uint8_t>(dot.column);
      }
      const ArrayId found = images_[id][static_cast<int>(symmetry)] = slots_[slot_of(moved)];
      if (found == kAbsent && group.contains(symmetry)) {
        throw InputError(fmt::format("the list is not closed under its group: it lacks the {} of array {}",
                                     name(symmetry), id + 1));
      }
    }
  }
}

std::size_t Images::slot_of(const Dots& dots) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = hash_of(dots) & mask;
  while (slots_[slot] != kAbsent && table_.by_row()[slots_[slot]].at != dots.at) slot = (slot + 1) & mask;
  return slot;
}

ArrayId Images::find(const Array& array) const {
  if (array.order() != table_.order()) return kAbsent;
  Dots dots{};
  dots.at.fill(Dots::kPadding);
  for (int row = 0; row < array.order(); ++row) dots.at[row] = static_cast<std::uint8_t>(array[row]);
  return slots_[slot_of(dots)];
}

std::vector<ArrayId> Images::orbit(ArrayId id, Group group) const {
  std::vector<ArrayId> members;
  for (const Symmetry symmetry : group.elements()) members.push_back(images_[id][static_cast<int>(symmetry)]);
  std::ranges::sort(members);
  members.erase(std::unique(members.begin(), members.end()), members.end());
  return members;
}

Group Images::automorphisms(std::span<const ArrayId> packing) const {
  // The packing's array through each cell of the top row. Any of its arrays will do for an empty cell.
  std::array<ArrayId, kMaxSearchOrder> by_first_cell{};
  by_first_cell.fill(packing.front());
  for (const ArrayId id : packing) by_first_cell[table_.cell(id, {})] = id;
  std::uint8_t mask = 1;
  for (int symmetry = 1; symmetry < Group::dihedral().order(); ++symmetry) {
    const auto stays = [&](ArrayId id) {
      const ArrayId moved = images_[id][symmetry];
      return moved != kAbsent && by_first_cell[table_.cell(moved, {})] == moved;
    };
    if (std::ranges::all_of(packing, stays)) mask |= 1U << symmetry;
  }
  return Group(mask);
}

}  // namespace costas::packing
