// Rows as arrays.
#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>

#include "interpret.hpp"

namespace costas {
namespace {

using Type = Entry::Type;

bool is_mark(const Entry& entry) { return !entry.is_empty() && entry != Entry{Type::number, 0}; }

bool holds(const Row& row, int number) {
  return std::ranges::find(row.entries, Entry{Type::number, number}) != row.entries.end();
}

Row row_of_picture(const Block& picture) {
  Row columns{.line = picture.line(), .entries = {}};
  for (const Row& row : picture.rows) {
    const auto mark = std::ranges::find_if(row.entries, is_mark);
    const int column = static_cast<int>(mark - row.entries.begin()) + 1;
    columns.entries.push_back(mark == row.entries.end() ? Entry{Type::blank} : Entry{Type::number, column});
  }
  return columns;
}

void trim(Row& row, Sheet& sheet, bool near) {
  std::vector<Entry>& entries = row.entries;
  const auto is_padding = [](const Entry& e) {
    return e.is(Type::letter) || e.is(Type::dot) || e.is(Type::gap);
  };
  const auto first = std::ranges::find_if_not(entries, is_padding);
  if (first == entries.end()) return;
  const auto last = std::find_if_not(entries.rbegin(), entries.rend(), is_padding).base();
  if (last - first == row.width()) return;
  const bool labelled = !std::all_of(entries.begin(), first, std::mem_fn(&Entry::is_empty)) ||
                        !std::all_of(last, entries.end(), std::mem_fn(&Entry::is_empty));
  // What is left must be whole: otherwise the letter is a slip of the finger, and the gap an empty row.
  const bool whole =
      is_permutation({first, last}) || std::ranges::count(first, last, Type::blank, &Entry::type) == 1;
  if (!whole || (near && !labelled && is_permutation({first, last}))) return;
  if (labelled) sheet.labelled_lines.add(row.line);
  entries = {first, last};
}

/// Counts the rows that show one way of numbering.
struct Votes {
  std::size_t count = 0;
  int first_line = 0;

  void add(const Row& row) {
    if (count++ == 0) first_line = row.line;
  }
};

}  // namespace

bool is_picture(const Block& block) {
  std::optional<Entry> mark;
  int marks = 0;
  for (const Row& row : block.rows) {
    const auto count = std::ranges::count_if(row.entries, is_mark);
    if (row.width() != block.height() || count > 1) return false;
    if (count == 0) continue;
    const Entry entry = *std::ranges::find_if(row.entries, is_mark);
    if (mark.value_or(entry) != entry) return false;
    mark = entry;
    ++marks;
  }
  // "0 1" over "1 0" is both arrays of order 2, and a square of 1s and "." is a packing of one array.
  if (!mark || block.shape != Block::Shape::unknown) return false;
  const bool zeros_and_ones =
      *mark == Entry{Type::number, 1} && holds(block.rows.front(), 0) && block.height() > 2;
  return mark->is(Type::dot) || (marks > 1 && (mark->is(Type::letter) || zeros_and_ones));
}

void prepare_as_arrays(Block& block, Sheet& sheet, bool near) {
  if (!block.fault.empty()) sheet.fail(block.line(), block.fault);
  if (is_picture(block)) {
    block.rows = {row_of_picture(block)};
    sheet.note("each grid of dots is one array");
  }
  for (Row& row : block.rows) trim(row, sheet, near);
}

// A permutation of order n holds 0 or n, and so tells where it starts. A row with both is a near array.
Numbering Numbering::of(std::span<const Block* const> blocks, const Sheet& sheet, bool near) {
  Votes from_zero;
  Votes from_one;
  Votes both;
  bool zero_beside_blank = false;
  for (const Block* block : blocks) {
    for (const Row& row : block->rows) {
      const bool zero = holds(row, 0);
      const bool top = holds(row, row.width());
      // A row of many zeros is no array either way, and says nothing about the others.
      if (std::ranges::count(row.entries, Entry{Type::number, 0}) > 1) continue;
      if (zero || top) (zero && top ? both : zero ? from_zero : from_one).add(row);
      zero_beside_blank |= zero && std::ranges::any_of(row.entries, &Entry::is_empty);
    }
  }
  if (from_zero.count + both.count == 0) return {Zero::absent};
  if (!zero_beside_blank && (near || sheet.counts_from_one || both.count >= from_zero.count))
    return {Zero::empty_row};
  if (from_zero.count > 0 && from_one.count > 0) {
    const bool zero_is_odd = from_zero.count < from_one.count;
    sheet.fail((zero_is_odd ? from_zero : from_one).first_line,
               fmt::format("this row counts from {}, but line {} counts from {}; a file must keep to one way",
                           zero_is_odd ? 0 : 1, (zero_is_odd ? from_one : from_zero).first_line,
                           zero_is_odd ? 1 : 0));
  }
  return {Zero::first_column};
}

Array Numbering::to_array(const Row& row, const Sheet& sheet) const {
  if (row.width() > kMaxOrder) sheet.fail(row.line, too_many_entries(row.entries.size()));
  Array array(row.width());
  for (int place = 0; place < row.width(); ++place) {
    const Entry entry = row.entries[place];
    if (entry.is_empty()) continue;
    if (!entry.is(Type::number)) {
      const char letter = entry.is(Type::dot) ? '*' : static_cast<char>(entry.value);
      sheet.fail(row.line, fmt::format("entry {} is '{}', not a number", place + 1, letter));
    }
    if (entry.value > kMaxOrder) {
      sheet.fail(row.line, fmt::format("{} is beyond the greatest order, {}; are spaces or commas missing?",
                                       entry.value, kMaxOrder));
    }
    array.set(place, zero == Zero::first_column ? entry.value : entry.value - 1);
  }
  return array;
}

std::string_view Numbering::description() const {
  if (zero == Zero::first_column) return "counted from 0";
  return zero == Zero::empty_row ? "counted from 1 with 0 for an empty row" : "counted from 1";
}

Fault with_plain_cause(const Array& array, Fault fault) {
  const std::size_t empty_rows = array.order() - array.dots().size();
  if (!fault || empty_rows < 2) return fault;
  return fmt::format("it is no permutation, since {} of its {} entries are 0 or empty", empty_rows,
                     array.order());
}

void check_strays(std::span<const Block* const> blocks, const Sheet& sheet, std::optional<int> order) {
  std::map<int, std::size_t> rows_of_width;
  for (const Block* block : blocks) {
    for (const Row& row : block->rows) ++rows_of_width[row.width()];
  }
  for (const Block* block : blocks) {
    for (const Row& row : block->rows) {
      const bool suspect = row.interrupted || (!row.label.empty() && block->height() > 1);
      if (!suspect || (order ? row.width() == *order : rows_of_width[row.width()] > 1)) continue;
      sheet.fail(row.line, fmt::format("{} is not a number; put # before a remark", in_quotes(row.label)));
    }
  }
}

}  // namespace costas
