// Tables of counts, in which an exact value, a bound and an unknown can never be taken for one another.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace costas {

/// What is known of a number. Equal bounds are an exact value, and no bounds an unknown.
struct TableCell {
  std::optional<std::uint64_t> lower;
  std::optional<std::uint64_t> upper;
  /// Marked, and explained under the table. In CSV a last column, "new", names the marked cells of each row.
  bool is_new = false;
  /// The question does not arise, so nothing is printed.
  bool is_blank = false;

  [[nodiscard]] static TableCell exact(std::uint64_t value) { return {value, value}; }
  [[nodiscard]] static TableCell between(std::uint64_t lower, std::uint64_t upper) { return {lower, upper}; }
  [[nodiscard]] static TableCell at_least(std::uint64_t lower) { return {lower, {}}; }
  [[nodiscard]] static TableCell at_most(std::uint64_t upper) { return {{}, upper}; }
  [[nodiscard]] static TableCell unknown() { return {}; }
  [[nodiscard]] static TableCell blank() { return {{}, {}, false, true}; }
};

struct TableColumn {
  /// The header in CSV; best the same as the JSON key.
  std::string key;
  /// The header elsewhere, as plain text.
  std::string title;
  /// LaTeX source to take the title's place, such as "$D(n)$"; may be empty.
  std::string latex = {};
  /// What the column holds, as plain text, for the legend; may be empty. CSV has no legend.
  std::string meaning = {};
};

struct Table {
  std::vector<TableColumn> columns;
  /// Each has a cell for each column.
  std::vector<std::vector<TableCell>> rows;
  /// What the mark on a new cell means, as plain text.
  std::string new_means = "new";
};

enum class TableFormat { text, markdown, csv, latex, gap, sage };

/// The LaTeX compiles as it stands, and can as well be read into a paper with \input. For GAP and Sage
/// the table is the variable `costas_table`: a list with a record, or dictionary, for each row.
[[nodiscard]] std::string render(const Table& table, TableFormat format);

}  // namespace costas
