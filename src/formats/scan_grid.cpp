// A partly filled square as a spreadsheet saves it. Elsewhere an empty line parts two blocks and an empty
// column is padding, but here they are rows and columns of the square. Only the order can tell the two apart.
#include <algorithm>

#include "sheet.hpp"

namespace costas {
namespace {

std::vector<std::string_view> cut_at(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos;
       text.remove_prefix(end + 1))
    parts.push_back(text.substr(0, end));
  parts.push_back(text);
  return parts;
}

Entry entry_of_cell(std::string_view cell) {
  constexpr std::string_view kPadding = " \"\r";
  cell.remove_prefix(std::min(cell.size(), cell.find_first_not_of(kPadding)));
  const Entry entry = classify(cell.substr(0, cell.find_last_not_of(kPadding) + 1));
  return entry.is_empty() ? Entry{Entry::Type::blank} : entry;
}

/// Nothing unless each line that is no remark has `order` cells, and there are as many lines.
std::optional<Block> grid_parted_by(char separator, std::string_view text, int order) {
  const auto is_cell = [](Entry entry) {
    return entry.is_empty() || entry.is(Entry::Type::number) || entry.is(Entry::Type::letter);
  };
  Block grid;
  int line = 0;
  for (const std::string_view text_line : cut_at(text, '\n')) {
    ++line;
    if (text_line.find_first_not_of(" \r") == std::string_view::npos || text_line.starts_with('#')) continue;
    Row row{.line = line, .entries = {}};
    for (const std::string_view cell : cut_at(text_line, separator))
      row.entries.push_back(entry_of_cell(cell));
    if (row.width() != order || !std::ranges::all_of(row.entries, is_cell) || grid.height() == order)
      return std::nullopt;
    grid.rows.push_back(std::move(row));
  }
  return grid.height() == order ? std::optional(std::move(grid)) : std::nullopt;
}

bool has_an_empty_line(const Block& grid) {
  for (int line = 0; line < grid.height(); ++line) {
    if (std::ranges::all_of(grid.rows[line].entries, &Entry::is_empty)) return true;
    if (std::ranges::all_of(grid.rows, [line](const Row& row) { return row.entries[line].is_empty(); }))
      return true;
  }
  return false;
}

}  // namespace

std::optional<Sheet> scan_sparse_grid(const Source& source, int order) {
  for (const char separator : {',', ';', '\t', '|'}) {
    std::optional<Block> grid = grid_parted_by(separator, source.text, order);
    if (!grid || !has_an_empty_line(*grid)) continue;
    Sheet sheet(source);
    sheet.layout = "a grid of cells";
    sheet.blocks.push_back(*std::move(grid));
    return sheet;
  }
  return std::nullopt;
}

}  // namespace costas
