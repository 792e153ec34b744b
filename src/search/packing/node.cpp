#include "packing/node.hpp"

#include <algorithm>

#include "core/invariant.hpp"

namespace costas::packing {

std::uint32_t Node::extent() const {
  std::uint32_t end = 0;
  for (const Bucket bucket : buckets) end = std::max(end, bucket.end);
  return end;
}

std::vector<ArrayId> Node::members() const {
  std::vector<ArrayId> ids;
  for (const Bucket bucket : buckets) ids.insert(ids.end(), in(bucket).begin(), in(bucket).end());
  return ids;
}

void Node::fill(const ArrayTable& table, Line along, std::span<const int> cells,
                std::span<const ArrayId> arrays) {
  line = along;
  columns.mark_stale();
  const CellCounts counts = counts_on(table, line, arrays);

  CellCounts next{};
  std::uint32_t end = 0;
  buckets.clear();
  for (const int cell : cells) {
    next[cell] = end;
    end += counts[cell];
    buckets.push_back({next[cell], end});
  }
  COSTAS_ENSURE(end == arrays.size());  // or else some array has no bucket
  candidates.resize(end);
  for (const ArrayId id : arrays) candidates[next[table.cell(id, line)]++] = id;
}

bool Node::normalize() {
  COSTAS_ASSERT(std::ranges::adjacent_find(deadlines, std::greater_equal()) == deadlines.end());
  COSTAS_ENSURE(buckets.size() <= kMaxSearchOrder &&
                (deadlines.empty() || deadlines.back() < std::ssize(buckets)));
  // For each old bucket, the new number of the last bucket up to it that is not empty.
  std::array<int, kMaxSearchOrder> last_live{};
  int live = 0;
  for (std::size_t bucket = 0; bucket < buckets.size(); ++bucket) {
    if (buckets[bucket].size() != 0) buckets[live++] = buckets[bucket];
    last_live[bucket] = live - 1;
  }

  // Each array needs a bucket before that of the next array, which may bring its deadline forward.
  int later = live;
  for (int i = needed() - 1; i >= 0; --i) {
    later = deadlines[i] = std::min(later - 1, last_live[deadlines[i]]);
    if (later < 0) return false;
  }
  buckets.resize(deadlines.empty() ? 0 : deadlines.back() + 1);

  // A run of consecutive deadlines asks only for so many arrays by the end of the run, so the buckets between
  // the ends of two runs may come in any order.
  auto first = buckets.begin();
  for (int i = 0; i < needed(); ++i) {
    if (i + 1 < needed() && deadlines[i + 1] == deadlines[i] + 1) continue;
    const auto last = buckets.begin() + deadlines[i] + 1;
    std::sort(first, last,
              [](Bucket a, Bucket b) { return std::pair(a.size(), a.begin) < std::pair(b.size(), b.begin); });
    first = last;
  }
  return true;
}

}  // namespace costas::packing
