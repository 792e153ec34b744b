#include "published_table.hpp"

#include <fmt/format.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "costas/core/errors.hpp"
#include "published.hpp"

namespace costas::cli {
namespace {

using StoredJson = nlohmann::json;

/// The inverse of what `table --json` prints. `groups` is the key of the classes by their automorphisms.
std::optional<Counts> counts_in(const StoredJson& row, const std::string& stem,
                                const std::string& groups = "") {
  if (!row.contains(stem + "s")) return std::nullopt;
  Counts counts;
  counts.solutions = row.at(stem + "s");
  counts.classes = row.at(stem + "_classes").get<std::uint64_t>();
  const StoredJson by_group_order = row.value(groups, StoredJson::object());
  for (const auto& entry : by_group_order.items())
    counts.automorphisms[std::stoi(entry.key())] = entry.value();
  return counts;
}

OrderSummary summary_in(const StoredJson& row, bool near) {
  OrderSummary summary{.order = row.at("order"),
                       .near = near,
                       .cpu_seconds = row.at("cpu_seconds"),
                       .runs = 1,
                       .complete_runs = row.at("complete").get<bool>() ? 1 : 0};
  Facts& facts = summary.facts;
  facts.arrays = counts_in(row, "array");
  facts.strong_squares = counts_in(row, "strong_square");
  facts.squares = counts_in(row, "square", "automorphisms");
  if (row.contains("vatican_classes"))
    facts.squares.value().vatican_classes = row.at("vatican_classes").get<std::uint64_t>();
  for (const StoredJson& line : row.value("by_empty_cell", StoredJson::array())) {
    for (const StoredJson& squares : line) facts.squares.value().by_empty_cell.push_back(squares);
  }
  if (const auto packings = counts_in(row, "packing", "packing_automorphisms")) {
    facts.packings_by_size[row.at("lower").get<int>()] = *packings;
  }
  for (const StoredJson& array : row.at("witness"))
    facts.witness.push_back(Array::from_one_based(array.get<std::vector<int>>()));
  if (!row.at("upper").is_null()) facts.upper = row.at("upper").get<int>();
  return summary;
}

}  // namespace

std::vector<OrderSummary> published_table(bool near) {
  const std::filesystem::path file = published_results_folder() / (near ? "near.json" : "table.json");
  try {
    std::vector<OrderSummary> rows;
    for (const StoredJson& row : StoredJson::parse(std::ifstream(file)))
      rows.push_back(summary_in(row, near));
    return rows;
  } catch (const StoredJson::exception& error) {
    throw StorageError(fmt::format("cannot read the published table in {}: {}", file.string(), error.what()));
  }
}

}  // namespace costas::cli
