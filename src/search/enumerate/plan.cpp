#include "enumerate/plan.hpp"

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
  std::size_t last_step = 0;
};
using Tables = std::map<Table, TableUse>;

/// Gives each table that some step reads its place in the node, from `words` on.
Tables lay_out_tables(std::span<const int> sequence, int table_words, Word& words) {
  Tables tables;
  for (std::size_t step = 0; step < sequence.size(); ++step) {
    for (const int later : sequence.subspan(step + 1)) {
      const auto [place, is_new] = tables.try_emplace(table_between(sequence[step], later, sequence[0]));
      if (is_new) {
        place->second.word = words;
        words += table_words;
      }
      place->second.last_step = step;
    }
  }
  return tables;
}

Step plan_step(std::span<const int> sequence, std::size_t index, const Tables& tables, int table_words) {
  const std::span<const int> band = sequence.first(index + 1);
  const auto in_band = [&](int row) { return std::ranges::find(band, row) != band.end(); };
  Step step;
  step.row = sequence[index];
  step.first_dots = dot_field(std::ranges::min(band)).word;
  step.last_dots = dot_field(std::ranges::max(band)).word;
  for (Word word = step.first_dots; word <= step.last_dots; ++word) step.written.push_back(word);
  step.written.push_back(kFreeColumns);

  for (const int later : sequence.subspan(index + 1)) {
    const Table table = table_between(step.row, later, sequence[0]);
    LaterRow row{open_word(later), tables.at(table).word, std::nullopt};
    if (in_band(2 * step.row - later)) row.echo = dot_field(2 * step.row - later);
    (table.kind == Table::Kind::vectors ? step.ahead : step.behind).push_back(row);
    step.written.push_back(row.open);
  }

  for (const auto& [table, use] : tables) {
    if (use.last_step <= index) continue;
    for (int part = 0; part < table_words; ++part) step.written.push_back(use.word + part);
    const bool of_vectors = table.kind == Table::Kind::vectors;
    if (of_vectors && in_band(step.row - table.rows)) {
      step.outward.push_back({use.word, dot_field(step.row - table.rows)});
    } else if (of_vectors && in_band(step.row + table.rows)) {
      step.inward.push_back({use.word, dot_field(step.row + table.rows)});
    } else if (!of_vectors && in_band(table.rows - step.row)) {
      step.sums.push_back({use.word, dot_field(table.rows - step.row)});
    } else {
      step.unchanged.push_back(use.word);
    }
  }
  return step;
}

}  // namespace

Plan::Plan(int order, LineSet rows, int table_words) : order(order), rows(rows), words(open_word(order)) {
  const std::vector<int> sequence = from_the_middle(order, rows);
  const Tables tables = lay_out_tables(sequence, table_words, words);
  for (std::size_t index = 0; index < sequence.size(); ++index) {
    steps.push_back(plan_step(sequence, index, tables, table_words));
  }
}

}  // namespace costas::enumerate
