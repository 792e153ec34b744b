// The project's published table, read from the records that are installed with the program.
#pragma once

#include <vector>

#include "problems/order_summary.hpp"

namespace costas::cli {

/// By ascending order. Throws StorageError if the records are missing or damaged.
[[nodiscard]] std::vector<OrderSummary> published_table(bool near);

}  // namespace costas::cli
