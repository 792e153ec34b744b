// Comparisons of the kernel for near squares with the reference solver.
#pragma once

#include "costas/search/search.hpp"
#include "near/cover.hpp"

namespace costas::near {

/// Solves a random subtree of the part both ways, and adds the outcome to the comparison. The squares must be
/// the same, and so must the tallies of counting them and of going through them one by one.
void compare_sample(int order, const CoverList& list, Part part, std::uint64_t seed, Comparison& comparison);

/// The same at order 4, where every subtree has squares, with the code that the question's own order uses.
void compare_small(Question question, std::uint64_t seed, Comparison& comparison);

inline constexpr int kSmallOrder = 4;
/// The sorted arrays of that order from which squares of this kind are made, by the reference solver.
[[nodiscard]] std::vector<Array> small_list(Subject subject);

}  // namespace costas::near
