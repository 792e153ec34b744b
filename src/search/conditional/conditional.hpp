// The searches for questions with conditions. docs/questions.md has the arguments that they lose nothing.
//
// The members of a class need not all meet the conditions, so the weights of the hits do not give the number
// of classes. Each hit therefore also enters its share of a class in Tally::sums: its weight, divided by the
// number of members of its class that meet the conditions.
#pragma once

#include "costas/search/search.hpp"

namespace costas::conditional {

/// Tally::sums begins with the scaled numbers of classes that have 1, 2, 4 and 8 automorphisms. For Costas
/// latin squares the scaled number of Vatican classes follows, at this index.
inline constexpr std::size_t kVaticanSum = 4;

/// One of the two below. Throws InputError for a subject that has no search with conditions.
[[nodiscard]] std::unique_ptr<Search> make_conditional_search(const Question& question,
                                                              std::span<const Array> arrays,
                                                              const std::optional<Split>& stored);

/// The (near) Costas arrays that a group fixes.
[[nodiscard]] std::unique_ptr<Search> make_array_search(const Question& question,
                                                        const std::optional<Split>& stored);

/// The packings, near squares or strong squares that meet the conditions.
[[nodiscard]] std::unique_ptr<Search> make_packing_search(const Question& question,
                                                          std::span<const Array> arrays,
                                                          const std::optional<Split>& stored);

/// The largest packing that meets the conditions among those that a short search finds. It may be empty. It
/// is the same on every machine, unless the search is stopped.
[[nodiscard]] Packing quick_packing(int order, const Conditions& conditions, std::span<const Array> arrays,
                                    const StopFlag& stop);

}  // namespace costas::conditional
