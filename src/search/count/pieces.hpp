// What the packings that a subgroup fixes are made of.
//
// Such a packing is a union of orbits of arrays. A piece is an orbit whose arrays are disjoint from each
// other. Two pieces are disjoint unless their first arrays have dots in one orbit of cells, so one kernel
// serves every subgroup. Under the trivial group the pieces are the arrays, with the same numbers.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "packing/images.hpp"

namespace costas::count {

using packing::ArrayId;
using PieceId = std::uint32_t;

/// Loops over the cells of a piece take this many at a time.
inline constexpr int kCellsAtOnce = 4;

class Pieces {
 public:
  /// The list must be closed under the group. The short pieces come first, and otherwise the pieces are in
  /// the order of their first arrays.
  Pieces(const packing::ArrayTable& table, const packing::Images& images, Group group);

  [[nodiscard]] int order() const { return order_; }
  [[nodiscard]] PieceId size() const { return static_cast<PieceId>(first_arrays_.size()); }
  [[nodiscard]] std::vector<PieceId> ids() const;

  [[nodiscard]] Group group() const { return group_; }
  /// A piece is short if it has fewer arrays than the group has symmetries.
  [[nodiscard]] PieceId short_pieces() const { return short_pieces_; }
  [[nodiscard]] int arrays_in(PieceId piece) const { return lengths_[piece]; }
  [[nodiscard]] ArrayId first_array(PieceId piece) const { return first_arrays_[piece]; }

  /// For each row, the column of the first array's dot.
  [[nodiscard]] const std::uint8_t* columns(PieceId piece) const { return &columns_[piece * order_]; }
  /// For each row, the least cell in the orbit of that dot, as row * order + column. The last is repeated up
  /// to a multiple of kCellsAtOnce.
  [[nodiscard]] std::span<const std::uint16_t> cells(PieceId piece) const {
    return {cells_.data() + piece * padded_order_, padded_order_};
  }

  /// Those of the pieces that are disjoint from one, in the same order.
  [[nodiscard]] std::vector<PieceId> disjoint_from(PieceId piece, std::span<const PieceId> others) const;

 private:
  void add(const packing::ArrayTable& table, std::span<const ArrayId> orbit,
           std::span<const std::uint16_t> least_cells);

  int order_;
  std::size_t padded_order_;
  Group group_;
  PieceId short_pieces_ = 0;
  std::vector<ArrayId> first_arrays_;
  std::vector<std::uint8_t> lengths_;
  std::vector<std::uint8_t> columns_;
  std::vector<std::uint16_t> cells_;
};

}  // namespace costas::count
