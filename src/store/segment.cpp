#include "costas/store/segment.hpp"

#include <algorithm>
#include <iterator>

#include "core/digest.hpp"
#include "halves.hpp"

namespace costas {

std::uint64_t BlockRecord::digest() const {
  Digest digest;
  digest.add(block).add(tally.hits).add(tally.vatican_weight).add(tally.extendable);
  for (const std::uint64_t weight : tally.weight_by_automorphisms) digest.add(weight);
  for (std::size_t cell = 0; cell < tally.weight_by_empty_cell.size(); ++cell) {
    if (const std::uint64_t weight = tally.weight_by_empty_cell[cell]; weight != 0)
      digest.add(cell).add(weight);
  }
  for (std::size_t index = 0; index < tally.sums.size(); ++index) {
    if (const Wide sum = tally.sums[index]; sum != 0)
      digest.add(index).add(low_half(sum)).add(high_half(sum));
  }
  const std::size_t width = tally.hits == 0 ? 0 : solutions.size() / tally.hits;
  const auto hits = std::span(solutions).first(tally.hits * width);
  return digest.add(width == 0 ? 0 : Digest::sum_over_rows(hits, width)).mixed();
}

std::size_t BlockRecord::bytes() const {
  return sizeof(BlockRecord) + solutions.size() + tally.weight_by_empty_cell.size() * sizeof(std::uint64_t) +
         tally.sums.size() * sizeof(Wide);
}

void combine(Efforts& efforts, const Efforts& more) {
  for (const auto& [process, effort] : more) {
    Effort& known = efforts[process];
    if (effort.microseconds >= known.microseconds) known = effort;
  }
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
