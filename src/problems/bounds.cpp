#include "problems/bounds.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "costas/core/errors.hpp"
#include "costas/search/near_packing.hpp"

namespace costas {
namespace {

/// The least upper bound proved so far, with each of its proofs once.
class UpperBound {
 public:
  UpperBound(int most, std::string proof) : most_(most), proofs_{std::move(proof)} {}

  void prove(int most, const std::string& proof) {
    if (most < most_) *this = {most, proof};
    if (most == most_ && std::ranges::count(proofs_, proof) == 0) proofs_.push_back(proof);
  }
  [[nodiscard]] int most() const { return most_; }
  [[nodiscard]] std::string grounds() const { return fmt::format("{}", fmt::join(proofs_, "; ")); }

 private:
  int most_;
  std::vector<std::string> proofs_;
};

/// It needs no search, and holds whatever the list.
UpperBound bound_by_cells(const Job& job) {
  if (job.variant == Variant::costas) return {job.order, fmt::format("a row has only {} cells", job.order)};
  return {near_packing_bound(job.order), "the square has too few cells for more"};
}

/// Whether the search has ruled out whatever it did not meet. Random rounds never do, even when all are done.
bool is_proof(const Job& job, const SearchState& search) { return search.exhausted && job.rounds == 0; }

}  // namespace

int largest_size_not_ruled_out(const Job& job, const Evidence& evidence) {
  int most = bound_by_cells(job).most();
  for (const auto& [key, search] : evidence.searches) {
    if (key != kStartKey && key.goal == Goal::first && is_proof(job, search))
      most = std::min(most, key.size - 1);
  }
  return most;
}

Bounds proved_bounds(const Job& job, const Evidence& evidence) {
  const UpperBound by_cells = bound_by_cells(job);
  UpperBound upper = by_cells;
  int greatest_met = evidence.witness_size();
  for (const auto& [key, search] : evidence.searches) {
    // A count by size meets no packings one by one, so it has no hits and does not try to extend any.
    if (key == kStartKey || key.goal == Goal::count_by_size) continue;
    const Tally& tally = search.tally;
    if (tally.hits != 0) greatest_met = std::max(greatest_met, key.size + (tally.extendable != 0 ? 1 : 0));
    if (!is_proof(job, search)) continue;
    if (tally.hits == 0) {
      upper.prove(key.size - 1, fmt::format("an exhaustive search found no packing of {}", key.size));
    } else if (tally.extendable == 0 && key.size < job.order) {
      upper.prove(key.size, fmt::format("no packing of {} extends", key.size));
    }
  }
  if (greatest_met > upper.most()) {
    throw CheckError(fmt::format("the run contradicts itself: a packing of {} arrays was found, yet {}",
                                 greatest_met, upper.grounds()));
  }

  Bounds bounds{evidence.witness_size(), upper.most(), "a packing, verified from the definitions",
                upper.grounds()};
  if (job.size != 0) bounds.lower = std::min(bounds.lower, job.size);
  if (bounds.lower == 0) bounds.lower_grounds = "no packing is known yet";
  if (job.list.partial && bounds.lower != by_cells.most()) {
    bounds.upper.reset();
    bounds.upper_grounds = "none follows from a partial list";
  }
  return bounds;
}

}  // namespace costas
