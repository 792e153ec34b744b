#include "table_rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "costas/core/errors.hpp"
#include "costas/search/near_packing.hpp"
#include "costas/store/segment.hpp"

namespace costas::cli {
namespace {

CheckError contradiction(int order, std::string_view what) {
  return CheckError{fmt::format("two runs of order {} disagree on {}", order, what)};
}

void enter(std::optional<Counts>& known, const Counts& counts, int order, std::string_view what) {
  if (known && (known->solutions != counts.solutions || known->classes != counts.classes)) {
    throw contradiction(order, what);
  }
  known = counts;
}

Counts sizes(std::uint64_t solutions, std::optional<std::uint64_t> classes) {
  Counts counts;
  counts.solutions = solutions;
  counts.classes = classes;
  return counts;
}

void lower_to(std::optional<int>& upper, int bound) { upper = std::min(upper.value_or(bound), bound); }

void add_totals(TableRow& row, const Outcome& outcome) {
  const Job& job = outcome.job;
  const Counts& counts = *outcome.counts;
  if (job.kind == JobKind::enumerate) return enter(row.arrays, counts, row.order, "the arrays");
  if (job.variant == Variant::strong)
    return enter(row.strong_squares, counts, row.order, "the strong squares");

  const int size = job.kind == JobKind::squares ? job.solution_size()
                   : job.size != 0              ? job.size
                                                : outcome.bounds->lower;
  if (job.kind == JobKind::squares) enter(row.squares, counts, row.order, "the squares");
  enter(row.packings_by_size[size], counts, row.order, "the packings");
  if (counts.solutions == 0) lower_to(row.upper, size - 1);
  if (counts.solutions != 0) row.counted_size = std::max(row.counted_size, size);
}

TableCell cell_of(std::optional<std::uint64_t> count) {
  return count ? TableCell::exact(*count) : TableCell::unknown();
}

void add_cells(std::vector<TableCell>& cells, const std::optional<Counts>& counts) {
  cells.push_back(counts ? cell_of(counts->solutions) : TableCell::unknown());
  cells.push_back(counts ? cell_of(counts->classes) : TableCell::unknown());
}

TableCell disjoint_cell(const TableRow& row) {
  TableCell cell;
  if (row.lower() != 0) cell.lower = row.lower();
  if (row.upper) cell.upper = *row.upper;
  return cell;
}

}  // namespace

void TableRow::add(const Outcome& outcome) {
  const Job& job = outcome.job;
  ++runs;
  complete_runs += outcome.complete() ? 1 : 0;
  cpu_seconds += outcome.cpu_seconds;

  if (job.variant != Variant::strong && job.kind != JobKind::enumerate) {
    keep_better(witness, outcome.witness);
    if (!job.list.partial) lower_to(upper, near ? near_packing_bound(order) : order);
    if (!job.list.partial && job.list.arrays != 0) {
      enter(arrays, sizes(job.list.arrays, job.list.classes), order, "the arrays");
    }
  }
  if (outcome.bounds && outcome.bounds->upper) lower_to(upper, *outcome.bounds->upper);
  if (outcome.complete() && outcome.counts) add_totals(*this, outcome);
  if (upper && lower() > *upper) throw contradiction(order, "the greatest packing");
}

int TableRow::lower() const { return std::max(static_cast<int>(witness.size()), counted_size); }

std::optional<Counts> TableRow::greatest_packings() const {
  const auto found = packings_by_size.find(lower());
  return upper == lower() && found != packings_by_size.end() ? found->second : std::nullopt;
}

Table table_of(const std::vector<TableRow>& rows, bool near, bool with_packings) {
  const bool with_strong =
      std::ranges::any_of(rows, [](const TableRow& row) { return row.strong_squares.has_value(); });
  Table table;
  auto& columns = table.columns;
  columns = {
      {"order", "n", "$n$"}, {"arrays", near ? "near arrays" : "arrays"}, {"array_classes", "classes"}};
  columns.push_back(near ? TableColumn{"disjoint", "D_near(n)", "$D_{\\mathit{near}}(n)$"}
                         : TableColumn{"disjoint", "D(n)", "$D(n)$"});
  if (with_packings)
    columns.insert(columns.end(), {{"packings", "packings"}, {"packing_classes", "classes"}});
  columns.insert(columns.end(), {{"squares", near ? "NCLS" : "CLS"}, {"square_classes", "classes"}});
  if (!near) columns.push_back({"vatican_classes", "Vatican"});
  if (with_strong)
    columns.insert(columns.end(), {{"strong_squares", "strong"}, {"strong_square_classes", "classes"}});

  for (const TableRow& row : rows) {
    std::vector<TableCell>& cells = table.rows.emplace_back(1, TableCell::exact(row.order));
    add_cells(cells, row.arrays);
    cells.push_back(disjoint_cell(row));
    if (with_packings) add_cells(cells, row.greatest_packings());
    add_cells(cells, row.squares);
    if (!near) cells.push_back(cell_of(row.squares ? row.squares->vatican_classes : std::nullopt));
    if (with_strong) add_cells(cells, row.strong_squares);
  }
  return table;
}

}  // namespace costas::cli
