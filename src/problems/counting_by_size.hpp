// The counting kernel, for the two kinds of job that use it: `count`, and `pack --size K --count-only`.
#pragma once

#include "problems/rules.hpp"

namespace costas {

/// One entry for each size of the question, from the tally of its whole search. Throws CheckError if the sums
/// do not come to whole numbers.
[[nodiscard]] std::vector<SizeCounts> counts_by_size(const Job& job, const Question& question,
                                                     const Tally& tally);

/// Nothing if a number needs more than 64 bits.
[[nodiscard]] std::optional<Counts> as_counts(const SizeCounts& wide);

[[nodiscard]] Prediction predict_counts(const Search& search, std::span<const Array> arrays,
                                        Thoroughness thoroughness, std::uint64_t seed, const StopFlag& stop);

}  // namespace costas
