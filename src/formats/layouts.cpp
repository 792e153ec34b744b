// Layouts in which a row of the page is not a row of the data: wrapped rows, upright arrays, and squares side
// by side.
#include <algorithm>
#include <set>

#include "steps.hpp"

namespace costas {
namespace {

using Type = Entry::Type;

constexpr const char* kJoined = "rows that are wrapped over several lines are joined";

void append(Row& row, std::span<const Entry> more) {
  row.entries.insert(row.entries.end(), more.begin(), more.end());
}

void join_columns(Block& left, const Block& right, Sheet& sheet) {
  if (left.height() != right.height()) {
    sheet.fail(right.line(), "these columns have " + counted(right.rows.size(), "row") +
                                 ", but those from line " + std::to_string(left.line()) + " have " +
                                 std::to_string(left.height()));
  }
  for (int index = 0; index < left.height(); ++index) {
    const std::span<const Entry> entries = right.rows[index].entries;
    // A data frame of R repeats the number of the row in each part.
    const bool numbered = std::ssize(entries) == right.columns.last - right.columns.first + 2 &&
                          entries.front() == left.rows[index].entries.front();
    append(left.rows[index], entries.subspan(numbered ? 1 : 0));
  }
  left.columns.last = right.columns.last;
  sheet.note(kJoined);
}

void join_parts_of_vectors(Block& block, Sheet& sheet) {
  if (std::ranges::none_of(block.rows, &Row::first_entry)) return;
  std::vector<Row> rows;
  for (Row& row : block.rows) {
    if (!rows.empty() && rows.back().first_entry == 1 && row.first_entry == rows.back().width() + 1) {
      append(rows.back(), row.entries);
      sheet.note(kJoined);
    } else {
      rows.push_back(std::move(row));
    }
  }
  block.rows = std::move(rows);
}

/// How many rows, from the first, make up one permutation; 1 if no more do. No part is longer than the first
/// by more than its narrower numbers allow.
std::size_t count_parts(std::span<const Row> rows) {
  constexpr int kShortestFirstPart = 3;
  const Row& first = rows.front();
  if (rows.size() < 2 || first.width() < kShortestFirstPart || first.brackets != Row::Brackets::none)
    return 1;
  if (std::ranges::count(first.entries, rows[1].entries.front()) > 0) return 1;
  std::set<Entry> seen(first.entries.begin(), first.entries.end());
  Row whole = first;
  std::size_t parts = 1;
  for (std::size_t index = 1; index < rows.size() && rows[index].width() <= 2 * first.width(); ++index) {
    seen.insert(rows[index].entries.begin(), rows[index].entries.end());
    append(whole, rows[index].entries);
    if (seen.size() != whole.entries.size()) break;
    if (is_permutation(whole.entries)) parts = index + 1;
  }
  return parts;
}

/// The entries of the array, if the rows are its dots or the single entries of a column vector.
std::vector<Entry> upright_array(const Block& block) {
  const int width = block.rows.front().width();
  if (width > 2 || block.height() <= width) return {};
  std::vector<Entry> firsts;
  std::vector<Entry> lasts;
  for (const Row& row : block.rows) {
    if (row.width() != width) return {};
    firsts.push_back(row.entries.front());
    lasts.push_back(row.entries.back());
  }
  if (!is_permutation(firsts) || !is_permutation(lasts)) return {};
  if (width == 1) return lasts;
  std::vector<Entry> entries(lasts.size());
  const int top_row = std::ranges::min(firsts).value;
  for (std::size_t dot = 0; dot < lasts.size(); ++dot) entries[firsts[dot].value - top_row] = lasts[dot];
  return entries;
}

/// The n rows of each of k squares come line by line, so that row r of square s is rows[r * k + s].
Block nth_square(std::span<const Row> rows, std::size_t squares, std::size_t which) {
  Block square;
  for (std::size_t index = which; index < rows.size(); index += squares) square.rows.push_back(rows[index]);
  return square;
}

/// How many squares stand side by side at the start of these rows; 0 if the rows are a list that flows on
/// from line to line.
std::size_t count_side_by_side(std::span<const Row> rows) {
  const std::size_t order = rows.front().entries.size();
  std::size_t squares = 1;
  while (squares < rows.size() && rows[squares].line == rows.front().line) ++squares;
  if (squares < 2 || order < 2 || rows.size() < order * squares) return 0;
  rows = rows.first(order * squares);
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const bool starts_line = index == 0 || rows[index].line != rows[index - 1].line;
    if (rows[index].entries.size() != order || starts_line != (index % squares == 0)) return 0;
  }
  std::vector<int> repeats;
  for (std::size_t which = 0; which < squares; ++which)
    repeats.push_back(repeats_in_columns(nth_square(rows, squares, which)));
  // Commas speak for a list, unless the columns are latin, which is no accident from order 4 on.
  const bool are_squares = rows.front().before_comma ? order >= 4 && std::ranges::max(repeats) == 0
                                                     : std::ranges::min(repeats) <= kRepeatsOfASlip;
  return are_squares ? squares : 0;
}

/// Cuts n rows of k * n entries, none of which is beyond n + 1, as if each n stood in brackets.
void cut_wide_rows(Block& block) {
  const int order = block.height();
  const int width = block.rows.front().width();
  const auto is_symbol = [&](Entry entry) { return !entry.is(Type::number) || entry.value <= order + 1; };
  const auto fits = [&](const Row& row) {
    return row.width() == width && std::ranges::all_of(row.entries, is_symbol);
  };
  if (order < 3 || width == order || width % order != 0 || !std::ranges::all_of(block.rows, fits)) return;
  std::vector<Row> rows;
  for (const Row& row : block.rows) {
    for (auto start = row.entries.begin(); start != row.entries.end(); start += order)
      rows.push_back({.line = row.line, .entries = {start, start + order}});
  }
  if (count_side_by_side(rows) > 0) block.rows = std::move(rows);
}

}  // namespace

void join_marked_parts(Sheet& sheet) {
  std::vector<Block> blocks;
  for (Block& block : sheet.blocks) {
    join_parts_of_vectors(block, sheet);
    const bool goes_on =
        !blocks.empty() && block.columns.first > 1 && block.columns.first == blocks.back().columns.last + 1;
    if (goes_on) {
      join_columns(blocks.back(), block, sheet);
    } else {
      blocks.push_back(std::move(block));
    }
  }
  sheet.blocks = std::move(blocks);
}

void join_unmarked_parts(Sheet& sheet) {
  for (Block& block : sheet.blocks) {
    if (!block.is_plain() || block.is_square()) continue;
    std::vector<Row> rows;
    // Under a list of whole arrays, a lone number is more likely their count than the end of the last.
    bool after_whole_row = false;
    for (std::span<Row> rest = block.rows; !rest.empty();) {
      const bool whole = is_permutation(rest.front().entries);
      const std::size_t parts = whole && after_whole_row ? 1 : count_parts(rest);
      rows.push_back(std::move(rest.front()));
      for (const Row& part : rest.subspan(1, parts - 1)) append(rows.back(), part.entries);
      if (parts > 1) {
        rows.back().label.clear();
        sheet.note(kJoined);
      }
      after_whole_row = whole && parts == 1;
      rest = rest.subspan(parts);
    }
    block.rows = std::move(rows);
  }
}

void turn_upright_arrays(Sheet& sheet) {
  for (Block& block : sheet.blocks) {
    std::vector<Entry> entries = block.is_plain() ? upright_array(block) : std::vector<Entry>();
    if (entries.empty()) continue;
    sheet.note(block.rows.front().width() == 1
                   ? "a column of numbers is read as one array"
                   : "pairs of numbers are read as the row and column of each dot");
    block.rows = {{.line = block.line(), .entries = std::move(entries)}};
  }
}

void part_squares_side_by_side(Sheet& sheet) {
  std::vector<Block> blocks;
  for (Block& block : sheet.blocks) {
    if (block.is_plain()) cut_wide_rows(block);
    std::span<const Row> rest = block.rows;
    while (const std::size_t squares = block.is_plain() && !rest.empty() ? count_side_by_side(rest) : 0) {
      const std::span<const Row> band = rest.first(squares * rest.front().entries.size());
      for (std::size_t which = 0; which < squares; ++which)
        blocks.push_back(nth_square(band, squares, which));
      sheet.note("squares that stand side by side are read from left to right");
      rest = rest.subspan(band.size());
    }
    block.rows.erase(block.rows.begin(), block.rows.end() - std::ssize(rest));
    if (!block.rows.empty()) blocks.push_back(std::move(block));
  }
  sheet.blocks = std::move(blocks);
}

}  // namespace costas
