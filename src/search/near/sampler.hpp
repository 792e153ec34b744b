// Near arrays in the cells that others leave free, at random but alike on every machine.
#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "costas/core/symmetry.hpp"
#include "enumerate/board.hpp"
#include "enumerate/effort.hpp"

namespace costas::near {

/// Disjoint near arrays on which a packing is to be built. The board's open cells are those that they leave
/// free.
struct Base {
  explicit Base(int order) : board(order), unmissed_rows(board.rows), unmissed_columns(board.rows) {}
  void add(const Array& array);

  Packing arrays;
  enumerate::Board board;
  /// The lines in which every array has a dot.
  enumerate::LineSet unmissed_rows;
  enumerate::LineSet unmissed_columns;
};

/// Every array that it gives is disjoint from its own images under the group, which has order 1 or 2.
class Sampler {
 public:
  Sampler(int order, enumerate::Effort& effort, std::uint64_t seed)
      : order_(order), effort_(effort), random_(seed) {}

  /// Up to `size` random arrays, closed under the group. As in a square, they miss different lines.
  [[nodiscard]] Base random_base(int size, Group group);
  /// One of each orbit of the arrays that fit beside the base, shuffled. None if the effort ran out.
  [[nodiscard]] std::vector<Array> arrays_beside(const Base& base, Group group);

 private:
  bool add_random_array(Base& base, Group group);
  std::vector<Array> arrays_on(enumerate::Board board, enumerate::LineSet empty_rows, Group group);
  enumerate::LineSet random_member(enumerate::LineSet set);

  int order_;
  enumerate::Effort& effort_;
  std::mt19937_64 random_;
};

}  // namespace costas::near
