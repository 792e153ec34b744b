// The search for sets of disjoint permutations: Costas latin squares and the packings behind D(n).
#pragma once

#include "costas/search/search.hpp"

namespace costas::packing {

/// See make_search().
[[nodiscard]] std::unique_ptr<Search> make_packing_search(const Question& question,
                                                          std::span<const Array> arrays,
                                                          const std::optional<Split>& stored);

}  // namespace costas::packing
