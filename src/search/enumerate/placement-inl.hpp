// Places the dot of one row in a vector of nodes, with one node in each lane of the vector. A move is the
// choice of an open column. sift() drops the moves that lead nowhere, and build() makes the children of the
// others. layout.hpp says what a node holds.
//
// It has no include guard, because it is included from one place, once for each vector target.

#include "core/invariant.hpp"
#include "enumerate/lanes-inl.hpp"
#include "enumerate/layout.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::enumerate::HWY_NAMESPACE {

/// The nodes of one depth lie side by side: word w of node i is at [w * kStride + i]. They are expanded once
/// there are kBatch, few enough for the busy depths to stay in the first-level cache.
inline constexpr std::size_t kBatch = 8 * kLanes;
/// A whole vector of children is written at once, so there is room for one beyond the batch.
inline constexpr std::size_t kStride = kBatch + kLanes;

HWY_INLINE Vector load(const std::uint32_t* nodes, Word word) {
  return hn::Load(kTag, nodes + word * kStride);
}

/// A move is a lane and a column, as lane << kColumnBits | column.
HWY_INLINE Vector lane_of(Vector moves) {
  return hn::And(hn::ShiftRight<kColumnBits>(moves), all(kLanes - 1));
}
HWY_INLINE Vector column_of(Vector moves) { return hn::And(moves, all(first_lines(kColumnBits))); }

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
  static HWY_INLINE Table read(const Source& word_at, Word word) {
    return {word_at(word), kWords == 2 ? word_at(word + 1) : all(0)};
  }
  [[nodiscard]] HWY_INLINE Table with(Vector position) const {
    return {hn::Or(low, bit_at(position)), hn::Or(high, bit_at(hn::Sub(position, all(31))))};
  }
  [[nodiscard]] HWY_INLINE Vector shifted_down(Vector count) const {
    if constexpr (kWords == 1) return hn::Shr(low, count);
    return hn::Or(hn::Shr(low, count), hn::Shl(high, hn::Sub(all(31), count)));
  }
};

/// Stands for a number of rows that is not known when compiling.
inline constexpr int kAnyCount = -1;

/// Lists the moves of the first `count` nodes after which every later row has an open cell, and enough free
/// columns have one. Returns their number. Reflections are left to build(), because they would cost more here
/// than they save.
template <int kWords, int kAhead, int kBehind>
std::size_t sift(const Layout& layout, const Placement& placement, const std::uint32_t* HWY_RESTRICT nodes,
                 std::size_t count, std::uint32_t* HWY_RESTRICT moves) {
  const int ahead = kAhead == kAnyCount ? static_cast<int>(placement.ahead.size()) : kAhead;
  const int later = ahead + (kBehind == kAnyCount ? static_cast<int>(placement.behind.size()) : kBehind);
  const auto word_at = [nodes](Word word) HWY_ATTR { return load(nodes, word); };
  COSTAS_ASSERT(ahead == std::ssize(placement.ahead) && later - ahead == std::ssize(placement.behind));
  Vector open_before[kMaxSearchOrder];
  Table<kWords> tables[kMaxSearchOrder];
#pragma GCC unroll 16
  for (int i = 0; i < later; ++i) {
    const LaterRow& row = i < ahead ? placement.ahead[i] : placement.behind[i - ahead];
    open_before[i] = word_at(row.open);
    tables[i] = Table<kWords>::read(word_at, row.table);
  }
  // The columns that stay empty: none for a Costas array and one for a near array. With more, as in the
  // audit's partial boards, the columns are not tested.
  const int spare_columns = layout.order - static_cast<int>(layout.placements.size());
  const Vector to_fill = spare_columns <= 1 ? word_at(kFreeColumns) : all(0);
  const Vector last_column = all(layout.order - 1);
  const Vector lanes = hn::ShiftLeft<kColumnBits>(hn::Iota(kTag, 0));

  std::size_t listed = 0;
  Vector untried = hn::IfThenElseZero(hn::FirstN(kTag, count), word_at(open_word(placement.row)));
  do {
    const Vector bit = lowest_bit(untried);
    const Vector column = position_of(bit);
    untried = hn::Xor(untried, bit);

    Vector least = bit;  // becomes 0 if there was no move, or if it leaves a row no cell
    Vector reached = bit;
#pragma GCC unroll 16
    for (int i = 0; i < later; ++i) {
      const Vector closed = tables[i].shifted_down(i < ahead ? hn::Sub(last_column, column) : column);
      const Vector open = hn::AndNot(hn::Or(closed, bit), open_before[i]);
      least = hn::Min(least, open);
      reached = hn::Or(reached, open);
    }

    // `missed` has the free columns in which no row can put a dot. If one column may stay empty, x & (x - 1)
    // removes one of them.
    const Vector missed = hn::AndNot(reached, to_fill);
    const Vector too_many = hn::And(missed, hn::Sub(missed, all(spare_columns)));
    const Mask alive = hn::AndNot(hn::Eq(least, all(0)), hn::Eq(too_many, all(0)));
    listed += append(hn::Or(lanes, column), alive, moves + listed);
  } while (!hn::AllTrue(kTag, hn::Eq(untried, all(0))));
  return listed;
}

/// Makes a vector of moves, and writes the children side by side from `children` on.
template <int kWords>
HWY_INLINE void build(const Layout& layout, const Placement& placement,
                      const std::uint32_t* HWY_RESTRICT parents, Vector moves,
                      std::uint32_t* HWY_RESTRICT children) {
  const Vector lane = lane_of(moves);
  const Vector column = column_of(moves);
  const Vector bit = bit_at(column);
  const Vector last_column = all(layout.order - 1);
  const Vector mirrored = hn::Sub(last_column, column);
  const auto inherit = [&](Word word) HWY_ATTR { return permute(load(parents, word), lane); };
  const auto store = [&](Word word, Vector value)
                         HWY_ATTR { hn::StoreU(value, kTag, children + word * kStride); };

  // 1. The dots.
  Vector dots[kDotWords];
  const DotField field = dot_field(placement.row);
  for (Word word = placement.first_dots; word <= placement.last_dots; ++word) {
    dots[word] = inherit(word);
    if (word == field.word) dots[word] = hn::Or(dots[word], hn::Shl(column, all(field.shift)));
    store(word, dots[word]);
  }
  const auto dot_at = [&](DotField dot)
                          HWY_ATTR { return column_of(hn::Shr(dots[dot.word], all(dot.shift))); };
  store(kFreeColumns, hn::AndNot(bit, inherit(kFreeColumns)));

  // 2. The open cells of the later rows.
  const auto close = [&](const LaterRow& row, Vector shift, Vector also) HWY_ATTR {
    const Vector closed = Table<kWords>::read(inherit, row.table).shifted_down(shift);
    store(row.open, hn::AndNot(hn::Or(closed, also), inherit(row.open)));
  };
  for (const LaterRow& row : placement.ahead) {
    const Vector reflection =
        row.reflection ? bit_at(hn::Sub(hn::Add(column, column), dot_at(*row.reflection))) : all(0);
    close(row, mirrored, hn::Or(bit, reflection));
  }
  for (const LaterRow& row : placement.behind) close(row, column, bit);

  // 3. The tables.
  const auto store_table = [&](Word word, Table<kWords> table) HWY_ATTR {
    store(word, table.low);
    if constexpr (kWords == 2) store(word + 1, table.high);
  };
  const auto enter = [&](Word word, Vector position)
                         HWY_ATTR { store_table(word, Table<kWords>::read(inherit, word).with(position)); };
  const Vector beyond = hn::Add(last_column, column);
  for (const TableUpdate& update : placement.outward)
    enter(update.table, hn::Sub(beyond, dot_at(update.partner)));
  for (const TableUpdate& update : placement.inward)
    enter(update.table, hn::Add(mirrored, dot_at(update.partner)));
  for (const TableUpdate& update : placement.sums)
    enter(update.table, hn::Add(column, dot_at(update.partner)));
  for (const Word word : placement.unchanged) store_table(word, Table<kWords>::read(inherit, word));
}

}  // namespace costas::enumerate::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
