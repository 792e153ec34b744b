// About how many packings there are of each size, and about how long it would take to count them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "costas/search/search.hpp"

namespace costas::count {

struct SizeEstimate {
  int size = 0;
  /// False if too few random walks came to this size for an honest interval. The figures are then all 0, and
  /// say nothing: there may be no packing of this size, or a great many.
  bool reached = false;
  double packings = 0;
  /// An interval that holds the exact number of packings in at least 9 of 10 trials.
  double low = 0;
  double high = 0;
  /// It has no interval of its own, and is 0 if the list is not closed under the eight symmetries.
  double classes = 0;
};

struct EstimateOptions {
  std::uint64_t seed = 1;
  /// The budget, in steps of the kernel. A thousand million take a second or two.
  std::uint64_t work = 1'000'000'000;
};

/// One estimate for each size of the question, ascending. The same options give the same figures. If it is
/// stopped, it answers from the walks that it has made. Throws InputError as make_search() does.
[[nodiscard]] std::vector<SizeEstimate> estimate_sizes(const Question& question,
                                                       std::span<const Array> arrays,
                                                       const EstimateOptions& options, const StopFlag& stop);

/// About how many seconds one core of this machine needs for the whole of a search that make_search() gave
/// for Subject::packing_counts. It times random parts of the search for about `seconds` at most.
[[nodiscard]] double estimate_core_seconds(const Search& search, double seconds, const StopFlag& stop);

}  // namespace costas::count
