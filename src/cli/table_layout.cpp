#include "table_layout.hpp"

#include <algorithm>

namespace costas::cli {
namespace {

TableCell cell_of(std::optional<std::uint64_t> count) {
  return count ? TableCell::exact(*count) : TableCell::unknown();
}

void add_cells(std::vector<TableCell>& cells, const std::optional<Counts>& counts) {
  cells.push_back(counts ? cell_of(counts->solutions) : TableCell::unknown());
  cells.push_back(counts ? cell_of(counts->classes) : TableCell::unknown());
}

TableCell disjoint_cell(const OrderSummary& row) {
  TableCell cell;
  if (row.lower() != 0) cell.lower = row.lower();
  if (row.facts.upper) cell.upper = *row.facts.upper;
  return cell;
}

std::vector<TableColumn> columns_of(bool near, bool with_packings, bool with_strong) {
  const std::string arrays = near ? "near Costas arrays" : "Costas arrays";
  std::vector<TableColumn> columns = {{"order", "n", "$n$", "the order"}};
  const auto add_counts = [&](const std::string& stem, const std::string& title, const std::string& meaning) {
    columns.push_back({stem + "s", title, "", meaning});
    columns.push_back(
        {stem + "_classes", "classes", "", "their classes under the eight symmetries of the square"});
  };
  add_counts("array", near ? "near arrays" : "arrays", arrays);
  columns.push_back({"disjoint", near ? "D_near(n)" : "D(n)", near ? "$D_{\\mathit{near}}(n)$" : "$D(n)$",
                     "the greatest number of disjoint " + arrays});
  if (with_packings) add_counts("packing", "packings", "the packings of that many arrays");
  add_counts("square", near ? "NCLS" : "CLS",
             near ? "near Costas latin squares: n + 1 disjoint near arrays"
                  : "Costas latin squares: n disjoint arrays");
  if (!near) {
    columns.push_back({"vatican_classes", "Vatican", "",
                       "the Vatican squares among them, up to the four symmetries that keep rows as rows"});
  }
  if (with_strong) add_counts("strong_square", "strong", "squares of n near arrays and a full one");
  return columns;
}

}  // namespace

Table table_of(const std::vector<OrderSummary>& rows, bool near, bool with_packings) {
  const bool with_strong =
      std::ranges::any_of(rows, [](const OrderSummary& row) { return row.facts.strong_squares.has_value(); });
  Table table;
  table.columns = columns_of(near, with_packings, with_strong);
  for (const OrderSummary& row : rows) {
    const Facts& facts = row.facts;
    std::vector<TableCell>& cells = table.rows.emplace_back(1, TableCell::exact(row.order));
    add_cells(cells, facts.arrays);
    cells.push_back(disjoint_cell(row));
    if (with_packings) add_cells(cells, row.greatest_packings());
    add_cells(cells, facts.squares);
    if (!near) cells.push_back(cell_of(facts.squares ? facts.squares->vatican_classes : std::nullopt));
    if (with_strong) add_cells(cells, facts.strong_squares);
  }
  return table;
}

}  // namespace costas::cli
