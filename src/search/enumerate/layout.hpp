// What a node of the enumeration holds, and what each placement does to it.
//
// Rows are filled from the middle outwards, so the dots form one band and each new dot p extends it. A later
// dot q would repeat a vector exactly if q = a + b - c for dots a, b and c. The cases that are new with p:
//
//   ahead of p     q = p + (a - b)    the vectors of the band, by their row distance
//                  q = p + (p - a)    the reflection of a in p
//   behind it      q = (a + b) - p    the sums of two dots of the band, by the sum of their rows
//
// So a node keeps a table, a set of bits, for each row distance and each row sum that a later placement will
// need. One shift of one table by p's column then gives the cells that p closes in one row.
//
// A node is a few dozen 32-bit words. The layout says which of them each placement reads and writes, and so
// keeps all the geometry out of the vector code.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "enumerate/board.hpp"

namespace costas::enumerate {

/// The number of a word of a node.
using Word = std::uint32_t;

/// The first words hold the columns of the dots, packed by row.
inline constexpr int kColumnBits = 5;
inline constexpr int kColumnsPerWord = 6;
inline constexpr Word kDotWords = 6;
/// The columns that have no dot yet.
inline constexpr Word kFreeColumns = kDotWords;
/// The open columns of a row. The tables follow the last of these.
[[nodiscard]] constexpr Word open_word(int row) { return kFreeColumns + 1 + row; }

/// Where the column of a row's dot is kept.
struct DotField {
  Word word = 0;
  std::uint32_t shift = 0;
};
[[nodiscard]] constexpr DotField dot_field(int row) {
  return {static_cast<Word>(row / kColumnsPerWord),
          static_cast<std::uint32_t>(row % kColumnsPerWord * kColumnBits)};
}

/// A row that is still to be filled, with the table that says which of its cells the new dot closes.
struct LaterRow {
  Word open = 0;
  Word table = 0;
  /// The dot whose reflection falls in this row.
  std::optional<DotField> reflection;
};

/// A table that gains one bit, from the new dot and this partner.
struct TableUpdate {
  Word table = 0;
  DotField partner;
};

/// Placing the dot of one row. Below, p is its column, a is the partner's and n is the order.
struct Placement {
  int row = 0;
  std::vector<LaterRow> ahead;       ///< closed by table >> (n - 1 - p)
  std::vector<LaterRow> behind;      ///< closed by table >> p
  std::vector<TableUpdate> outward;  ///< vectors from the partner to the new dot: bit n - 1 + p - a
  std::vector<TableUpdate> inward;   ///< vectors from the new dot to the partner: bit n - 1 - p + a
  std::vector<TableUpdate> sums;     ///< bit p + a
  std::vector<Word> unchanged;       ///< the other tables that are still needed
  /// The words from first_dots to last_dots hold every dot so far, the new one included.
  Word first_dots = 0;
  Word last_dots = 0;
  /// Every word of a child that this placement writes.
  std::vector<Word> written;
};

struct Layout {
  /// A table takes `table_words` consecutive words.
  Layout(int order, LineSet rows, int table_words);

  int order;
  LineSet rows;
  /// The words of a node.
  Word words = 0;
  std::vector<Placement> placements;
};

}  // namespace costas::enumerate
