// Plain solvers, against which the audit compares the conditional searches. They prune almost nothing, and
// test what they find against the definitions.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "costas/search/search.hpp"
#include "enumerate/board.hpp"

namespace costas::conditional {

/// Every way to add a dot in each of `rows` so that the group fixes the array, no two dots share a column and
/// no vector occurs twice. Sorted.
[[nodiscard]] std::vector<Array> reference_arrays(const Array& start, enumerate::LineSet rows, Group group);

/// Every solution of the question in the list, sorted; or nothing if finding them is too much work.
[[nodiscard]] std::optional<std::vector<Packing>> reference_packings(const Question& question,
                                                                     std::span<const Array> arrays);

/// What a search that meets each of these solutions once should tally.
[[nodiscard]] Tally reference_tally(const Question& question, std::span<const Packing> solutions);

}  // namespace costas::conditional
