#include "costas/formats/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <stdexcept>

#include "escape.hpp"

namespace costas {
namespace {

using Row = std::vector<std::string>;

/// How a format spells each kind of cell.
struct Notation {
  std::string_view between;
  std::string_view at_least;
  std::string_view at_most;
  std::string_view marked;
  std::string_view unmarked;
};

// A spreadsheet would turn "11-12" into a date, so plain ranges have two dots.
constexpr Notation kText = {"{}..{}", ">={}", "<={}", "{}*", "{} "};
constexpr Notation kCsv = {"{}..{}", ">={}", "<={}", "{}", "{}"};
constexpr Notation kMarkdown = {"{}–{}", "≥ {}", "≤ {}", "**{}**", "{}"};
constexpr Notation kLatex = {"{}--{}", "$\\geq {}$", "$\\leq {}$", "\\textbf{{\\boldmath {}}}", "{}"};

std::string value_of(const TableCell& cell, const Notation& notation) {
  if (cell.is_blank) return "";
  if (cell.lower && cell.upper) {
    if (*cell.lower == *cell.upper) return std::to_string(*cell.lower);
    return fmt::format(fmt::runtime(notation.between), *cell.lower, *cell.upper);
  }
  if (cell.lower) return fmt::format(fmt::runtime(notation.at_least), *cell.lower);
  if (cell.upper) return fmt::format(fmt::runtime(notation.at_most), *cell.upper);
  return "?";
}

bool is_marked(const TableCell& cell) { return cell.is_new && !cell.is_blank; }

bool has_marks(const Table& table) {
  return std::ranges::any_of(table.rows, [](const auto& row) { return std::ranges::any_of(row, is_marked); });
}

/// The header, then the rows.
template <class Title>
std::vector<Row> spelled(const Table& table, const Notation& notation, Title title) {
  std::vector<Row> rows(1);
  for (const TableColumn& column : table.columns) rows[0].push_back(title(column));
  for (const std::vector<TableCell>& cells : table.rows) {
    if (cells.size() != table.columns.size()) throw std::invalid_argument("a row does not fit its table");
    Row& row = rows.emplace_back();
    for (const TableCell& cell : cells) {
      const std::string_view frame = is_marked(cell) ? notation.marked : notation.unmarked;
      row.push_back(fmt::format(fmt::runtime(frame), value_of(cell, notation)));
    }
  }
  return rows;
}

std::string as_text(const Table& table) {
  const std::vector<Row> rows = spelled(table, kText, [](const auto& column) { return column.title + ' '; });
  std::vector<std::size_t> widths(table.columns.size());
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const Row& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) line += fmt::format("{:>{}} ", row[i], widths[i]);
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  if (has_marks(table)) text += fmt::format("\n* {}\n", table.new_means);
  return text;
}

std::string as_markdown(const Table& table) {
  auto rows = spelled(table, kMarkdown, [](const auto& column) { return escape_markdown(column.title); });
  rows.insert(rows.begin() + 1, Row(table.columns.size(), "---:"));
  std::string text;
  for (const Row& row : rows) text += fmt::format("| {} |\n", fmt::join(row, " | "));
  if (has_marks(table)) text += fmt::format("\n**Bold**: {}\n", escape_markdown(table.new_means));
  return text;
}

std::string as_csv(const Table& table) {
  std::vector<Row> rows = spelled(table, kCsv, [](const auto& column) { return escape_csv(column.key); });
  if (has_marks(table)) {
    rows[0].emplace_back("new");
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      Row keys;
      for (std::size_t i = 0; i < table.columns.size(); ++i) {
        if (is_marked(table.rows[row][i])) keys.push_back(table.columns[i].key);
      }
      rows[row + 1].push_back(escape_csv(fmt::format("{}", fmt::join(keys, " "))));
    }
  }
  std::string text;
  for (const Row& row : rows) text += fmt::format("{}\n", fmt::join(row, ","));
  return text;
}

std::string as_latex(const Table& table) {
  const std::vector<Row> rows = spelled(table, kLatex, [](const auto& column) {
    return column.latex.empty() ? escape_latex(column.title) : column.latex;
  });
  std::string text(kLatexOpening);
  text +=
      fmt::format("\\begin{{center}}\n\\begin{{tabular}}{{{}}}\n\\hline\n", std::string(rows[0].size(), 'r'));
  for (const Row& row : rows) {
    const bool ruled = &row == &rows.front() || &row == &rows.back();
    text += fmt::format("{} \\\\{}\n", fmt::join(row, " & "), ruled ? " \\hline" : "");
  }
  text += "\\end{tabular}\n";
  if (has_marks(table))
    text += fmt::format("\\par\\smallskip\\textbf{{Bold}}: {}\n", escape_latex(table.new_means));
  return text.append("\\end{center}\n").append(kLatexClosing);
}

}  // namespace

std::string render(const Table& table, TableFormat format) {
  switch (format) {
    case TableFormat::markdown:
      return as_markdown(table);
    case TableFormat::csv:
      return as_csv(table);
    case TableFormat::latex:
      return as_latex(table);
    case TableFormat::text:
      break;
  }
  return as_text(table);
}

}  // namespace costas
