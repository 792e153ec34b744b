// The list that the searches for near squares start from.
#pragma once

#include <optional>
#include <vector>

#include "costas/search/search.hpp"

namespace costas {

/// Every near Costas array of the order, sorted, or nothing if stopped. Order 12 has 7.6 million, which take
/// 500 MB. Throws InputError unless the order is from 2 to 15, and CheckError if a second count differs.
[[nodiscard]] std::optional<std::vector<Array>> list_near_arrays(int order, const StopFlag& stop);

}  // namespace costas
