#include "costas/store/block_set.hpp"

#include <algorithm>
#include <stdexcept>

namespace costas {

void BlockSet::insert(BlockRange range) {
  if (range.first >= range.last) return;
  auto next = last_by_first_.upper_bound(range.first);
  if (next != last_by_first_.begin() && std::prev(next)->second >= range.first) --next;
  while (next != last_by_first_.end() && next->first <= range.last) {
    range = {std::min(range.first, next->first), std::max(range.last, next->second)};
    size_ -= next->second - next->first;
    next = last_by_first_.erase(next);
  }
  last_by_first_.emplace_hint(next, range.first, range.last);
  size_ += range.size();
}

void BlockSet::insert(const BlockSet& other) {
  for (const auto& [first, last] : other.last_by_first_) insert({first, last});
}

bool BlockSet::contains(BlockId block) const {
  const auto next = last_by_first_.upper_bound(block);
  return next != last_by_first_.begin() && block < std::prev(next)->second;
}

std::vector<BlockRange> BlockSet::ranges() const {
  std::vector<BlockRange> all;
  all.reserve(last_by_first_.size());
  for (const auto& [first, last] : last_by_first_) all.push_back({first, last});
  return all;
}

std::vector<BlockRange> BlockSet::gaps(BlockRange range) const {
  std::vector<BlockRange> missing;
  auto next = last_by_first_.upper_bound(range.first);
  if (next != last_by_first_.begin()) range.first = std::max(range.first, std::prev(next)->second);
  for (; next != last_by_first_.end() && next->first < range.last; ++next) {
    missing.push_back({range.first, next->first});
    range.first = next->second;
  }
  if (range.first < range.last) missing.push_back(range);
  return missing;
}

BlockId BlockSet::nth(std::uint64_t index) const {
  for (const auto& [first, last] : last_by_first_) {
    if (index < last - first) return first + index;
    index -= last - first;
  }
  throw std::out_of_range("the set has too few blocks");
}

}  // namespace costas
