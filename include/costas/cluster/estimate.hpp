// The cost of a search and the number of its solutions, from a random sample of it.
#pragma once

#include <memory>
#include <vector>

#include "costas/cluster/run.hpp"
#include "problems/approximation.hpp"

namespace costas {

struct Estimate {
  SearchKey key;
  double cpu_seconds = 0;
  /// Two standard errors of the sample, and a tenth for the noise of timing.
  double low = 0;
  double high = 0;
  double hits = 0;
  std::uint64_t samples = 0;
  /// The goal was the first solution and the sample met one, so the cost is that of the sample.
  bool found = false;
  /// For a search that lists or counts: an entry for each size.
  std::vector<ApproximateCount> solutions = {};
  /// Why the cost may be off by more than a factor of 2, and so must not be stated; empty if it may be.
  std::string doubt = {};
};

/// Takes about `seconds` by the clock at most, and less if the sample settles or covers the whole search.
[[nodiscard]] Estimate estimate_search(const Search& search, int threads, double seconds,
                                       std::uint64_t seed = 0);

/// One for each search that the job needs, supposing that no size is reached which the sample does not reach.
/// Takes about half a minute at most.
[[nodiscard]] std::vector<Estimate> estimate_job(const Problem& problem, const RunOptions& options,
                                                 std::uint64_t seed);

/// Their costs and intervals added up, with the first doubt about any of them.
[[nodiscard]] Estimate total_of(const std::vector<Estimate>& estimates);

/// Throws InputError if the job would begin to list more solutions than the folder has room for.
/// Returns the search of that listing if one was made to find out, since choosing a split takes a while.
std::unique_ptr<Search> require_disk_space(const Problem& problem, const RunFolder& folder,
                                           const RunOptions& options);

}  // namespace costas
