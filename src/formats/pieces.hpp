// The numbers of a page come in pieces of two sorts. A *list* is a pair of brackets with nothing but entries
// between them, over any number of lines. A *stretch* is what a line holds between its lists: entries and
// words.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "sheet.hpp"
#include "tokens.hpp"

namespace costas {

struct Piece {
  std::vector<Field> fields;
  int line = 0;

  // The rest is for lists alone.
  /// The opening bracket; 0 for a stretch.
  char bracket = 0;
  /// The fields at which a second, third, ... row starts, as in [1 2; 2 1].
  std::vector<std::size_t> row_starts = {};
  bool has_comma = false;
  bool before_comma = false;
  /// It is a member of a list of lists.
  bool nested = false;
  /// It is a product of cycles. A blank stands between each cycle and the next.
  bool cycles = false;

  [[nodiscard]] bool is_list() const { return bracket != 0; }
};

/// The list that `opening` starts, if it starts one; `tokens` then moves on to its end. Cycles that follow
/// one another, such as (1,3,2)(4,5), are one list.
[[nodiscard]] std::optional<Piece> take_list(const Token& opening, Tokenizer& tokens, bool nested,
                                             const Sheet& sheet);

/// The squares that start with the token `first`, if they are written with no spaces: n words of n symbols on
/// one line, or n lines with a word of each square. `tokens` then moves on to their end.
[[nodiscard]] std::vector<Block> take_unspaced_squares(const Token& first, Tokenizer& tokens);

/// What the rest of its line says about a piece.
struct Surroundings {
  int words = 0;
  bool opens_line = true;
  bool beside_list = false;
};

/// The fields as a row. Fails on a number that is not whole, unless the row may yet turn out to be text.
[[nodiscard]] Row row_of(std::span<const Field> fields, int line, Row::Place place, const Sheet& sheet);

/// The most numbers that no word interrupts.
[[nodiscard]] int longest_run_in(std::span<const Field> fields);

/// Adds the rows that a stretch holds: itself if it has no words, and else its runs of numbers or its letters
/// after a label. False if none.
bool add_stretch(Sheet& sheet, std::span<const Field> fields, int line, const Surroundings& surroundings);

}  // namespace costas
