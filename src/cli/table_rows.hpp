// A row of the paper's table: all that the runs of one order say together.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "costas/formats/table.hpp"
#include "costas/store/outcome.hpp"

namespace costas::cli {

struct TableRow {
  int order = 0;
  /// The row is about near arrays.
  bool near = false;

  /// These are totals; a count from an unfinished search or a partial list never enters.
  std::optional<Counts> arrays = {};
  std::optional<Counts> squares = {};
  std::optional<Counts> strong_squares = {};
  std::map<int, std::optional<Counts>> packings_by_size = {};

  Packing witness = {};
  /// The size of a packing that was counted but not stored.
  int counted_size = 0;
  std::optional<int> upper = {};

  double cpu_seconds = 0;
  int runs = 0;
  int complete_runs = 0;

  /// Throws CheckError if the run contradicts another.
  void add(const Outcome& outcome);

  [[nodiscard]] int lower() const;
  [[nodiscard]] bool complete() const { return runs != 0 && complete_runs == runs; }
  [[nodiscard]] std::optional<Counts> greatest_packings() const;
};

[[nodiscard]] Table table_of(const std::vector<TableRow>& rows, bool near, bool with_packings);

}  // namespace costas::cli
