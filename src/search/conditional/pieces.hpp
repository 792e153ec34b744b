// What a packing with conditions is put together from.
//
// A packing that a group fixes is a union of orbits of arrays, and the cells that it covers are a union of
// orbits of cells. So a piece is an orbit of disjoint arrays, kept as the set of the orbits of cells that it
// covers. With no symmetry asked for, these are single arrays and single cells.
//
// An array that has only some of the cells of a given symbol, or cells of two symbols, is in no solution, and
// its piece is left out. Disjoint pieces that cover the given cells then contain the given square.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "conditional/hit_recorder.hpp"
#include "costas/search/question.hpp"

namespace costas::conditional {

using PieceId = std::uint32_t;
using Word = std::uint64_t;
inline constexpr int kWordBits = 64;

/// An item is something that at most one piece of a solution may use. There is one for each orbit of cells.
/// Near and strong squares have one for their special piece, which is the empty cell or the full array. They
/// also have one for each row and column, used by a piece with an array that has no dot there.
inline constexpr int kMostItems = kMaxSearchOrder * kMaxSearchOrder + 1 + 2 * kMaxSearchOrder;
using ItemSet = std::array<Word, (kMostItems + kWordBits - 1) / kWordBits>;

template <class Visit>
void for_each_item(const Word* set, int words, Visit visit) {
  for (int word = 0; word < words; ++word) {
    for (Word rest = set[word]; rest != 0; rest &= rest - 1) visit(word * kWordBits + std::countr_zero(rest));
  }
}

[[nodiscard]] inline bool has_item(const Word* set, int item) {
  return (set[item / kWordBits] >> item % kWordBits & 1) != 0;
}

class Pieces {
 public:
  /// The list is sorted and distinct. The pieces do not depend on the size of the question.
  Pieces(const Question& question, std::span<const Array> arrays);

  [[nodiscard]] int order() const { return order_; }
  [[nodiscard]] PieceId count() const { return static_cast<PieceId>(sizes_.size()); }
  /// The number of its arrays, which is 0 for an empty cell.
  [[nodiscard]] int size(PieceId piece) const { return sizes_[piece]; }
  [[nodiscard]] const Word* items(PieceId piece) const { return &items_[std::size_t{piece} * words_]; }
  /// The places of its arrays in the list.
  [[nodiscard]] std::span<const std::uint32_t> members(PieceId piece) const {
    return std::span(members_).subspan(first_member_[piece], sizes_[piece]);
  }

  [[nodiscard]] std::size_t listed_arrays() const { return list_.size() / order_; }
  [[nodiscard]] ArrayBytes bytes_at(std::size_t place) const { return &list_[place * order_]; }
  [[nodiscard]] Array array_at(std::size_t place) const {
    return Array::from_one_based(std::span(bytes_at(place), order_));
  }

  /// The words of an ItemSet that are in use.
  [[nodiscard]] int words() const { return words_; }
  [[nodiscard]] int item_of(Cell cell) const { return item_of_cell_[cell.row * order_ + cell.column]; }
  [[nodiscard]] int special_item() const { return cell_items_; }
  /// The items of the cells that the given square fills.
  [[nodiscard]] const ItemSet& given_items() const { return given_items_; }

 private:
  void number_the_cells(const Conditions& conditions);
  void add_empty_cells(const Conditions& conditions);
  void add_orbit(std::span<const std::uint32_t> members, Subject subject);
  /// Returns its items, which are all still to be set.
  Word* add_piece(std::span<const std::uint32_t> members);
  [[nodiscard]] int item_of_row(int row) const { return special_item() + 1 + row; }
  [[nodiscard]] int item_of_column(int column) const { return item_of_row(order_) + column; }

  int order_;
  int cell_items_ = 0;
  int words_ = 0;
  std::vector<std::uint16_t> item_of_cell_;
  ItemSet given_items_{};
  std::vector<std::uint8_t> list_;

  std::vector<std::uint8_t> sizes_;
  std::vector<Word> items_;
  std::vector<std::uint32_t> first_member_;
  std::vector<std::uint32_t> members_;
};

}  // namespace costas::conditional
