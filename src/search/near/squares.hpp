// The searches for near Costas latin squares, and for their strong variant.
#pragma once

#include "costas/search/search.hpp"

namespace costas::near {

/// For Subject::near_squares and Subject::strong_squares. The search keeps its own copy of the list.
[[nodiscard]] std::unique_ptr<Search> make_square_search(const Question& question,
                                                         std::span<const Array> arrays,
                                                         const std::optional<Split>& stored);

}  // namespace costas::near
