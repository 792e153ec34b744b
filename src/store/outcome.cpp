#include "costas/store/outcome.hpp"

namespace costas {

double SearchRecord::fraction_done() const {
  return found || blocks == 0 ? 1.0 : static_cast<double>(blocks_done) / static_cast<double>(blocks);
}

std::optional<double> SearchRecord::remaining_cpu_seconds() const {
  const double fraction = fraction_done();
  if (fraction < kTellingFraction) return std::nullopt;
  return cpu_seconds * (1 - fraction) / fraction;
}

bool Outcome::complete() const {
  if (!finished || job.list.partial) return false;
  return job.kind != JobKind::pack || job.variant == Variant::costas || bounds->upper == bounds->lower;
}

std::uint64_t Outcome::blocks_done() const {
  std::uint64_t sum = 0;
  for (const SearchRecord& search : searches) sum += search.blocks_done;
  return sum;
}

}  // namespace costas
