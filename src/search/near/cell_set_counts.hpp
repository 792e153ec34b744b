// How often each of many sets of cells has been entered.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/invariant.hpp"

namespace costas::near {

/// A hash table with linear probing. Most of its slots are far from the cache, so it takes keys in batches
/// and fetches their slots together.
class CellSetCounts {
 public:
  /// A key and its count share a slot of 64 bits.
  static constexpr int kKeyBits = 40;

  void clear() {
    if (entries_ != 0) std::ranges::fill(slots_, 0);
    entries_ = distinct_ = 0;
  }

  [[nodiscard]] bool empty() const { return entries_ == 0; }

  void enter(std::span<const std::uint64_t> keys) {
    entries_ += keys.size();
    COSTAS_ENSURE(entries_ <= kGreatestCount);
    while (kSlotsForEachKey * (distinct_ + keys.size()) > slots_.size()) grow();
    fetch(keys);
    std::size_t new_keys = 0;
    for (const std::uint64_t key : keys) {
      COSTAS_ASSERT(key >> kKeyBits == 0);
      std::uint64_t& slot = slots_[place_of(key)];
      new_keys += slot == 0 ? 1 : 0;
      slot = (slot | key << kCountBits) + 1;
    }
    distinct_ += new_keys;
  }

  [[nodiscard]] std::uint64_t sum_of_counts(std::span<const std::uint64_t> keys) const {
    fetch(keys);
    std::uint64_t sum = 0;
    for (const std::uint64_t key : keys) sum += slots_[place_of(key)] & kGreatestCount;
    return sum;
  }

 private:
  static constexpr int kCountBits = 64 - kKeyBits;
  static constexpr std::uint64_t kGreatestCount = (std::uint64_t{1} << kCountBits) - 1;
  /// A sparser table has fewer collisions, but loses as much by missing the cache.
  static constexpr std::size_t kSlotsForEachKey = 2;

  [[nodiscard]] std::size_t home_of(std::uint64_t key) const {
    constexpr std::uint64_t kGoldenSection = 0x9e3779b97f4a7c15;
    return key * kGoldenSection >> (64 - bits_);
  }

  /// The key's slot, or the free one in which it belongs.
  [[nodiscard]] std::size_t place_of(std::uint64_t key) const {
    std::size_t place = home_of(key);
    // The least of the two is 0 if the slot is free or has the key. One test of that is easier to guess than
    // two.
    while (std::min(slots_[place], (slots_[place] >> kCountBits) ^ key) != 0)
      place = (place + 1) & (slots_.size() - 1);
    return place;
  }

  /// GCC would drop a call of this, since it has no effect that the language knows of.
  [[gnu::always_inline]] void fetch(std::span<const std::uint64_t> keys) const {
    for (const std::uint64_t key : keys) __builtin_prefetch(&slots_[home_of(key)]);
  }

  void grow() {
    const std::vector<std::uint64_t> old =
        std::exchange(slots_, std::vector<std::uint64_t>(2 * slots_.size()));
    ++bits_;
    for (const std::uint64_t slot : old) {
      if (slot != 0) slots_[place_of(slot >> kCountBits)] = slot;
    }
  }

  int bits_ = 1;
  std::vector<std::uint64_t> slots_ = std::vector<std::uint64_t>(2);
  std::size_t entries_ = 0;
  std::size_t distinct_ = 0;
};

}  // namespace costas::near
