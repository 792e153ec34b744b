// Makes the children of a vector of nodes, as a placement of layout.hpp says.
//
// It has no include guard, because it is included from one place, once for each vector target.

#include "enumerate/batch-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::enumerate::HWY_NAMESPACE {

/// Where a vector of children goes: to `nodes`, but for its first `skipped` lanes, which hold nodes already.
struct Destination {
  std::uint32_t* nodes;
  std::size_t skipped;
};

/// Makes a vector of moves, and writes the children side by side.
template <int kWords, Turn kTurn>
class Builder {
 public:
  /// The moves' nodes are in the batch from this vector on.
  HWY_INLINE Builder(Vector last_column, Word last_dots, const std::uint32_t* batch, std::size_t vector,
                     Vector moves, Destination children)
      : parents_(batch + vector * kLanes),
        children_(children.nodes),
        stored_lanes_(hn::Not(hn::FirstN(kTag, children.skipped))),
        last_dots_(last_dots),
        places_(places_of(moves, vector)),
        column_(column_of(moves)),
        mirrored_(hn::Sub(last_column, column_)),
        beyond_(hn::Add(last_column, column_)) {}

  HWY_INLINE void build(const Placement& placement) {
    add_dot(placement);
    const Vector bit = shifted_up(all(1), column_);
    store(kFreeColumns, hn::AndNot(bit, inherit(kFreeColumns)));
    for_each<kTurn>(placement.ahead, [&](const TableStep& step) HWY_ATTR {
      close(step, pass_on(step, hn::Sub(beyond_, partner_of(step))).shifted_down(mirrored_));
    });
    for_each<kTurn>(placement.behind, [&](const TableStep& step) HWY_ATTR {
      close(step, hn::Or(pass_on(step).shifted_down(column_), bit));
    });
    for_each<kTurn>(placement.outward, [&](const TableStep& step)
                                           HWY_ATTR { pass_on(step, hn::Sub(beyond_, partner_of(step))); });
    for_each<kTurn>(placement.inward, [&](const TableStep& step)
                                          HWY_ATTR { pass_on(step, hn::Add(mirrored_, partner_of(step))); });
    for_each<kTurn>(placement.sums, [&](const TableStep& step)
                                        HWY_ATTR { pass_on(step, hn::Add(column_, partner_of(step))); });
  }

 private:
  /// That word of each move's parent.
  [[nodiscard]] HWY_INLINE Vector inherit(Word word) const {
    return pick(parents_ + word * kStride, places_);
  }
  HWY_INLINE void store(Word word, Vector value) const {
    if constexpr (kStoresChosenLanes) {
      hn::BlendedStore(value, stored_lanes_, kTag, children_ + word * kStride);
    } else {
      hn::StoreU(value, kTag, children_ + word * kStride);
    }
  }

  HWY_INLINE void add_dot(const Placement& placement) {
    const DotField dot = dot_field(placement.turn);
    dots_[dot.word] = hn::Or(inherit(dot.word), hn::Shl(column_, all(dot.shift)));
    store(dot.word, dots_[dot.word]);
#pragma GCC unroll 4
    for (Word word = dot.word + 1; word <= placement.last_partners; ++word)
      store(word, dots_[word] = inherit(word));
    for (Word word = placement.last_partners + 1; word <= last_dots_; ++word) store(word, inherit(word));
  }

  [[nodiscard]] HWY_INLINE Vector partner_of(const TableStep& step) const {
    return column_in(dots_[step.partner.word], step.partner);
  }

  HWY_INLINE void close(const TableStep& step, Vector closed) const {
    store(step.open, hn::AndNot(closed, inherit(step.open)));
  }

  [[nodiscard]] HWY_INLINE Table<kWords> inherit_table(const TableStep& step) const {
    return Table<kWords>::read([this](Word word) HWY_ATTR { return inherit(word); }, step.table);
  }

  HWY_INLINE Table<kWords> keep(const TableStep& step, Table<kWords> table) const {
    // Without unrolling, the jump would cost more than a store that nothing reads.
    if (kTurn != kAnyTurn && !step.kept) return table;
    store(table_word(step.table, kWords), table.low);
    if constexpr (kWords == 2) store(table_word(step.table, kWords) + 1, table.high);
    return table;
  }

  /// Gives the children their parents' table, with the step's gain at a position or as it is, and returns it.
  HWY_INLINE Table<kWords> pass_on(const TableStep& step, Vector position) const {
    return keep(step, inherit_table(step).with(all(step.gain), position));
  }
  HWY_INLINE Table<kWords> pass_on(const TableStep& step) const { return keep(step, inherit_table(step)); }

  const std::uint32_t* HWY_RESTRICT parents_;
  std::uint32_t* HWY_RESTRICT children_;
  Mask stored_lanes_;
  Word last_dots_;
  Vector places_;
  Vector column_;    ///< p
  Vector mirrored_;  ///< n - 1 - p
  Vector beyond_;    ///< n - 1 + p
  Vector dots_[kDotWords];
};

/// Makes moves until none is left or the children fill a batch. `count` children are there already, and it
/// returns their new number.
template <int kWords, Turn kTurn>
HWY_FLATTEN std::size_t build(const Layout& layout, const Placement& given, const std::uint32_t* parents,
                              Moves& moves, std::uint32_t* children, std::size_t count) {
  const Placement& placement = known_placement<kTurn>(given);
  const Vector last_column = all(layout.order() - 1);
  const Word last_dots = dot_field(layout.turns() - 1).word;
  std::size_t next = moves.next;
  while (next < moves.end && count < kBatch) {
    // A store across two cache lines is slow. So where it can, this fills up a vector that is partly full.
    const std::size_t skipped = kStoresChosenLanes ? count % kLanes : 0;
    const std::size_t vector = node_of(moves.list[next]) / kLanes;
    const std::size_t taken = std::min(kLanes - skipped, moves.end_of_reach(vector) - next);
    COSTAS_ASSERT(0 < taken && count + kLanes <= kStride);
    Builder<kWords, kTurn>(last_column, last_dots, parents, vector,
                           hn::LoadU(kTag, moves.list + next - skipped),
                           {children + count - skipped, skipped})
        .build(placement);
    next += taken;
    count += taken;
  }
  moves.next = next;
  return count;
}

}  // namespace costas::enumerate::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
