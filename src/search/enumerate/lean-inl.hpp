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

/// The bit beyond the dots in the word of the first dot. It marks a node whose lean is known to be positive,
/// and the node's children inherit it with the dots.
inline constexpr std::uint32_t kLeanIsPositive = only(31);
static_assert(kColumnsPerWord * kColumnBits <= 31);

/// Closes the next row of each node whose lean is negative.
HWY_NOINLINE void end_negative_leans(const Layout& layout, Turn turn, int rings, std::uint32_t* batch,
                                     std::size_t count) {
  COSTAS_ASSERT(rings <= kMostRings && rings <= distance_from_middle(layout.order(), layout.row_of(turn)));
  const Word marks = dot_field(layout.turns() - 1).word;
  for (std::uint32_t* nodes = batch; nodes < batch + count; nodes += kLanes) {
    // Neighbouring nodes are close relations, so an inner ring has mostly settled all of them.
    if (hn::AllTrue(kTag, hn::TestBit(load(nodes, marks), all(kLeanIsPositive)))) continue;
    const Vector lean = weighted_lean(layout, turn, rings, nodes);
    const Mask negative = hn::TestBit(lean, all(only(31)));
    const Vector mark = hn::IfThenZeroElse(hn::Or(negative, hn::Eq(lean, all(0))), all(kLeanIsPositive));
    hn::Store(hn::Or(load(nodes, marks), mark), kTag, nodes + marks * kStride);
    hn::Store(hn::IfThenZeroElse(negative, load(nodes, open_word(turn))), kTag,
              nodes + open_word(turn) * kStride);
  }
}

}  // namespace costas::enumerate::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
