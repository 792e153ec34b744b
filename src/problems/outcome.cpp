#include "costas/problems/outcome.hpp"

#include "problems/rules.hpp"

namespace costas {

double SearchRecord::fraction_done() const {
  return found || blocks == 0 ? 1.0 : static_cast<double>(blocks_done) / static_cast<double>(blocks);
}

std::optional<double> SearchRecord::remaining_cpu_seconds() const {
  const double fraction = fraction_done();
  if (fraction >= kTellingFraction) return cpu_seconds * (1 - fraction) / fraction;
  if (sampled_cpu_seconds) return *sampled_cpu_seconds * (1 - fraction);
  return std::nullopt;
}

bool Outcome::complete() const { return finished && rules_of(job)->is_whole_answer(*this); }

std::uint64_t Outcome::blocks_done() const {
  std::uint64_t sum = 0;
  for (const SearchRecord& search : searches) sum += search.blocks_done;
  return sum;
}

void Outcome::withhold_claims() {
  audit_failure_stands = true;
  finished = false;
  counts.reset();
  remaining_cpu_seconds.reset();
  if (!bounds) return;
  bounds->upper.reset();
  bounds->upper_grounds = "withheld, because an audit failed";
}

}  // namespace costas
