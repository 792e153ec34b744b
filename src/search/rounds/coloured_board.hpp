// Near Costas arrays whose dots all have different colours. If the colours are the orbits of the cells under
// a symmetry, these are the arrays that are disjoint from their own images.
//
// The enumeration's kernel knows nothing of colours. So the dots of the first few rows are placed here, each
// closing the other cells of its colour. The kernel does the remaining rows, and its arrays are then
// filtered.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "costas/core/square.hpp"
#include "enumerate/kernel.hpp"
#include "rounds/random.hpp"

namespace costas::rounds {

using enumerate::Board;
using enumerate::Effort;
using enumerate::LineSet;

/// The kernel takes over from a prefix that leaves at most so many choices. With more, its arrays too often
/// repeat a colour; with fewer, its vectors are half empty. This is the best number near order 15.
inline constexpr std::uint64_t kUsualChoicesForKernel = std::uint64_t{1} << 28;

/// A step is a node of the enumeration. The results and the steps are the same on every vector target.
class ColouredBoard {
 public:
  /// Dots may lie in the open cells of the board. `colours` gives each cell a number up to order * order.
  ColouredBoard(Board board, Square colours, std::uint64_t choices_for_kernel = kUsualChoicesForKernel);

  /// Calls `visit` with each array that misses this row, in no fixed order. Returns false if the effort ran
  /// out.
  bool list(int missed_row, const std::function<void(const Array&)>& visit, Effort& effort);

  /// A random array that misses one of these rows and is acceptable, or nothing if the effort ran out first.
  [[nodiscard]] std::optional<Array> draw(LineSet missable_rows,
                                          const std::function<bool(const Array&)>& is_acceptable,
                                          Random& random, Effort& effort);

 private:
  /// The dots placed so far, and the board that they leave. In a dot's row only its own cell is open.
  struct Prefix {
    Board board;
    std::vector<Cell> dots;
    /// The rows that need a dot, in the kernel's order. The first dots.size() of them have one.
    std::vector<int> rows;

    [[nodiscard]] int next_row() const { return rows[dots.size()]; }
    /// In how many ways the other rows could each take an open cell, or some huge number if that is more.
    [[nodiscard]] std::uint64_t choices_left() const;
  };

  [[nodiscard]] Prefix empty_prefix(int missed_row) const;
  [[nodiscard]] Prefix extended(Prefix prefix, int column) const;
  bool list_below(const Prefix& prefix, const std::function<void(const Array&)>& visit, Effort& effort);
  bool complete(const Prefix& prefix, const std::function<void(const Array&)>& visit, Effort& effort);
  [[nodiscard]] bool has_distinct_colours(const Array& array) const;

  Board board_;
  Square colours_;
  std::uint64_t choices_for_kernel_;
  std::vector<std::vector<Cell>> cells_by_colour_;
  /// By the missed row. Each is made when it is first needed.
  std::vector<std::unique_ptr<enumerate::Kernel>> kernels_;
};

}  // namespace costas::rounds
