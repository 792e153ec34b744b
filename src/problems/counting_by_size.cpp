#include "problems/counting_by_size.hpp"

#include <limits>

#include "problems/class_counter.hpp"
#include "search/count/estimate.hpp"
#include "search/count/totals.hpp"

namespace costas {

std::vector<SizeCounts> counts_by_size(const Job& job, const Question& question, const Tally& tally) {
  std::vector<SizeCounts> sizes;
  for (const count::SizeTotal& total : count::size_totals(question, tally)) {
    sizes.push_back({total.size, total.packings,
                     job.list.closed ? std::optional(total.classes) : std::nullopt, total.automorphisms});
  }
  return sizes;
}

std::optional<Counts> as_counts(const SizeCounts& wide) {
  // There are never more classes than packings.
  if (wide.packings > std::numeric_limits<std::uint64_t>::max()) return std::nullopt;
  Counts counts = totals(static_cast<std::uint64_t>(wide.packings), wide.classes);
  counts.automorphisms.insert(wide.automorphisms.begin(), wide.automorphisms.end());
  return counts;
}

Prediction predict_counts(const Search& search, std::span<const Array> arrays, Thoroughness thoroughness,
                          std::uint64_t seed, const StopFlag& stop) {
  constexpr double kQuickSeconds = 0.1;
  constexpr double kCarefulSeconds = 4;
  if (thoroughness == Thoroughness::quick)
    return {{}, count::estimate_core_seconds(search, kQuickSeconds, stop)};

  Prediction prediction;
  for (const count::SizeEstimate& size :
       count::estimate_sizes(search.question(), arrays, {.seed = seed}, stop)) {
    ApproximateCount& count = prediction.solutions.emplace_back(ApproximateCount{size.size});
    if (size.reached) count = {size.size, size.packings, size.low, size.high};
    if (size.reached && size.classes != 0) count.classes = size.classes;
  }
  prediction.cpu_seconds = count::estimate_core_seconds(search, kCarefulSeconds, stop);
  return prediction;
}

}  // namespace costas
