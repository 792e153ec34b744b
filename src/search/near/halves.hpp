// Counts near squares without meeting them one by one, at the orders whose grid and rim fit in one word.
//
// Take a row that does not hold the empty cell, the family row: row 2, from 0, or else row 3. Of the n + 1
// arrays of a square, one has its dot in each cell of that row, and one has none there. So a square takes one
// array from each of n + 1 families. Its first half comes from the first (n + 1) / 2 families, and its second
// half from the others. The first halves are entered in a table by the cells that they cover, and each second
// half looks up the cells that it leaves. One look-up counts several squares, and nearly none is wasted.
//
// The table stays small because the squares are counted for one pattern at a time. The pattern says which
// cells of rows 0 and 1 the first half covers. Run folders depend on these rules, so they may not change.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "near/cell_set.hpp"
#include "near/cell_set_counts.hpp"

namespace costas::near {

/// A set of cells of the grid and its rim, numbered as Grid does.
using Cells = std::uint64_t;

inline constexpr int kFirstOrderByHalves = 4;
inline constexpr int kLastOrderByHalves = 7;
static_assert(Grid(kLastOrderByHalves).bits() <= 64);

/// The squares that have this empty cell, or none, and this pattern.
struct PatternPart {
  std::optional<Cell> empty;
  /// Bit c stands for the cell (0, c), and bit n + c for the cell (1, c).
  std::uint32_t pattern = 0;
};

[[nodiscard]] constexpr std::uint32_t pattern_count(int order) { return 1U << (2 * order); }

/// The arrays that a square of the part may hold. Every square of them with that empty cell is in the part.
[[nodiscard]] std::vector<Cells> arrays_of_part(Grid grid, std::span<const Cells> arrays,
                                                const PatternPart& part);

/// One thread's kernel and its scratch memory.
class HalfCounter {
 public:
  explicit HalfCounter(Grid grid);

  /// The arrays are some of arrays_of_part(). Adds a step for each half that it makes.
  [[nodiscard]] std::uint64_t count(std::span<const Cells> arrays, const PatternPart& part,
                                    std::uint64_t& steps);

 private:
  Grid grid_;
  CellSetCounts first_halves_;
};

}  // namespace costas::near
