#include "conditional/orbit_placer.hpp"

#include <algorithm>
#include <bit>

#include "core/invariant.hpp"

namespace costas::conditional {
namespace {

using enumerate::only;

constexpr int kZero = PartialArray::kZero;
constexpr int kAlongTheDiagonal = 1;
constexpr int kAlongTheAntidiagonal = 2;

constexpr std::uint64_t bit_at(int index) { return std::uint64_t{1} << index; }

/// A diagonal reflection takes a vector along either diagonal to itself or its opposite. So two dots on such
/// a line repeat their vector in their images, unless the reflection keeps both where they are, or exchanges
/// them.
int barred_diagonals(Cell cell, Group group, int order) {
  int barred = 0;
  if (group.contains(Symmetry::transpose)) {
    barred |= kAlongTheAntidiagonal | (cell.row == cell.column ? 0 : kAlongTheDiagonal);
  }
  if (group.contains(Symmetry::antitranspose)) {
    barred |= kAlongTheDiagonal | (cell.row + cell.column == order - 1 ? 0 : kAlongTheAntidiagonal);
  }
  return barred;
}

/// Returns false if the dot repeats a vector.
bool add_dot(int row, int column, PartialArray& partial) {
  partial.columns[row] = static_cast<std::uint8_t>(column + 1);
  partial.filled_rows |= only(row);
  std::uint64_t repeated = 0;
  for (LineSet rest = partial.filled_rows; rest != 0; rest &= rest - 1) {
    const int other_row = std::countr_zero(rest);
    const int other_column = partial.columns[other_row] - 1;
    const std::uint64_t sum = bit_at(column + other_column);
    repeated |= partial.sums[row + other_row] & sum;
    partial.sums[row + other_row] |= sum;
    partial.vectors[kZero + row - other_row] |= bit_at(kZero + column - other_column);
    partial.vectors[kZero + other_row - row] |= bit_at(kZero + other_column - column);
  }
  return repeated == 0;
}

int row_with_fewest_open_cells(const PartialArray& partial) {
  int best = 0;
  int fewest = kMaxSearchOrder + 1;
  for (LineSet rest = partial.rows_left; rest != 0 && fewest > 1; rest &= rest - 1) {
    const int row = std::countr_zero(rest);
    const int cells = std::popcount(partial.open[row]);
    best = cells < fewest ? row : best;
    fewest = std::min(cells, fewest);
  }
  return best;
}

}  // namespace

OrbitPlacer::OrbitPlacer(int order, Group group)
    : order_(order), orbits_(static_cast<std::size_t>(order) * order) {
  for (int index = 0; index < order * order; ++index) {
    std::vector<Cell> cells;
    for (const Symmetry symmetry : group.elements()) {
      const Cell cell = image({index / order, index % order}, symmetry, order);
      if (std::ranges::count(cells, cell) == 0) cells.push_back(cell);
    }
    for (const Cell cell : cells)
      orbits_[index].push_back({cell.row, cell.column, barred_diagonals(cell, group, order)});
  }
  for (int diagonals = 0; diagonals < std::ssize(barred_); ++diagonals) {
    for (int distance = -kZero; distance <= kZero; ++distance) {
      std::uint64_t& barred = barred_[diagonals][kZero + distance];
      barred = bit_at(kZero);  // the dot's own column
      if ((diagonals & kAlongTheDiagonal) != 0) barred |= bit_at(kZero + distance);
      if ((diagonals & kAlongTheAntidiagonal) != 0) barred |= bit_at(kZero - distance);
    }
  }
}

PartialArray OrbitPlacer::start(LineSet rows) const {
  PartialArray partial;
  partial.rows_left = rows;
  for (int index = 0; index < order_ * order_; ++index) {
    LineSet its_rows = 0;
    LineSet its_columns = 0;
    for (const Dot& dot : orbits_[index]) {
      its_rows |= only(dot.row);
      its_columns |= only(dot.column);
    }
    const auto dots = std::ssize(orbits_[index]);
    const bool fits = std::popcount(its_rows & rows) == dots && std::popcount(its_columns) == dots;
    if (fits) partial.open[index / order_] |= only(index % order_);
  }
  return partial;
}

// The cells a + b - c of the row for which a or c is among the new dots.
LineSet OrbitPlacer::closed_by(std::span<const Dot> dots, const PartialArray& partial, int row) const {
  std::uint64_t closed = 0;
  for (const Dot& dot : dots) {
    const int distance = kZero + row - dot.row;
    closed |= (partial.vectors[distance] | barred_[dot.barred][distance]) >> (kZero - dot.column);
    closed |= partial.sums[row + dot.row] >> dot.column;
  }
  return static_cast<LineSet>(closed);
}

bool OrbitPlacer::place(const PartialArray& parent, Cell cell, PartialArray& child) const {
  const std::span<const Dot> dots = orbit_of(cell);
  LineSet rows_left = parent.rows_left;
  for (const Dot& dot : dots) {
    // An image of the cell can only lie in a filled row if the cell shares a line with a dot, and is closed.
    COSTAS_ASSERT((rows_left & only(dot.row)) != 0);
    rows_left &= ~only(dot.row);
  }
  // Most moves empty a row by the parent's tables alone, and then those need not be copied.
  for (LineSet rest = rows_left; rest != 0; rest &= rest - 1) {
    const int row = std::countr_zero(rest);
    if ((parent.open[row] & ~closed_by(dots, parent, row)) == 0) return false;
  }

  child = parent;
  child.rows_left = rows_left;
  for (const Dot& dot : dots) {
    if (!add_dot(dot.row, dot.column, child)) return false;
  }
  for (LineSet rest = rows_left; rest != 0; rest &= rest - 1) {
    const int row = std::countr_zero(rest);
    child.open[row] &= ~closed_by(dots, child, row);
    if (child.open[row] == 0) return false;
  }
  return true;
}

bool OrbitPlacer::complete(const PartialArray& partial, const Visitor& visit, Effort& effort) const {
  if (!effort.spend(1)) return false;
  if (partial.rows_left == 0) return visit(partial);
  const int row = row_with_fewest_open_cells(partial);
  PartialArray child;
  for (LineSet rest = partial.open[row]; rest != 0; rest &= rest - 1) {
    if (place(partial, {row, std::countr_zero(rest)}, child) && !complete(child, visit, effort)) return false;
  }
  return true;
}

}  // namespace costas::conditional
