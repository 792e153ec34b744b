// Ends the nodes of a batch whose lean, as lean.hpp defines it, is negative.
//
// It has no include guard, because it is included from one place, once for each vector target.

#include "core/invariant.hpp"
#include "enumerate/batch-inl.hpp"
#include "enumerate/lean.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::enumerate::HWY_NAMESPACE {

/// Each ring weighs 16 times the next one out. At most two of its dots lean each way, each by at most 7, so
/// all the outer rings together cannot outweigh it.
inline constexpr int kBitsPerRing = 4;
static_assert(2 * (kMostRings - 1) < 1 << kBitsPerRing && kBitsPerRing * (kMostRings - 1) < 31);

/// A number with the sign of each node's lean. The rows of the rings must all be filled before this turn.
HWY_INLINE Vector weighted_lean(const Layout& layout, Turn turn, int rings, const std::uint32_t* nodes) {
  const Vector last_column = all(layout.order() - 1);
  Vector total = all(0);
  for (Turn filled = layout.turns() - 1; filled > turn; --filled) {
    const DotField dot = dot_field(filled);
    const Vector twice = hn::ShiftLeft<1>(column_in(load(nodes, dot.word), dot));
    const Vector columns_away =
        hn::ShiftRight<1>(hn::Sub(hn::Max(twice, last_column), hn::Min(twice, last_column)));
    const Vector rows_away = all(distance_from_middle(layout.order(), layout.row_of(filled)));
    // This is negative for a dot outside the rings, which so adds nothing.
    const Vector rings_outside = hn::Sub(all(rings - 1), hn::Max(rows_away, columns_away));
    const Vector shift = hn::ShiftLeft<std::countr_zero(unsigned{kBitsPerRing})>(rings_outside);
    total = hn::Add(total, shifted_up(hn::Sub(rows_away, columns_away), shift));
  }
  return total;
}

/// Closes the next row of each such node.
HWY_NOINLINE void end_negative_leans(const Layout& layout, Turn turn, int rings, std::uint32_t* batch,
                                     std::size_t count) {
  COSTAS_ASSERT(rings <= kMostRings && rings <= distance_from_middle(layout.order(), layout.row_of(turn)));
  for (std::uint32_t* nodes = batch; nodes < batch + count; nodes += kLanes) {
    const Mask negative = hn::TestBit(weighted_lean(layout, turn, rings, nodes), all(only(31)));
    hn::Store(hn::IfThenZeroElse(negative, load(nodes, open_word(turn))), kTag,
              nodes + open_word(turn) * kStride);
  }
}

}  // namespace costas::enumerate::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
