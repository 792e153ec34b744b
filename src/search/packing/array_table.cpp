#include "packing/array_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "core/invariant.hpp"
#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"

namespace costas::packing {

ArrayTable::ArrayTable(int order, std::span<const Array> arrays) : order_(order) {
  COSTAS_ENSURE(order <= kMaxSearchOrder);
  Dots blank{};
  blank.at.fill(Dots::kPadding);
  // One spare entry at the end, because transpose_columns() reads a byte beyond each array.
  by_row_.assign(arrays.size() + 1, blank);
  by_column_.assign(arrays.size() + 1, blank);
  for (std::size_t id = 0; id < arrays.size(); ++id) {
    for (int row = 0; row < order; ++row) {
      const int column = arrays[id].order() == order ? arrays[id][row] : Array::kNoDot;
      if (column < 0 || column >= order || by_column_[id].at[column] != Dots::kPadding) {
        throw InputError(fmt::format("array {} of the list is not a permutation of order {}", id + 1, order));
      }
      by_row_[id].at[row] = static_cast<std::uint8_t>(column);
      by_column_[id].at[column] = static_cast<std::uint8_t>(row);
    }
  }
}

std::vector<ArrayId> ArrayTable::ids() const {
  std::vector<ArrayId> all(size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

Array ArrayTable::array(ArrayId id) const {
  const auto& columns = by_row_[id].at;
  return Array(std::vector<Array::Column>(columns.begin(), columns.begin() + order_));
}

Packing ArrayTable::arrays(std::span<const ArrayId> ids) const {
  Packing packing;
  packing.reserve(ids.size());
  for (const ArrayId id : ids) packing.push_back(array(id));
  return packing;
}

bool ArrayTable::are_disjoint(std::span<const ArrayId> ids) const { return !overlap_fault(arrays(ids)); }

std::vector<Line> ArrayTable::lines() const {
  std::vector<Line> all;
  for (const bool is_column : {false, true}) {
    for (int index = 0; index < order_; ++index) all.push_back({is_column, index});
  }
  return all;
}

Coverage::Coverage(const ArrayTable& table, std::span<const ArrayId> ids) : table_(table) {
  const int order = table.order();
  for (const ArrayId id : ids) {
    const Dots& dots = table.by_row()[id];
    for (int row = 0; row < order; ++row) ++rows_[row][dots.at[row]];
  }
}

void Coverage::remove(ArrayId id) {
  for (int row = 0; row < table_.order(); ++row) --rows_[row][table_.by_row()[id].at[row]];
}

CellCounts Coverage::on(Line line) const {
  if (!line.is_column) return rows_[line.index];
  CellCounts counts{};
  for (int row = 0; row < table_.order(); ++row) counts[row] = rows_[row][line.index];
  return counts;
}

CellCounts counts_on(const ArrayTable& table, Line line, std::span<const ArrayId> ids) {
  CellCounts counts{};
  for (const ArrayId id : ids) ++counts[table.cell(id, line)];
  return counts;
}

int count_live(const CellCounts& counts) {
  return kMaxSearchOrder - static_cast<int>(std::ranges::count(counts, 0U));
}

std::vector<int> live_cells(const CellCounts& counts) {
  std::vector<int> cells;
  cells.reserve(counts.size());
  for (int cell = 0; cell < kMaxSearchOrder; ++cell) {
    if (counts[cell] != 0) cells.push_back(cell);
  }
  std::ranges::sort(cells, {}, [&](int cell) { return std::pair(counts[cell], cell); });
  return cells;
}

}  // namespace costas::packing
