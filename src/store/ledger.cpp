#include "costas/store/ledger.hpp"

#include <fmt/format.h>

#include "costas/core/errors.hpp"

namespace costas {

void Ledger::enter(Segment& segment) {
  if (segment.done.size() != 0 && segment.done.ranges().back().last > plan_.blocks()) {
    throw CheckError(fmt::format("a segment of search {} has blocks past the last", plan_.key.name()));
  }
  if (repeats_ == Repeats::compare) compare(segment);
  std::erase_if(segment.records, [&](const BlockRecord& record) { return done_.contains(record.block); });
  for (const BlockRecord& record : segment.records) tally_ += record.tally;
  done_.insert(segment.done);
  combine(efforts_, segment.efforts);
}

void Ledger::compare(const Segment& segment) {
  const auto disagree = [&](BlockId block) {
    return CheckError(fmt::format("two records of block {} of search {} disagree", block, plan_.key.name()));
  };
  std::map<BlockId, std::uint64_t> incoming;
  for (const BlockRecord& record : segment.records) {
    if (!incoming.emplace(record.block, record.digest()).second) throw disagree(record.block);
    if (done_.contains(record.block) && !digests_.contains(record.block)) throw disagree(record.block);
  }
  for (const BlockRange range : segment.done.ranges()) {
    const auto end = digests_.lower_bound(range.last);
    for (auto known = digests_.lower_bound(range.first); known != end; ++known) {
      const auto again = incoming.find(known->first);
      if (again == incoming.end() || again->second != known->second) throw disagree(known->first);
    }
  }
  digests_.merge(incoming);
}

double Ledger::cpu_seconds() const {
  std::uint64_t microseconds = 0;
  for (const auto& [process, effort] : efforts_) microseconds += effort.microseconds;
  return static_cast<double>(microseconds) / 1e6;
}

}  // namespace costas
