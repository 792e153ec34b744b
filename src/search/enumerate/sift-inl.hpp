// Lists the moves of a batch of nodes that lead somewhere. A move is the choice of an open column in the next
// row.
//
// There are short loops over the whole batch, in place of one long loop for each vector. So no jump
// depends on a single node, and the processor can overlap the passes of each loop.
//
// It has no include guard, because it is included from one place, once for each vector target.

#include "enumerate/batch-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::enumerate::HWY_NAMESPACE {

/// A trial tests one move from each node of a vector. A vector needs as many as its fullest node has moves.
struct Trials {
  static constexpr std::size_t kRoom = kVectors * kMaxSearchOrder;
  /// For each vector of nodes, the columns that no trial has taken yet.
  HWY_ALIGN std::uint32_t untried[kVectors][kLanes];
  std::size_t count;
  /// For each trial, its vector of nodes.
  std::uint8_t vector[kRoom];
  /// For each trial whose moves wait to be listed, the column in each lane, and the lanes that pass.
  HWY_ALIGN std::uint32_t columns[kRoom][kLanes];
  std::uint32_t passed[kRoom];
};

HWY_NOINLINE void plan_trials(const std::uint32_t* nodes, std::size_t count, Turn turn, Trials& trials) {
  const std::size_t vectors = (count + kLanes - 1) / kLanes;
  std::uint32_t needed[kVectors];
  for (std::size_t i = 0; i < vectors; ++i) {
    Vector open = load(nodes + i * kLanes, open_word(turn));
    if (count < (i + 1) * kLanes) open = hn::IfThenElseZero(hn::FirstN(kTag, count - i * kLanes), open);
    hn::Store(open, kTag, trials.untried[i]);
    needed[i] = hn::GetLane(hn::MaxOfLanes(kTag, hn::PopulationCount(open)));
  }
  std::size_t planned = 0;
  for (std::size_t i = 0; i < vectors; ++i) {
    // A fixed length takes no jump. The next vector overwrites what is too much.
    std::fill_n(trials.vector + planned, kMaxSearchOrder, static_cast<std::uint8_t>(i));
    planned += needed[i];
  }
  trials.count = planned;
}

/// For each node, its move to column 0.
inline constexpr auto kFirstMoves = [] {
  std::array<std::uint32_t, kBatch> moves{};
  for (std::uint32_t node = 0; node < kBatch; ++node) moves[node] = node << kColumnBits;
  return moves;
}();

/// Lists the moves that pass their trials.
class MoveWriter {
 public:
  HWY_INLINE MoveWriter(Trials& trials, Moves& moves) : trials_(trials), moves_(moves) {
    std::ranges::fill(moves.end_of_vector, 0);
  }

  HWY_INLINE void add(std::size_t trial, Vector columns, std::uint32_t passed) {
    if constexpr (kListsAtOnce) return list(trial, columns, passed);
    hn::Store(columns, kTag, trials_.columns[trial]);
    trials_.passed[trial] = passed;
  }

  HWY_INLINE void finish() {
    for (std::size_t trial = 0, count = kListsAtOnce ? 0 : trials_.count; trial < count; ++trial)
      list(trial, hn::Load(kTag, trials_.columns[trial]), trials_.passed[trial]);
    // The lanes past the last move are built too, and so must not be undefined.
    hn::StoreU(all(0), kTag, moves_.list + listed_);
    moves_.next = Moves::kFirst;
    moves_.end = listed_;
  }

 private:
  /// AVX-512 has one instruction that gathers the lanes that passed. Other targets look up a permute, and do
  /// that in a loop of its own.
  static constexpr bool kListsAtOnce = HWY_TARGET <= HWY_AVX3;

  HWY_INLINE void list(std::size_t trial, Vector columns, std::uint32_t passed) {
    const std::size_t vector = trials_.vector[trial];
    const Vector nodes = hn::LoadU(kTag, &kFirstMoves[vector * kLanes]);
    store_kept(kTag, hn::Or(nodes, columns), passed, moves_.list + listed_);
    listed_ += std::popcount(passed);
    moves_.end_of_vector[vector] = listed_;
  }

  Trials& trials_;
  Moves& moves_;
  std::size_t listed_ = Moves::kFirst;
};

/// Lists the moves after which every later row has an open cell, and enough free columns have one. The cells
/// that the new dot's own vectors close are left to build(), because they would cost more here than they
/// save.
template <int kWords, Turn kTurn>
void run_trials(const Layout& layout, const Placement& given, const std::uint32_t* batch, Trials& trials,
                Moves& moves) {
  const Placement& placement = known_placement<kTurn>(given);
  const Vector last_column = all(layout.order() - 1);
  const Vector spare_columns = all(layout.spare_columns());
  // With more than one spare column, as in the audit's partial boards, the columns are not tested.
  const Vector untested = all(layout.spare_columns() <= 1 ? 0 : first_lines(layout.order()));
  MoveWriter writer(trials, moves);
  for (std::size_t trial = 0, count = trials.count; trial < count; ++trial) {
    const std::size_t vector = trials.vector[trial];
    const auto word_at = [nodes = batch + vector * kLanes](Word word) HWY_ATTR { return load(nodes, word); };
    const Vector untried = hn::Load(kTag, trials.untried[vector]);
    const Vector bit = lowest_bit(untried);
    const Vector column = position_of_bit(kTag, bit);
    hn::Store(hn::Xor(untried, bit), kTag, trials.untried[vector]);

    Vector least = bit;  // becomes 0 if there was no move, or if it leaves a row no cell
    Vector reached = hn::Or(bit, untested);
    const auto test_row = [&](const TableStep& row, Vector shift, Vector also_closed) HWY_ATTR {
      const Vector closed = hn::Or(Table<kWords>::read(word_at, row.table).shifted_down(shift), also_closed);
      const Vector open = hn::AndNot(closed, word_at(row.open));
      least = hn::Min(least, open);
      reached = hn::Or(reached, open);
    };
    // A table of vectors itself closes the dot's column.
    for_each<kTurn>(placement.ahead, [&](const TableStep& row)
                                         HWY_ATTR { test_row(row, hn::Sub(last_column, column), all(0)); });
    for_each<kTurn>(placement.behind, [&](const TableStep& row) HWY_ATTR { test_row(row, column, bit); });

    // `missed` has the free columns in which no row can put a dot. If one column may stay empty, x & (x - 1)
    // removes one of them.
    const Vector missed = hn::AndNot(reached, word_at(kFreeColumns));
    const Vector too_many = hn::And(missed, hn::Sub(missed, spare_columns));
    writer.add(trial, column, bits_of(kTag, hn::AndNot(hn::Eq(least, all(0)), hn::Eq(too_many, all(0)))));
  }
  writer.finish();
}

}  // namespace costas::enumerate::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
