#include "enumerate/layout.hpp"

#include <algorithm>
#include <map>
#include <span>

namespace costas::enumerate {
namespace {

struct Table {
  enum class Kind { vectors, sums };
  Kind kind;
  /// The vectors' row difference, which has a sign, or the sum of the rows.
  int rows;
  friend bool operator<(Table a, Table b) { return a.kind != b.kind ? a.kind < b.kind : a.rows < b.rows; }
};

/// The table by which a dot in `row` closes cells of `later`, for a band that began at `middle`.
Table table_between(int row, int later, int middle) {
  const bool ahead = (later > row) == (row > middle);
  return ahead ? Table{Table::Kind::vectors, later - row} : Table{Table::Kind::sums, later + row};
}

struct TableUse {
  Word word = 0;
  std::size_t last_placement = 0;
};
using Tables = std::map<Table, TableUse>;

/// Gives each table that some placement reads its place in the node, from `words` on.
Tables lay_out_tables(std::span<const int> sequence, int table_words, Word& words) {
  Tables tables;
  for (std::size_t placement = 0; placement < sequence.size(); ++placement) {
    for (const int later : sequence.subspan(placement + 1)) {
      const auto [place, is_new] = tables.try_emplace(table_between(sequence[placement], later, sequence[0]));
      if (is_new) {
        place->second.word = words;
        words += table_words;
      }
      place->second.last_placement = placement;
    }
  }
  return tables;
}

Placement placement_of(std::span<const int> sequence, std::size_t index, const Tables& tables,
                       int table_words) {
  const std::span<const int> band = sequence.first(index + 1);
  const auto in_band = [&](int row) { return std::ranges::find(band, row) != band.end(); };
  Placement placement;
  placement.row = sequence[index];
  placement.first_dots = dot_field(std::ranges::min(band)).word;
  placement.last_dots = dot_field(std::ranges::max(band)).word;
  for (Word word = placement.first_dots; word <= placement.last_dots; ++word)
    placement.written.push_back(word);
  placement.written.push_back(kFreeColumns);

  for (const int later : sequence.subspan(index + 1)) {
    const Table table = table_between(placement.row, later, sequence[0]);
    LaterRow row{open_word(later), tables.at(table).word, std::nullopt};
    if (in_band(2 * placement.row - later)) row.reflection = dot_field(2 * placement.row - later);
    (table.kind == Table::Kind::vectors ? placement.ahead : placement.behind).push_back(row);
    placement.written.push_back(row.open);
  }

  for (const auto& [table, use] : tables) {
    if (use.last_placement <= index) continue;
    for (int part = 0; part < table_words; ++part) placement.written.push_back(use.word + part);
    const bool of_vectors = table.kind == Table::Kind::vectors;
    if (of_vectors && in_band(placement.row - table.rows)) {
      placement.outward.push_back({use.word, dot_field(placement.row - table.rows)});
    } else if (of_vectors && in_band(placement.row + table.rows)) {
      placement.inward.push_back({use.word, dot_field(placement.row + table.rows)});
    } else if (!of_vectors && in_band(table.rows - placement.row)) {
      placement.sums.push_back({use.word, dot_field(table.rows - placement.row)});
    } else {
      placement.unchanged.push_back(use.word);
    }
  }
  return placement;
}

}  // namespace

Layout::Layout(int order, LineSet rows, int table_words) : order(order), rows(rows), words(open_word(order)) {
  const std::vector<int> sequence = from_the_middle(order, rows);
  const Tables tables = lay_out_tables(sequence, table_words, words);
  for (std::size_t index = 0; index < sequence.size(); ++index) {
    placements.push_back(placement_of(sequence, index, tables, table_words));
  }
}

}  // namespace costas::enumerate
