// The search that counts near squares by halves.
//
// Its split has version 2, and no data. A unit's number has one digit for the root (roots.hpp, of which only
// the empty cells matter), the more significant, and one for the pattern (halves.hpp). Every square with a
// root's empty cell is a hit.
#pragma once

#include "costas/search/search.hpp"

namespace costas::near {

/// A run keeps to the search with which it began.
[[nodiscard]] bool is_counted_by_halves(const Question& question, const std::optional<Split>& stored);

[[nodiscard]] std::unique_ptr<Search> make_count_by_halves(const Question& question,
                                                           std::span<const Array> arrays,
                                                           const std::optional<Split>& stored);

}  // namespace costas::near
