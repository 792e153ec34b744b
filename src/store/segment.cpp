#include "costas/store/segment.hpp"

#include <algorithm>
#include <iterator>

#include "digest.hpp"

namespace costas {

std::uint64_t BlockRecord::digest() const {
  Digest digest;
  digest.add(block).add(tally.hits).add(tally.vatican_weight).add(tally.extendable);
  for (const std::uint64_t weight : tally.weight_by_automorphisms) digest.add(weight);
  for (std::size_t cell = 0; cell < tally.weight_by_empty_cell.size(); ++cell) {
    if (const std::uint64_t weight = tally.weight_by_empty_cell[cell]; weight != 0)
      digest.add(cell).add(weight);
  }
  std::uint64_t sum = 0;
  const std::size_t width = tally.hits == 0 ? 0 : solutions.size() / tally.hits;
  for (std::size_t hit = 0; width != 0 && hit < tally.hits; ++hit) {
    sum += Digest().add(std::span(solutions).subspan(hit * width, width)).mixed();
  }
  return digest.add(sum).mixed();
}

std::size_t BlockRecord::bytes() const {
  return sizeof(BlockRecord) + solutions.size() + tally.weight_by_empty_cell.size() * sizeof(std::uint64_t);
}

void combine(Efforts& efforts, const Efforts& more) {
  for (const auto& [process, effort] : more) {
    Effort& known = efforts[process];
    if (effort.microseconds >= known.microseconds) known = effort;
  }
}

bool keep_better(Packing& best, const Packing& candidate) {
  if (candidate.size() < best.size() || (candidate.size() == best.size() && candidate >= best)) return false;
  best = candidate;
  return true;
}

void Segment::append(Segment other) {
  done.insert(other.done);
  std::ranges::move(other.records, std::back_inserter(records));
  keep_better(witness, other.witness);
  combine(efforts, other.efforts);
  skimmed = skimmed || other.skimmed;
}

std::size_t Segment::bytes() const {
  std::size_t sum = 0;
  for (const BlockRecord& record : records) sum += record.bytes();
  return sum;
}

Segment empty_segment(const Job& job, const Plan& plan) {
  Segment segment;
  segment.job = job.fingerprint();
  segment.plan = plan.fingerprint();
  segment.key = plan.key;
  segment.order = job.order;
  return segment;
}

}  // namespace costas
