// What spreadsheets and databases put round the data: headers, row numbers and empty columns. Each is removed
// only where the data cannot be read with it.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "steps.hpp"

namespace costas {
namespace {

using Type = Entry::Type;

bool is_letter(const Entry& entry) { return entry.is(Type::letter); }
bool has_letter(const Row& row) { return std::ranges::any_of(row.entries, is_letter); }
bool is_letters(const Row& row) {
  return has_letter(row) &&
         std::ranges::all_of(row.entries, [](Entry e) { return is_letter(e) || e.is(Type::gap); });
}

/// "a,b,c,d" above numbers names the columns, and a lone "A" is a title.
void strip_letter_header(Block& block, Sheet& sheet) {
  const Row& first = block.rows.front();
  const bool above_numbers =
      block.height() > 1 && std::none_of(block.rows.begin() + 1, block.rows.end(), has_letter);
  if (!is_letters(first) || (!above_numbers && first.width() > 1)) return;
  sheet.text_lines.add(first.line);
  block.rows.erase(block.rows.begin());
}

/// A square keeps as many columns as it has rows, since a packing may leave a whole column empty.
void strip_empty_columns(Block& block) {
  int width = std::ranges::max_element(block.rows, {}, &Row::width)->width();
  const auto strip_if_empty = [&](int column) {
    const auto is_gap = [&](const Row& row) {
      return column >= row.width() || row.entries[column].is(Type::gap);
    };
    if (width == 1 || width == block.height() || !std::ranges::all_of(block.rows, is_gap)) return false;
    for (Row& row : block.rows) {
      if (column < row.width()) row.entries.erase(row.entries.begin() + column);
    }
    --width;
    return true;
  };
  while (strip_if_empty(width - 1)) continue;
  while (strip_if_empty(0)) continue;
  // In a row or two, a gap inside is more likely the empty row of a near array.
  for (int column = width - 2; column > 0 && block.height() > 2; --column) strip_if_empty(column);
}

/// Symbols of one sort, none of them twice, and perhaps empty cells.
bool is_row_of_square(std::span<const Entry> entries) {
  std::set<Entry> symbols;
  for (const Entry entry : entries) {
    if (!entry.is_empty() && !symbols.insert(entry).second) return false;
  }
  return symbols.empty() || symbols.begin()->type == symbols.rbegin()->type;
}

/// Removes a first or last column that only counts the rows. False if there is none.
bool strip_counter(std::span<Row* const> rows, bool first) {
  const auto rest = [&](const Row* row) {
    return std::span(row->entries).subspan(first ? 1 : 0, row->width() - 1);
  };
  if (std::ranges::any_of(rows, [](const Row* row) { return row->width() < 3; })) return false;
  std::vector<Entry> column;
  for (const Row* row : rows) column.push_back(first ? row->entries.front() : row->entries.back());
  if (!counts_up(column)) return false;
  const auto with = std::ranges::count_if(rows, [](const Row* row) { return is_permutation(row->entries); });
  const auto without = std::ranges::count_if(rows, [&](const Row* row) { return is_permutation(rest(row)); });
  const bool are_arrays = without > with && 2 * without > std::ssize(rows);
  const auto is_square_without = [&](const Row* row) {
    return row->width() == std::ssize(rows) + 1 && is_row_of_square(rest(row));
  };
  const auto is_sound_with = [](const Row* row) { return is_row_of_square(row->entries); };
  const bool are_square = first && std::ranges::all_of(rows, is_square_without) &&
                          2 * std::ranges::count_if(rows, is_sound_with) < std::ssize(rows);
  if (!are_arrays && !are_square) return false;
  for (Row* row : rows) row->entries.erase(first ? row->entries.begin() : row->entries.end() - 1);
  return true;
}

/// Row numbers that run through these blocks, perhaps under a row of column numbers, as pandas writes them.
void strip_row_numbers(std::span<Block> blocks, Sheet& sheet) {
  if (blocks.empty() || !std::ranges::all_of(blocks, &Block::is_plain)) return;
  std::vector<Row*> rows;
  for (Block& block : blocks) {
    for (Row& row : block.rows) rows.push_back(&row);
  }
  const std::vector<Entry>& top = rows.front()->entries;
  // The corner above the row numbers is empty, left out, or the sign of a Cayley table.
  const bool has_header =
      blocks.front().height() > 1 &&
      (top.front().is(Type::number) ? counts_up(top) && std::ssize(top) + 1 == rows[1]->width()
                                    : !top.front().is(Type::blank) && counts_up(std::span(top).subspan(1)));
  if (has_header && strip_counter(std::span(rows).subspan(1), true)) {
    sheet.note("the first row and column only number the others");
    blocks.front().rows.erase(blocks.front().rows.begin());
  } else if (strip_counter(rows, true)) {
    sheet.note("the first column only numbers the rows");
  } else if (strip_counter(rows, false)) {
    sheet.note("the last column only numbers the rows");
  }
}

/// Beard's "order count", one of the two alone, or "rows columns count", above rows that bear it out.
bool is_header(const Row& row, const Row& next, std::size_t rows_below) {
  const auto is_number = [](Entry entry) { return entry.is(Type::number); };
  if (row.width() > 3 || row.width() == 0 || !std::ranges::all_of(row.entries, is_number)) return false;
  if (is_permutation(row.entries)) return false;
  const int first = row.entries.front().value;
  if (row.width() == 3)
    return first == next.width() && row.entries[1].value == first && (first > 3 || has_letter(next));
  if (row.width() == 2) return first == next.width() && (first != 2 || row.entries[1].value == 2);
  return next.width() > 1 && (first == next.width() || static_cast<std::size_t>(first) == rows_below);
}

void strip_size_header(std::vector<Block>& blocks, std::size_t index, Sheet& sheet) {
  std::vector<Row>& rows = blocks[index].rows;
  const bool alone = rows.size() == 1;
  if (alone && index + 1 == blocks.size()) return;
  const std::span<const Row> below = alone ? std::span(blocks[index + 1].rows) : std::span(rows).subspan(1);
  const Row& header = rows.front();
  if (!is_header(header, below.front(), below.size())) return;
  // A square of order 2 may start with the same numbers.
  if (header.width() == 2 && below.front().width() == 2 && below.size() == 1) return;

  const int last = header.entries.back().value;
  if (header.width() != 2) {
    sheet.note(fmt::format("line {} is a header", header.line));
  } else if (static_cast<std::size_t>(last) == below.size()) {
    sheet.note(
        fmt::format("line {} is a header: order {}, {} rows", header.line, below.front().width(), last));
  } else {
    sheet.note(fmt::format("warning: the header on line {} promises {} rows, but {} follow it", header.line,
                           last, below.size()));
  }
  rows.erase(rows.begin());
}

void warn_of_two_orders(Sheet& sheet, int width, std::string_view first_column) {
  sheet.note(
      fmt::format("warning: this can be read in two ways: as order {0}, which is done here, or as order {1} "
                  "after {2}; --order {0} or --order {1} settles it",
                  width, width - 1, first_column));
}

/// "- 1 3 4 2" is an item of a list, and also a near array of order 5.
void strip_dashes(Sheet& sheet, const ArrayHints& hints) {
  const std::vector<Row*> rows = sheet.all_rows();
  const auto is_item = [](const Row* row) {
    return row->opens_with_dash && row->width() > 1 && row->entries.front().is(Type::blank) &&
           std::ranges::count_if(row->entries, &Entry::is_empty) == 1 &&
           std::ranges::max(std::span(row->entries).subspan(1)).value < row->width();
  };
  if (rows.empty() || !std::ranges::all_of(rows, is_item)) return;
  const int width = rows.front()->width();
  if (!hints.order && !hints.near) warn_of_two_orders(sheet, width, "the dashes of a list");
  if (hints.order != width - 1) return;
  for (Row* row : rows) row->entries.erase(row->entries.begin());
  sheet.note("the dashes only mark the items of a list");
}

/// A first column that gives the order of each array. Counted from 0, "5 0 2 3 1 4" is also an array of order
/// 6, and only the user can say which is meant.
void strip_order_column(Sheet& sheet, const ArrayHints& hints) {
  const std::vector<Row*> rows = sheet.all_rows();
  const auto starts_with_order = [](const Row* row) {
    return row->width() > 2 && row->entries.front() == Entry{Type::number, row->width() - 1};
  };
  if (rows.empty() || !std::ranges::all_of(rows, starts_with_order) ||
      !std::ranges::all_of(sheet.blocks, &Block::is_plain))
    return;
  const int order = rows.front()->width() - 1;
  if (hints.order != order) {
    const auto with =
        std::ranges::count_if(rows, [](const Row* row) { return is_permutation(row->entries); });
    const auto without = std::ranges::count_if(
        rows, [](const Row* row) { return is_permutation(std::span(row->entries).subspan(1)); });
    if (hints.order || hints.near || sheet.counts_from_one || 2 * without <= std::ssize(rows)) return;
    // One row is too little to tell an order from a slip.
    if (with > 0 || rows.size() == 1)
      return warn_of_two_orders(sheet, order + 1, "a first column that gives the order");
  }
  for (Row* row : rows) row->entries.erase(row->entries.begin());
  sheet.note("the first column only gives the order");
}

}  // namespace

void strip_padding(Sheet& sheet) {
  for (Block& block : sheet.blocks) {
    if (block.is_plain()) strip_letter_header(block, sheet);
  }
  sheet.drop_empty_blocks();
  for (Block& block : sheet.blocks) {
    if (block.is_plain()) strip_empty_columns(block);
  }
}

void strip_sizes_and_counters(Sheet& sheet, const ArrayHints& hints) {
  for (std::size_t index = 0; index < sheet.blocks.size(); ++index) {
    if (sheet.blocks[index].is_plain()) strip_size_header(sheet.blocks, index, sheet);
  }
  sheet.drop_empty_blocks();
  strip_row_numbers(sheet.blocks, sheet);
  for (Block& block : sheet.blocks) strip_row_numbers({&block, 1}, sheet);
  strip_order_column(sheet, hints);
  strip_dashes(sheet, hints);
}

}  // namespace costas
