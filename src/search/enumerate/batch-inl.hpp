// How the nodes of one depth lie in memory, and how their parts are read into vectors, with one node in each
// lane. layout.hpp says what a node holds.
//
// Highway compiles this file once for each vector target, and the guard below lets it in once for each.
#if defined(COSTAS_ENUMERATE_BATCH) == defined(HWY_TARGET_TOGGLE)
#ifdef COSTAS_ENUMERATE_BATCH
#undef COSTAS_ENUMERATE_BATCH
#else
#define COSTAS_ENUMERATE_BATCH
#endif

#include "core/invariant.hpp"
#include "enumerate/layout.hpp"
#include "enumerate/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::enumerate::HWY_NAMESPACE {

/// The nodes of one depth lie side by side: word w of node i is at [w * kStride + i]. They are expanded once
/// there are kBatch: enough for the ends of loops to cost little, and few enough to stay in the caches.
inline constexpr std::size_t kVectors = kLanes == 8 ? 24 : 12;
inline constexpr std::size_t kBatch = kVectors * kLanes;
/// Whole vectors of children are written, and of parents read, so there is room for one beyond the batch.
inline constexpr std::size_t kStride = kBatch + kLanes;

HWY_INLINE Vector load(const std::uint32_t* nodes, Word word) {
  return hn::Load(kTag, nodes + word * kStride);
}

/// A move is the choice of a column for a node of the batch, as node << kColumnBits | column.
HWY_INLINE Vector column_of(Vector moves) { return hn::And(moves, all(first_lines(kColumnBits))); }
constexpr std::size_t node_of(std::uint32_t move) { return move >> kColumnBits; }
/// The places of the moves' nodes, for pick(), counted from the first node of this vector.
HWY_INLINE Vector places_of(Vector moves, std::size_t vector) {
  return hn::Sub(hn::ShiftRight<kColumnBits>(moves), all(vector % kVectorsPicked * kLanes));
}

/// The column of a dot, from the word that holds it.
HWY_INLINE Vector column_in(Vector dots, DotField dot) {
  return column_of(hn::ShiftRightSame(dots, static_cast<int>(dot.shift)));
}

/// The moves that are worth making from a batch. Those from one vector of nodes are together.
struct Moves {
  /// Whole vectors are written and read, so there is room for one before the first move and one after the
  /// last.
  static constexpr std::size_t kFirst = kLanes;
  /// A node has at most one move for each column.
  std::uint32_t list[kFirst + kBatch * kMaxSearchOrder + kLanes] = {};
  /// The moves that have not been made yet are those from `next` up to `end`.
  std::size_t next;
  std::size_t end;
  /// Where the moves from each vector of nodes end, or 0 if it has no open column. One beyond the batch has
  /// none.
  std::uint32_t end_of_vector[kVectors + 1];

  /// The end of the moves whose nodes pick() reaches from this vector, which must have a move.
  [[nodiscard]] std::size_t end_of_reach(std::size_t vector) const {
    return std::max(end_of_vector[vector], end_of_vector[vector + kVectorsPicked - 1]);
  }
};

/// Stands for a turn that is not known when compiling.
inline constexpr Turn kAnyTurn = -1;

/// The given placement, as a constant if its turn is known.
template <Turn kTurn>
HWY_INLINE const Placement& known_placement(const Placement& given) {
  if constexpr (kTurn == kAnyTurn) {
    return given;
  } else {
    COSTAS_ASSERT(given == kUsualPlacement<kTurn>);
    return kUsualPlacement<kTurn>;
  }
}

/// A loop over the steps of a placement. If the turn is known, it becomes one run of instructions.
template <Turn kTurn, class Action>
HWY_INLINE void for_each(const TableSteps& steps, const Action& act) {
  if constexpr (kTurn == kAnyTurn) {
    for (const TableStep& step : steps) act(step);
  } else {
    const int size = steps.size();
#pragma GCC unroll 16
    for (int i = 0; i < size; ++i) act(steps[i]);
  }
}

/// A table needs 2n - 1 bits. With one word, the bits beyond 31 are dropped: it then closes too few cells but
/// never too many, and each array found is checked in full. A second word holds bits 31 to 62.
template <int kWords>
struct Table {
  Vector low;
  Vector high;

  // The compiler's own constructors would not be compiled for the vector target, which is an error on NEON.
  HWY_INLINE Table() {}
  HWY_INLINE Table(Vector low_bits, Vector high_bits) : low(low_bits), high(high_bits) {}

  template <class Source>
  static HWY_INLINE Table read(const Source& word_at, int table) {
    const Word word = table_word(table, kWords);
    return {word_at(word), kWords == 2 ? word_at(word + 1) : all(0)};
  }
  /// With `bit`, which is 0 or 1, added at the position.
  [[nodiscard]] HWY_INLINE Table with(Vector bit, Vector position) const {
    return {hn::Or(low, shifted_up(bit, position)),
            hn::Or(high, shifted_up(bit, hn::Sub(position, all(31))))};
  }
  [[nodiscard]] HWY_INLINE Vector shifted_down(Vector count) const {
    if constexpr (kWords == 1) return hn::Shr(low, count);
    return hn::Or(hn::Shr(low, count), hn::Shl(high, hn::Sub(all(31), count)));
  }
};

}  // namespace costas::enumerate::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
