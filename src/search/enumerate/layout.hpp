// What a node of the enumeration holds, and how placing the dot of each row changes it.
//
// Rows are filled from the middle outwards, so the dots form one band and each new dot p extends it. A cell q
// of a later row is closed if a dot there would repeat a vector, which is so exactly if q = a + b - c for
// dots a, b and c. A later row is ahead of p if it lies on p's side of the band, and otherwise behind it. The
// cells that p closes are:
//
//   ahead of p     q = p + (a - b)    p plus a vector of the band, once the band includes p
//   behind it      q = (a + b) - p    a sum of two dots of the band, less p
//
// So a node keeps tables, each a set of bits: one of the band's vectors for each row distance, and one of its
// sums for each sum of rows, as long as a later row needs it. One shift of one table by p's column then gives
// the cells that p closes in one row.
//
// A node is a few dozen 32-bit words. The layout says which of them each placement reads and writes, and so
// keeps all the geometry out of the vector code. Rows and tables are numbered backwards from the end of the
// search. So the last placements, which do nearly all the work, are alike at every order, and the kernel is
// compiled for each of them.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "costas/search/question.hpp"
#include "enumerate/board.hpp"
#include "enumerate/short_list.hpp"

namespace costas::enumerate {

/// The number of a word of a node.
using Word = std::uint32_t;
/// A row, named by how many rows are filled after it.
using Turn = int;

/// The first words hold the columns of the dots, packed by turn.
inline constexpr int kColumnBits = std::bit_width(unsigned{kMaxSearchOrder - 1});
inline constexpr int kColumnsPerWord = 32 / kColumnBits;
inline constexpr Word kDotWords = (kMaxSearchOrder + kColumnsPerWord - 1) / kColumnsPerWord;
/// The columns that have no dot yet.
inline constexpr Word kFreeColumns = kDotWords;
/// The open columns of a row.
[[nodiscard]] constexpr Word open_word(Turn turn) { return kFreeColumns + 1 + turn; }
/// The first word of a table, if each takes `table_words`.
[[nodiscard]] constexpr Word table_word(int table, int table_words) {
  return open_word(kMaxSearchOrder) + table * table_words;
}

/// Where the column of a row's dot is kept.
struct DotField {
  Word word = 0;
  std::uint32_t shift = 0;
  friend constexpr bool operator==(DotField, DotField) = default;
};
[[nodiscard]] constexpr DotField dot_field(Turn turn) {
  return {static_cast<Word>(turn / kColumnsPerWord),
          static_cast<std::uint32_t>(turn % kColumnsPerWord * kColumnBits)};
}

/// What a placement does to one table. The table gains at most one bit: that of the pair of the new dot and
/// one other, its partner.
struct TableStep {
  int table = 0;
  /// 1 if there is a partner, and otherwise 0. It is a number so that the kernel can shift it into place.
  std::uint32_t gain = 0;
  DotField partner;
  /// Whether a later placement reads the table.
  bool kept = false;
  /// The open columns of the row in which the table closes cells, if there is such a row.
  Word open = 0;
  friend constexpr bool operator==(const TableStep&, const TableStep&) = default;
};
using TableSteps = ShortList<TableStep, kMaxSearchOrder>;

/// Placing the dot of one row. Below, p is its column, a is the partner's and n is the order.
struct Placement {
  Turn turn = 0;
  TableSteps ahead;   ///< gain bit n - 1 + p - a, and close table >> (n - 1 - p)
  TableSteps behind;  ///< gain nothing, and close table >> p
  /// The other tables close no cells now.
  TableSteps outward;  ///< vectors from the partner to the new dot: bit n - 1 + p - a
  TableSteps inward;   ///< vectors from the new dot to the partner: bit n - 1 - p + a
  TableSteps sums;     ///< bit p + a
  /// The new dot and its partners are in the words from the new dot's to this one.
  Word last_partners = 0;

  /// The steps are for the tables with numbers below this.
  [[nodiscard]] constexpr int tables() const {
    return ahead.size() + behind.size() + outward.size() + inward.size() + sums.size();
  }
  friend constexpr bool operator==(const Placement&, const Placement&) = default;
};

/// The rows and tables of a board, from which each of its placements follows.
class Layout {
 public:
  constexpr Layout(int order, LineSet rows) : order_(order), rows_(rows) {
    for (int rank = 0; rank < order; ++rank) {
      if (const int row = row_from_the_edge(order, rank); (rows & only(row)) != 0)
        row_of_turn_.push_back(row);
    }
    for (Turn turn = 0; turn < turns(); ++turn) {
      for (Turn later = 0; later < turn; ++later) {
        const Table table = table_between(turn, later);
        if (number_of(table) == tables()) tables_.push_back(table);
      }
    }
  }

  [[nodiscard]] constexpr int order() const { return order_; }
  [[nodiscard]] constexpr LineSet rows() const { return rows_; }
  [[nodiscard]] constexpr int turns() const { return row_of_turn_.size(); }
  [[nodiscard]] constexpr int row_of(Turn turn) const { return row_of_turn_[turn]; }
  [[nodiscard]] constexpr int tables() const { return tables_.size(); }
  [[nodiscard]] constexpr bool holds_vectors(int table) const { return tables_[table].of_vectors; }
  /// The columns that stay empty: none for a Costas array and one for a near array.
  [[nodiscard]] constexpr int spare_columns() const { return order_ - turns(); }

  [[nodiscard]] constexpr Placement placement(Turn turn) const {
    Placement placement;
    placement.turn = turn;
    placement.last_partners = dot_field(turn).word;
    for (int table = 0; table < tables() && tables_[table].last_use <= turn; ++table) {
      add_step(placement, table);
    }
    return placement;
  }

 private:
  struct Table {
    bool of_vectors = false;
    /// The vectors' row difference, which has a sign, or the sum of the rows.
    int rows = 0;
    Turn last_use = 0;
  };

  /// The table by which the dot of one turn closes cells in the row of a later one.
  [[nodiscard]] constexpr Table table_between(Turn turn, Turn later) const {
    const int row = row_of(turn);
    const bool ahead = (row_of(later) > row) == (row > row_of(turns() - 1));
    return {ahead, ahead ? row_of(later) - row : row_of(later) + row, turn};
  }

  /// Returns tables() if it has no number yet.
  [[nodiscard]] constexpr int number_of(Table table) const {
    const auto same = [&](Table other) {
      return other.of_vectors == table.of_vectors && other.rows == table.rows;
    };
    return static_cast<int>(std::ranges::find_if(tables_, same) - tables_.begin());
  }

  /// Returns -1 if the row is not one of the board's.
  [[nodiscard]] constexpr Turn turn_of(int row) const {
    const auto* place = std::ranges::find(row_of_turn_, row);
    return place == row_of_turn_.end() ? -1 : static_cast<Turn>(place - row_of_turn_.begin());
  }

  constexpr void add_step(Placement& placement, int number) const {
    const Table& table = tables_[number];
    const int row = row_of(placement.turn);
    const auto in_band = [&](int other) { return turn_of(other) >= placement.turn; };
    const bool inward = table.of_vectors && in_band(row + table.rows);
    const int partner_row = !table.of_vectors ? table.rows - row
                            : inward          ? row + table.rows
                                              : row - table.rows;

    TableStep step{number, in_band(partner_row) ? 1U : 0U, {}, table.last_use < placement.turn};
    step.partner = dot_field(in_band(partner_row) ? turn_of(partner_row) : placement.turn);
    placement.last_partners = std::max(placement.last_partners, step.partner.word);

    const Turn closed = turn_of(table.of_vectors ? row + table.rows : table.rows - row);
    if (0 <= closed && closed < placement.turn &&
        number_of(table_between(placement.turn, closed)) == number) {
      step.open = open_word(closed);
      (table.of_vectors ? placement.ahead : placement.behind).push_back(step);
    } else {
      (!table.of_vectors ? placement.sums : inward ? placement.inward : placement.outward).push_back(step);
    }
  }

  int order_;
  LineSet rows_;
  ShortList<int, kMaxSearchOrder> row_of_turn_;
  /// Fewer than 2n row differences and 2n sums, in the order of their last use, the latest first.
  ShortList<Table, std::size_t{4} * kMaxSearchOrder> tables_;
};

/// The placement of this turn on most boards: those that miss no row near it, and whose band is wide enough.
template <Turn kTurn>
inline constexpr Placement kUsualPlacement =
    Layout(kMaxSearchOrder, first_lines(kMaxSearchOrder)).placement(kTurn);

}  // namespace costas::enumerate
