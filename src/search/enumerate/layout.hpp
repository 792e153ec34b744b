// What a node of the enumeration holds, and how placing the dot of each row changes it.
//
// Rows are filled from the middle outwards, so the dots form one band and each new dot p extends it. A cell q
// of a later row is closed if a dot there would repeat a vector, which is so exactly if q = a + b - c for
// dots a, b and c. A later row is ahead of p if it lies on p's side of the band, and otherwise behind it. The
// cells that p closes are:
//
//   ahead of p     q = p + (a - b)    p plus a vector of the band
//                  q = p + (p - a)    the reflection of a in p
//   behind it      q = (a + b) - p    a sum of two dots of the band, less p
//
// So a node keeps tables, each a set of bits: one of the band's vectors for each row distance, and one of its
// sums for each sum of rows, as long as a later row needs it. One shift of one table by p's column then gives
// the cells that p closes in one row.
//
// A node is a few dozen 32-bit words. The layout says which of them each placement reads and writes, and so
// keeps all the geometry out of the vector code.
#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

#include "costas/search/question.hpp"
#include "enumerate/board.hpp"

namespace costas::enumerate {

/// The number of a word of a node.
using Word = std::uint32_t;

/// The first words hold the columns of the dots, packed by row.
inline constexpr int kColumnBits = std::bit_width(unsigned{kMaxSearchOrder - 1});
inline constexpr int kColumnsPerWord = 32 / kColumnBits;
inline constexpr Word kDotWords = (kMaxSearchOrder + kColumnsPerWord - 1) / kColumnsPerWord;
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
  /// The dot of the band whose reflection in the new dot falls in this row.
  std::optional<DotField> reflection;
};

/// A table that gains one bit: that of the pair of the new dot and an earlier one, its partner.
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
