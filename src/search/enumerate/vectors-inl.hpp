// The enumeration's vectors, whose lanes are 32-bit numbers, and small operations on them.
//
// Highway compiles this file once for each vector target, and the guard below lets it in once for each.
#if defined(COSTAS_ENUMERATE_VECTORS) == defined(HWY_TARGET_TOGGLE)
#ifdef COSTAS_ENUMERATE_VECTORS
#undef COSTAS_ENUMERATE_VECTORS
#else
#define COSTAS_ENUMERATE_VECTORS
#endif

#include <hwy/highway.h>

#include <cstdint>

#include "lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::enumerate::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using namespace lanes::HWY_NAMESPACE;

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

/// Lane i of the result is lane sources[i] of the values.
HWY_INLINE Vector permute(Vector values, Vector sources) {
  return hn::TableLookupLanes(values, hn::IndicesFromVec(kTag, sources));
}

}  // namespace costas::enumerate::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
