// Lists of branches for set_search-inl.hpp, and how they are written without a jump for each entry.
//
// It has no include guard, because it is included from one place, once for each vector target.

#include <bit>
#include <cstddef>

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

#if HWY_TARGET > HWY_AVX3 && HWY_TARGET != HWY_SCALAR
/// For each mask, the positions of its bits. Highway 1.0 has such a table, but copies it at every use.
struct alignas(64) KeptPositions {
  constexpr KeptPositions() {
    for (unsigned mask = 0; mask < 1U << kVectorEntries; ++mask) {
      int count = 0;
      for (unsigned rest = mask; rest != 0; rest &= rest - 1) of[mask][count++] = std::countr_zero(rest);
    }
  }
  std::int32_t of[1 << kVectorEntries][kVectorEntries] = {};
};
constexpr KeptPositions kKeptPositions;
#endif

/// Writes the entries that have their bit in `keep`, and junk after them.
HWY_INLINE void store_kept(EntryVector entries, [[maybe_unused]] std::uint64_t keep, std::uint32_t* out) {
#if HWY_TARGET <= HWY_AVX3
  entries.raw = compress_entries(entries.raw, keep);
#elif HWY_TARGET != HWY_SCALAR
  entries = hn::TableLookupLanes(entries, hn::SetTableIndices(kEntries, kKeptPositions.of[keep]));
#endif
  hn::StoreU(entries, kEntries, out);
}

/// Appends one entry for each bit of a word, and junk after them. Returns the new end. `AtOnce` should be
/// more than most words have, so that the loop seldom runs twice.
template <int AtOnce>
HWY_INLINE std::uint32_t* list_bits(Word bits, std::uint32_t entry_of_bit_0, std::uint32_t* out) {
  std::uint32_t* const end = out + std::popcount(bits);
  do {
    HWY_UNROLL(8)
    for (int i = 0; i < AtOnce; ++i) {
      // With the top bit set the word is never zero, so the compiler needs no jump for that case.
      const auto bit = static_cast<std::uint32_t>(std::countr_zero(bits | Word{1} << (kWordBits - 1)));
      *out++ = entry_of_bit_0 + bit * kSlabWords;
      bits &= bits - 1;
    }
  } while (bits != 0);
  return end;
}

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
