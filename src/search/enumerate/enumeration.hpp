// The search for every Costas array, or every near Costas array, of an order.
#pragma once

#include "costas/search/search.hpp"

namespace costas::enumerate {

/// For Subject::arrays and Subject::near_arrays.
[[nodiscard]] std::unique_ptr<Search> make_enumeration(const Question& question,
                                                       const std::optional<Split>& stored);

}  // namespace costas::enumerate
