// The few vector operations that Highway lacks, or has in a slow form, and that several kernels need. A lane
// is one of the numbers in a vector, and `d` is Highway's tag for the kind of vector.
//
// Highway compiles this file once for each vector target, and the guard below lets it in once for each.
#if defined(COSTAS_SEARCH_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef COSTAS_SEARCH_LANES_INL
#undef COSTAS_SEARCH_LANES_INL
#else
#define COSTAS_SEARCH_LANES_INL
#endif

#include <hwy/highway.h>

#include <bit>
#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace costas::lanes::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// A mask as the low bits of an integer.
template <class D, class Mask>
HWY_INLINE std::uint64_t bits_of([[maybe_unused]] D d, Mask mask) {
#if HWY_TARGET <= HWY_AVX3
  return mask.raw;
#else
  std::uint8_t bytes[8] = {};
  hn::StoreMaskBits(d, mask, bytes);
  std::uint64_t bits = 0;
  hwy::CopyBytes<(hn::MaxLanes(D()) + 7) / 8>(bytes, &bits);
  return bits;
#endif
}

/// The position of each 32-bit lane's only bit, times 2 to the power `kScale`. A lane with no bit gets some
/// position below 32.
template <int kScale = 0, class D>
HWY_INLINE hn::Vec<D> position_of_bit(D d, hn::Vec<D> bit) {
#if HWY_TARGET <= HWY_AVX3
  // Highway 1.0 does not offer the count of leading zeroes, which every processor with AVX-512 has.
  asm("vplzcntd %0, %0" : "+v"(bit.raw));
  bit = hn::AndNot(bit, hn::Set(d, 31));
  return kScale == 0 ? bit : hn::ShiftLeft<kScale>(bit);
#else
  // The position is the exponent of the same number as a float.
  constexpr int kFractionBits = 23;
  constexpr int kExponentOfOne = 127;
  const auto number = hn::ConvertTo(hn::RebindToFloat<D>(), hn::BitCast(hn::RebindToSigned<D>(), bit));
  const hn::Vec<D> exponent = hn::ShiftRight<kFractionBits - kScale>(hn::BitCast(d, number));
  return hn::And(hn::Sub(exponent, hn::Set(d, kExponentOfOne << kScale)), hn::Set(d, 31 << kScale));
#endif
}

#if HWY_TARGET <= HWY_AVX3
/// Moves the chosen 32-bit entries to the front, and leaves junk after them. Highway's Compress zeroes the
/// rest instead, and with that Zen 4 and 5 wait for the register's old value, so that the turns of a loop
/// cannot overlap.
HWY_INLINE __m512i compress_entries(__m512i entries, std::uint64_t chosen) {
  return _mm512_mask_compress_epi32(entries, static_cast<__mmask16>(chosen), entries);
}
#elif HWY_TARGET != HWY_SCALAR
/// For each mask, the positions of its bits. Highway 1.0 has such a table, but copies it at every use.
template <std::size_t kLanes>
struct alignas(64) KeptPositions {
  constexpr KeptPositions() {
    for (unsigned mask = 0; mask < 1U << kLanes; ++mask) {
      int count = 0;
      for (unsigned rest = mask; rest != 0; rest &= rest - 1) of[mask][count++] = std::countr_zero(rest);
    }
  }
  std::int32_t of[1 << kLanes][kLanes] = {};
};
template <std::size_t kLanes>
inline constexpr KeptPositions<kLanes> kKeptPositions;
#endif

/// Writes the 32-bit entries that have their bit in `keep`, and junk after them, to the length of a vector.
template <class D>
HWY_INLINE void store_kept(D d, hn::Vec<D> entries, [[maybe_unused]] std::uint64_t keep, std::uint32_t* out) {
#if HWY_TARGET <= HWY_AVX3
  entries.raw = compress_entries(entries.raw, keep);
#elif HWY_TARGET != HWY_SCALAR
  entries = hn::TableLookupLanes(entries, hn::SetTableIndices(d, kKeptPositions<hn::MaxLanes(D())>.of[keep]));
#endif
  hn::StoreU(entries, d, out);
}

#if HWY_TARGET == HWY_AVX3_DL
/// Writes the chosen bytes, and junk after them. See compress_entries for why it is not zeroes.
HWY_INLINE void store_chosen(hn::Vec512<std::uint8_t> bytes, std::uint64_t chosen, std::uint8_t* out) {
  _mm512_storeu_si512(out, _mm512_mask_compress_epi8(bytes.raw, chosen, bytes.raw));
}
#endif

}  // namespace costas::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
