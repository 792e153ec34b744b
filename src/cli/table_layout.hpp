// The columns of the paper's table, and what goes in them.
#pragma once

#include <vector>

#include "costas/formats/table.hpp"
#include "problems/order_summary.hpp"

namespace costas::cli {

[[nodiscard]] Table table_of(const std::vector<OrderSummary>& rows, bool near, bool with_packings);

}  // namespace costas::cli
