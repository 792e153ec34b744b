// Lists of branches for set_search-inl.hpp, and how they are written without a jump for each entry.
//
// It has no include guard, because it is included from one place, once for each vector target.

#include <bit>
#include <cstddef>
#include <functional>
#include <numeric>

#include "packing/bit_sets-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

constexpr hn::ScalableTag<std::uint32_t> kEntries;
constexpr int kVectorEntries = static_cast<int>(hn::MaxLanes(kEntries));
using EntryVector = hn::Vec<decltype(kEntries)>;

/// A node of the batch, and a candidate to add to it. Vector code treats the pair as one 32-bit entry.
struct [[gnu::may_alias]] Branch {
  SetOffset candidate;
  SetOffset node;
};
static_assert(std::endian::native == std::endian::little);
/// The place of `node` within an entry.
constexpr int kNodeShift = 8 * offsetof(Branch, node);
HWY_INLINE std::uint32_t* as_entries(Branch* branches) { return reinterpret_cast<std::uint32_t*>(branches); }

HWY_INLINE std::uint64_t nonzero_lanes(EntryVector entries) {
  return bits_of(kEntries, entries == hn::Zero(kEntries)) ^ ((1U << kVectorEntries) - 1);
}

/// The OR of some masks, after which there are zeroes to the end of a vector.
HWY_INLINE WordMask union_of(const WordMask* masks, int count) {
  EntryVector by_lane = hn::Zero(kEntries);
  for (int i = 0; i < count; i += kVectorEntries) by_lane = by_lane | hn::LoadU(kEntries, masks + i);
  alignas(64) WordMask lanes[kVectorEntries];
  hn::Store(by_lane, kEntries, lanes);
  return std::accumulate(lanes, lanes + kVectorEntries, WordMask{0}, std::bit_or());
}

/// offset_of() the position of each lane's only bit.
HWY_INLINE EntryVector offset_of_bit(EntryVector bit) {
  return position_of_bit<std::countr_zero(offset_of(1))>(kEntries, bit);
}

/// Each lane has a word, as its low and high halves, and the entry that its bit 0 stands for. Appends an
/// entry for every bit of every word, and junk after them. Returns the new end.
HWY_INLINE std::uint32_t* list_bits(EntryVector low, EntryVector high, EntryVector entries,
                                    std::uint32_t* out) {
  // A round takes the lowest bit of each word. Most words have no more than this, and so need no further
  // jump.
  constexpr int kRounds = 3;
  const EntryVector zero = hn::Zero(kEntries);
  do {
    HWY_UNROLL(4)
    for (int round = 0; round < kRounds; ++round) {
      const EntryVector in_high = hn::VecFromMask(kEntries, low == zero);  // -1 or 0
      const EntryVector bits = low | (high & in_high);
      const EntryVector offset =
          offset_of_bit(bits & (zero - bits)) + (hn::Set(kEntries, offset_of(32)) & in_high);
      const auto keep = nonzero_lanes(bits);
      store_kept(kEntries, entries + offset, keep, out);
      out += std::popcount(keep);
      low = low & (low - hn::Set(kEntries, 1));
      high = high & (high + in_high);
    }
  } while (!hn::AllTrue(kEntries, (low | high) == zero));
  return out;
}

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
