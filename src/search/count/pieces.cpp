#include "count/pieces.hpp"

#include <algorithm>
#include <numeric>

namespace costas::count {
namespace {

/// For each cell, the least cell of its orbit.
std::vector<std::uint16_t> least_cells_under(Group group, int order) {
  std::vector<std::uint16_t> least(order * order);
  std::iota(least.begin(), least.end(), 0);
  for (const Symmetry symmetry : group.elements()) {
    for (int cell = 0; cell < order * order; ++cell) {
      const Cell other = image({cell / order, cell % order}, symmetry, order);
      least[cell] = std::min(least[cell], static_cast<std::uint16_t>(other.row * order + other.column));
    }
  }
  return least;
}

bool is_packing(const packing::ArrayTable& table, std::span<const ArrayId> arrays) {
  for (int row = 0; row < table.order(); ++row) {
    std::uint32_t columns = 0;
    for (const ArrayId id : arrays) columns |= 1U << table.by_row()[id].at[row];
    if (std::popcount(columns) != std::ssize(arrays)) return false;
  }
  return true;
}

}  // namespace

Pieces::Pieces(const packing::ArrayTable& table, const packing::Images& images, Group group)
    : order_(table.order()),
      padded_order_((order_ + kCellsAtOnce - 1) / kCellsAtOnce * kCellsAtOnce),
      group_(group) {
  std::vector<std::vector<ArrayId>> orbits;
  std::vector<bool> seen(table.size());
  for (ArrayId id = 0; id < table.size(); ++id) {
    if (seen[id]) continue;
    std::vector<ArrayId> orbit = images.orbit(id, group);
    for (const ArrayId member : orbit) seen[member] = true;
    if (is_packing(table, orbit)) orbits.push_back(std::move(orbit));
  }
  const auto is_short = [&](const std::vector<ArrayId>& orbit) { return std::ssize(orbit) < group.order(); };
  short_pieces_ = std::stable_partition(orbits.begin(), orbits.end(), is_short) - orbits.begin();
  const std::vector<std::uint16_t> least_cells = least_cells_under(group, order_);
  for (const std::vector<ArrayId>& orbit : orbits) add(table, orbit, least_cells);
}

void Pieces::add(const packing::ArrayTable& table, std::span<const ArrayId> orbit,
                 std::span<const std::uint16_t> least_cells) {
  first_arrays_.push_back(orbit.front());
  lengths_.push_back(static_cast<std::uint8_t>(orbit.size()));
  for (int row = 0; row < order_; ++row) {
    columns_.push_back(table.by_row()[orbit.front()].at[row]);
    cells_.push_back(least_cells[row * order_ + columns_.back()]);
  }
  while (cells_.size() % padded_order_ != 0) cells_.push_back(cells_.back());
}

std::vector<PieceId> Pieces::ids() const {
  std::vector<PieceId> all(size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

std::vector<PieceId> Pieces::disjoint_from(PieceId piece, std::span<const PieceId> others) const {
  std::array<std::uint8_t, kMaxSearchOrder * kMaxSearchOrder> taken{};
  for (const std::uint16_t cell : cells(piece)) taken[cell] = 1;
  std::vector<PieceId> kept(others.size());
  std::size_t count = 0;
  for (const PieceId other : others) {
    unsigned meets = 0;
    const std::span<const std::uint16_t> own = cells(other);
    for (std::size_t i = 0; i < own.size(); i += kCellsAtOnce) {
      meets |= taken[own[i]] | taken[own[i + 1]] | taken[own[i + 2]] | taken[own[i + 3]];
    }
    kept[count] = other;
    count += 1 - meets;
  }
  kept.resize(count);
  return kept;
}

}  // namespace costas::count
