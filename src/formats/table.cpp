#include "costas/formats/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <stdexcept>

#include "escape.hpp"
#include "languages.hpp"

namespace costas {
namespace {

using TableRow = std::vector<std::string>;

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

/// How a format spells the title of a column.
using TitleOf = std::string (*)(const TableColumn&);

std::string plain_title(const TableColumn& column) { return column.title; }
std::string markdown_title(const TableColumn& column) { return escape_markdown(column.title); }
std::string latex_title(const TableColumn& column) {
  return column.latex.empty() ? escape_latex(column.title) : column.latex;
}

struct LegendEntry {
  std::string title;
  std::string_view meaning;
};

/// Where several columns have one title, each is told apart by the column on its left.
std::vector<LegendEntry> legend_of(const Table& table, TitleOf title) {
  std::vector<LegendEntry> legend;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const TableColumn& column = table.columns[i];
    if (column.meaning.empty()) continue;
    const bool shared = i > 0 && std::ranges::count(table.columns, column.title, &TableColumn::title) > 1;
    legend.push_back(
        {title(column) + (shared ? " (after " + title(table.columns[i - 1]) + ')' : ""), column.meaning});
  }
  return legend;
}

std::vector<std::string> keys_of_marked_cells(const Table& table, const std::vector<TableCell>& cells) {
  std::vector<std::string> keys;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (is_marked(cells[i])) keys.push_back(table.columns[i].key);
  }
  return keys;
}

/// The header, then the rows.
std::vector<TableRow> spelled(const Table& table, const Notation& notation, TitleOf title) {
  std::vector<TableRow> rows(1);
  for (const TableColumn& column : table.columns) rows[0].push_back(title(column));
  for (const std::vector<TableCell>& cells : table.rows) {
    TableRow& row = rows.emplace_back();
    for (const TableCell& cell : cells) {
      const std::string_view frame = is_marked(cell) ? notation.marked : notation.unmarked;
      row.push_back(fmt::format(fmt::runtime(frame), value_of(cell, notation)));
    }
  }
  return rows;
}

std::string as_text(const Table& table) {
  const std::vector<TableRow> rows =
      spelled(table, kText, [](const auto& column) { return column.title + ' '; });
  std::vector<std::size_t> widths(table.columns.size());
  for (const TableRow& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const TableRow& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) line += fmt::format("{:>{}} ", row[i], widths[i]);
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  const std::vector<LegendEntry> legend = legend_of(table, plain_title);
  std::size_t widest = 0;
  for (const LegendEntry& entry : legend) widest = std::max(widest, entry.title.size());
  if (!legend.empty()) text += '\n';
  for (const LegendEntry& entry : legend)
    text += fmt::format("{:<{}}  {}\n", entry.title, widest, entry.meaning);
  if (has_marks(table)) text += fmt::format("\n* {}\n", table.new_means);
  return text;
}

std::string as_markdown(const Table& table) {
  auto rows = spelled(table, kMarkdown, markdown_title);
  rows.insert(rows.begin() + 1, TableRow(table.columns.size(), "---:"));
  std::string text;
  for (const TableRow& row : rows) text += fmt::format("| {} |\n", fmt::join(row, " | "));
  const std::vector<LegendEntry> legend = legend_of(table, markdown_title);
  if (!legend.empty()) text += '\n';
  for (const LegendEntry& entry : legend)
    text += fmt::format("- {}: {}\n", entry.title, escape_markdown(entry.meaning));
  if (has_marks(table)) text += fmt::format("\n**Bold**: {}\n", escape_markdown(table.new_means));
  return text;
}

std::string as_csv(const Table& table) {
  std::vector<TableRow> rows =
      spelled(table, kCsv, [](const auto& column) { return escape_csv(column.key); });
  if (has_marks(table)) {
    rows[0].emplace_back("new");
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      const TableRow keys = keys_of_marked_cells(table, table.rows[row]);
      rows[row + 1].push_back(escape_csv(fmt::format("{}", fmt::join(keys, " "))));
    }
  }
  std::string text;
  for (const TableRow& row : rows) text += fmt::format("{}\n", fmt::join(row, ","));
  return text;
}

std::string as_latex(const Table& table) {
  const std::vector<TableRow> rows = spelled(table, kLatex, latex_title);
  std::string text(kLatexOpening);
  text +=
      fmt::format("\\begin{{center}}\n\\begin{{tabular}}{{{}}}\n\\hline\n", std::string(rows[0].size(), 'r'));
  for (const TableRow& row : rows) {
    const bool ruled = &row == &rows.front() || &row == &rows.back();
    text += fmt::format("{} \\\\{}\n", fmt::join(row, " & "), ruled ? " \\hline" : "");
  }
  text += "\\end{tabular}\n";
  if (const std::vector<LegendEntry> legend = legend_of(table, latex_title); !legend.empty()) {
    text += "\\par\\medskip{\\small\\begin{tabular}{rp{0.6\\linewidth}}\n";
    for (const LegendEntry& entry : legend)
      text += fmt::format("{} & {} \\\\\n", entry.title, escape_latex(entry.meaning));
    text += "\\end{tabular}}\n";
  }
  if (has_marks(table))
    text += fmt::format("\\par\\smallskip\\textbf{{Bold}}: {}\n", escape_latex(table.new_means));
  return text.append("\\end{center}\n").append(kLatexClosing);
}

/// A number if it is exact, a record of its bounds if it has any, and otherwise the language's "no value".
std::string value_in(const Language& language, const TableCell& cell) {
  if (cell.lower && cell.lower == cell.upper) return std::to_string(*cell.lower);
  Language::Members bounds;
  if (cell.lower) bounds.emplace_back("lower", std::to_string(*cell.lower));
  if (cell.upper) bounds.emplace_back("upper", std::to_string(*cell.upper));
  return bounds.empty() ? std::string(language.no_value) : language.record(bounds);
}

std::string as_program(const Table& table, const Language& language) {
  std::string text =
      fmt::format("# An entry is a number, its bounds \"lower\" and \"upper\", or {} if nothing is known.\n",
                  language.no_value);
  for (const TableColumn& column : table.columns) {
    if (!column.meaning.empty()) text += "# " + on_one_line(column.key + ": " + column.meaning) + '\n';
  }
  const bool marks = has_marks(table);
  if (marks)
    text += "# new: the keys of the marked entries; the mark means: " + on_one_line(table.new_means) + '\n';
  text += language.open_list("costas_table");
  for (const std::vector<TableCell>& cells : table.rows) {
    Language::Members members;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (!cells[i].is_blank) members.emplace_back(table.columns[i].key, value_in(language, cells[i]));
    }
    TableRow keys = keys_of_marked_cells(table, cells);
    for (std::string& key : keys) key = string_literal(key);
    if (marks) members.emplace_back("new", fmt::format("[{}]", fmt::join(keys, ", ")));
    text += fmt::format("{}\n  {}", &cells == table.rows.data() ? "" : ",", language.record(members));
  }
  return text + language.close_list();
}

}  // namespace

std::string render(const Table& table, TableFormat format) {
  for (const std::vector<TableCell>& cells : table.rows) {
    if (cells.size() != table.columns.size()) throw std::invalid_argument("a row does not fit its table");
  }
  switch (format) {
    case TableFormat::gap:
      return as_program(table, kGap);
    case TableFormat::sage:
      return as_program(table, kSage);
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
