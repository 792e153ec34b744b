// The few vector operations that Highway lacks, or has in a slow form. A lane is one of the 32-bit numbers in
// a vector. Nothing else in the enumeration differs between targets.
//
// Highway compiles this file once for each vector target, and the guard below lets it in once for each.
#if defined(COSTAS_ENUMERATE_LANES) == defined(HWY_TARGET_TOGGLE)
#ifdef COSTAS_ENUMERATE_LANES
#undef COSTAS_ENUMERATE_LANES
#else
#define COSTAS_ENUMERATE_LANES
#endif

#include <hwy/highway.h>

#include <array>
#include <bit>
#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace costas::enumerate::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<std::uint32_t, 16>;
using Vector = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
inline constexpr Tag kTag;
inline constexpr std::size_t kLanes = hn::MaxLanes(kTag);

HWY_INLINE Vector all(std::uint32_t value) { return hn::Set(kTag, value); }

HWY_INLINE Vector lowest_bit(Vector bits) { return hn::And(bits, hn::Sub(all(0), bits)); }

/// bits << count, or 0 if the count is negative or beyond 31.
HWY_INLINE Vector shifted_up(Vector bits, Vector count) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2
  return hn::Shl(bits, count);
#else
  const Vector within = hn::And(count, all(31));
  return hn::IfThenElseZero(hn::Eq(within, count), hn::Shl(bits, within));
#endif
}

/// The position of the only bit, read from the exponent of the same number as a float; 1 if there is none.
HWY_INLINE Vector position_of(Vector bit) {
  const auto number = hn::ConvertTo(hn::RebindToFloat<Tag>(), hn::BitCast(hn::RebindToSigned<Tag>(), bit));
  return hn::And(hn::Sub(hn::ShiftRight<23>(hn::BitCast(kTag, number)), all(127)), all(31));
}

/// Lane i of the result is lane sources[i] of the values.
HWY_INLINE Vector permute(Vector values, Vector sources) {
  return hn::TableLookupLanes(values, hn::IndicesFromVec(kTag, sources));
}

/// The lanes of a mask, as a set of bits.
HWY_INLINE std::uint32_t lanes_in(Mask mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(kTag, mask, bytes.data());
  return bytes[0] | bytes[1] << 8;
}

/// For each set of up to eight lanes, its members.
inline constexpr auto kMembers = [] {
  std::array<std::array<std::uint8_t, 8>, 256> table{};
  for (unsigned set = 0; set < table.size(); ++set) {
    for (unsigned rest = set, i = 0; rest != 0; rest &= rest - 1) table[set][i++] = std::countr_zero(rest);
  }
  return table;
}();

/// Writes the chosen lanes one after another and returns their number. It may overwrite a whole vector.
HWY_INLINE std::uint32_t append(Vector values, std::uint32_t chosen, std::uint32_t* end) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  hn::StoreU(hn::Compress(values, Mask{static_cast<Mask::Raw>(chosen)}), kTag, end);
#else
  static_assert(kLanes <= 8);
  const auto members = hn::LoadU(hn::Rebind<std::uint8_t, Tag>(), kMembers[chosen].data());
  hn::StoreU(permute(values, hn::PromoteTo(kTag, members)), kTag, end);
#endif
  return std::popcount(chosen);
}

}  // namespace costas::enumerate::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
