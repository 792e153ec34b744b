// A question of counting by size, with its list of arrays in the forms that the count uses.
#pragma once

#include <vector>

#include "costas/core/errors.hpp"
#include "count/pieces.hpp"

namespace costas::count {

class List {
 public:
  /// Throws InputError if the range of sizes is bad, or the arrays are not distinct permutations that are
  /// closed under the question's group.
  List(const Question& question, std::span<const Array> arrays);
  List(const List&) = delete;
  List& operator=(const List&) = delete;

  [[nodiscard]] const Question& question() const { return question_; }
  [[nodiscard]] const packing::ArrayTable& table() const { return table_; }
  /// The array's orbit under the question's group.
  [[nodiscard]] std::vector<ArrayId> orbit(ArrayId id) const { return images_.orbit(id, question_.group); }

  /// Under all eight symmetries, whatever the question's group.
  [[nodiscard]] bool is_closed() const { return !symmetric_pieces_.empty(); }
  /// Each array as a piece.
  [[nodiscard]] const Pieces& arrays() const { return arrays_; }
  /// The pieces for each of kSubgroups, or nothing if the list is not closed.
  [[nodiscard]] std::span<const Pieces> symmetric_pieces() const { return symmetric_pieces_; }

 private:
  Question question_;
  packing::ArrayTable table_;
  packing::Images images_;
  Pieces arrays_;
  std::vector<Pieces> symmetric_pieces_;
};

inline void require_of_split(bool holds) {
  if (!holds) throw InputError("the stored split does not fit this list of arrays and these sizes");
}

}  // namespace costas::count
