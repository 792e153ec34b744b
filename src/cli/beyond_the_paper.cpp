#include "beyond_the_paper.hpp"

#include <algorithm>
#include <array>

namespace costas::cli {
namespace {

// How far the paper goes. None of its values is here, so none can find its way into a table.
constexpr int kLastOrder = 27;
constexpr std::array kOpenOrders = {13, 14, 15, 17, 19, 20};
/// For the number of near arrays, and for an example of a near square.
constexpr int kLastNearOrder = 8;
constexpr int kLastCountedNearSquareOrder = 5;

}  // namespace

std::vector<std::string> new_entries(const OrderSummary& row) {
  std::vector<std::string> keys;
  const auto add_counts = [&](const std::optional<Counts>& counts, const std::string& thing,
                              bool total_is_new, bool classes_are_new) {
    if (counts && total_is_new) keys.push_back(thing + "s");
    if (counts && counts->classes && classes_are_new) keys.push_back(thing + "_classes");
  };
  const bool settled = row.facts.upper == row.lower();

  if (row.near) {
    add_counts(row.facts.arrays, "array", row.order > kLastNearOrder, true);
    if (settled && row.order > kLastNearOrder) keys.emplace_back("disjoint");
    add_counts(row.facts.squares, "square", row.order > kLastCountedNearSquareOrder, true);
    add_counts(row.facts.strong_squares, "strong_square", true, true);
    return keys;
  }

  const bool beyond = row.order > kLastOrder;
  if (settled && (beyond || std::ranges::count(kOpenOrders, row.order) != 0)) keys.emplace_back("disjoint");
  // Where D(n) = n the greatest packings are the squares, which the paper counts.
  const bool packings_are_new = beyond || row.lower() != row.order;
  add_counts(row.greatest_packings(), "packing", packings_are_new, packings_are_new);
  add_counts(row.facts.squares, "square", beyond, beyond);
  if (beyond && row.facts.squares && row.facts.squares->vatican_classes) keys.emplace_back("vatican_classes");
  return keys;
}

void mark_new_entries(Table& table, const std::vector<OrderSummary>& rows) {
  table.new_means = "not in Packing Costas Arrays or its sources";
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const std::vector<std::string> keys = new_entries(rows[row]);
    for (std::size_t column = 0; column < table.columns.size(); ++column)
      table.rows[row][column].is_new = std::ranges::count(keys, table.columns[column].key) != 0;
  }
}

}  // namespace costas::cli
