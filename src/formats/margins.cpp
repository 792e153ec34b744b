// A margin is removed only where the data cannot be read with it, and each removal leaves a note.
#include <fmt/format.h>

#include <algorithm>

#include "sheet.hpp"

namespace costas {
namespace {

using Type = Entry::Type;

bool is_plain(const Block& block) { return block.shape == Block::Shape::unknown && block.fault.empty(); }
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

bool counts_up(const std::vector<Entry>& entries) {
  if (entries.size() < 2 || entries.front().value > 1) return false;
  for (int i = 0; i < std::ssize(entries); ++i) {
    if (entries[i] != Entry{Type::number, entries.front().value + i}) return false;
  }
  return true;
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
  if (without <= with || 2 * without <= std::ssize(rows)) return false;
  for (Row* row : rows) row->entries.erase(first ? row->entries.begin() : row->entries.end() - 1);
  return true;
}

/// Row numbers that run through these blocks, perhaps under a row of column numbers, as pandas writes them.
void strip_row_numbers(std::span<Block> blocks, Sheet& sheet) {
  if (blocks.empty() || !std::ranges::all_of(blocks, is_plain)) return;
  std::vector<Row*> rows;
  for (Block& block : blocks) {
    for (Row& row : block.rows) rows.push_back(&row);
  }
  const std::vector<Entry>& top = rows.front()->entries;
  const bool has_header =
      blocks.front().height() > 1 && top.front().is(Type::gap) && counts_up({top.begin() + 1, top.end()});
  if (has_header && strip_counter(std::span(rows).subspan(1), true)) {
    sheet.note("the first row and column only number the others");
    blocks.front().rows.erase(blocks.front().rows.begin());
  } else if (strip_counter(rows, true)) {
    sheet.note("the first column only numbers the rows");
  } else if (strip_counter(rows, false)) {
    sheet.note("the last column only numbers the rows");
  }
}

/// Beard's "order count", or one of the two alone, above rows that bear it out.
bool is_header(const Row& row, const Row& next, std::size_t rows_below) {
  const auto is_number = [](Entry entry) { return entry.is(Type::number); };
  if (row.width() > 2 || row.width() == 0 || !std::ranges::all_of(row.entries, is_number)) return false;
  if (is_permutation(row.entries)) return false;
  const int first = row.entries.front().value;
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
  if (header.width() == 1) {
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

}  // namespace

void strip_margins(Sheet& sheet) {
  const auto drop_emptied = [&] {
    std::erase_if(sheet.blocks, [](const Block& b) { return b.rows.empty(); });
  };
  for (Block& block : sheet.blocks) {
    if (is_plain(block)) strip_letter_header(block, sheet);
  }
  drop_emptied();
  for (Block& block : sheet.blocks) {
    if (is_plain(block)) strip_empty_columns(block);
  }
  for (std::size_t index = 0; index < sheet.blocks.size(); ++index) {
    if (is_plain(sheet.blocks[index])) strip_size_header(sheet.blocks, index, sheet);
  }
  drop_emptied();
  strip_row_numbers(sheet.blocks, sheet);
  for (Block& block : sheet.blocks) strip_row_numbers({&block, 1}, sheet);
}

}  // namespace costas
