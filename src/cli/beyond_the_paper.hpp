// Which entries of the table go beyond the paper.
#pragma once

#include <string>
#include <vector>

#include "table_layout.hpp"

namespace costas::cli {

/// The keys of the columns in which the row has an exact value that neither the paper nor its sources give.
[[nodiscard]] std::vector<std::string> new_entries(const OrderSummary& row);

/// Marks those entries in the table that table_of() made of these rows.
void mark_new_entries(Table& table, const std::vector<OrderSummary>& rows);

}  // namespace costas::cli
