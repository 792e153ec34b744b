// The walk over the tree. In a depth-first search the processor mispredicts a jump at almost every node. This
// search gathers the nodes of each depth into a batch, and treats a vector of them at once: it sifts their
// moves, and builds the children of those that pass. It goes deeper whenever a batch is full, so it needs
// memory for only one batch at each depth.
#include "enumerate/kernel.hpp"

#include <hwy/aligned_allocator.h>

#include <algorithm>
#include <array>
#include <span>
#include <utility>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "enumerate/kernel.cpp"
#include <hwy/foreach_target.h>  // before highway.h

#include <hwy/highway.h>

#include "enumerate/build-inl.hpp"
#include "enumerate/lean-inl.hpp"
#include "enumerate/sift-inl.hpp"
#include "target_name.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::enumerate::HWY_NAMESPACE {
namespace {

/// Up to this order, a second word for each table costs more than the few cells that it would close.
constexpr int kLastNarrowOrder = 19;
/// Nearly all the work is in these turns, and for them the code is unrolled. Each lengthens the build, so
/// this is left out for the targets without long vectors.
constexpr Turn kFirstUnrolledTurn = 4;
constexpr Turn kLastUnrolledTurn = kLanes >= 8 ? 12 : 0;

/// The nodes of one depth that are waiting to be expanded, and how to expand them.
struct Level {
  Placement placement;
  decltype(&HWY_NAMESPACE::run_trials<1, kAnyTurn>) run_trials = nullptr;
  decltype(&HWY_NAMESPACE::build<1, kAnyTurn>) build = nullptr;
  std::uint32_t* nodes = nullptr;
  std::size_t count = 0;
  /// The rings by which their lean is tested, or 0 if it is not.
  int rings = 0;
  Moves moves;
};

/// Takes the code that is unrolled for the level's placement, where there is any.
template <int kWords, Turn kTurn = kLastUnrolledTurn>
void choose_code(Level& level) {
  if constexpr (kTurn < kFirstUnrolledTurn) {
    level.run_trials = &run_trials<kWords, kAnyTurn>;
    level.build = &build<kWords, kAnyTurn>;
  } else if (level.placement == kUsualPlacement<kTurn>) {
    level.run_trials = &run_trials<kWords, kTurn>;
    level.build = &build<kWords, kTurn>;
  } else {
    choose_code<kWords, kTurn - 1>(level);
  }
}

template <int kWords>
class BatchKernel final : public Kernel {
 public:
  BatchKernel(int order, LineSet rows) : layout_(order, rows), levels_(layout_.turns()) {
    COSTAS_ENSURE(order <= kMaxSearchOrder && !levels_.empty());
    const std::size_t level_words = table_word(layout_.tables(), kWords) * kStride;
    memory_ = hwy::AllocateAligned<std::uint32_t>(levels_.size() * level_words);
    if (!memory_) throw std::bad_alloc();
    std::fill_n(memory_.get(), levels_.size() * level_words, 0);
    for (Turn turn = 0; turn < layout_.turns(); ++turn) {
      Level& level = levels_[turn];
      level.placement = layout_.placement(turn);
      choose_code<kWords>(level);
      level.nodes = memory_.get() + turn * level_words;
    }
  }

  std::string_view target() const override { return name_of_target(HWY_TARGET); }

  bool solve(const Board& board, const Visitor& visit, Effort& effort) override {
    COSTAS_ENSURE(board.order == layout_.order() && board.rows == layout_.rows());
    visit_ = &visit;
    effort_ = &effort;
    start_from(board);
    plan_tests_of_lean(board.leaning_rings);
    bool going = true;
    for (Turn turn = layout_.turns() - 1; going && turn >= 0; --turn) {
      going = expand(turn, std::exchange(levels_[turn].count, 0));
    }
    return going;
  }

 private:
  /// The root has no dots, and nothing ever writes its other words.
  void start_from(const Board& board) {
    for (Level& level : levels_) level.count = 0;
    Level& top = levels_.back();
    top.nodes[kFreeColumns * kStride] = first_lines(board.order);
    for (Turn turn = 0; turn < layout_.turns(); ++turn) {
      top.nodes[open_word(turn) * kStride] = board.open[layout_.row_of(turn)];
    }
    // No two dots are in one column, so the vertical vectors are taken from the start.
    for (int table = 0; table < layout_.tables(); ++table) {
      if (layout_.holds_vectors(table))
        top.nodes[table_word(table, kWords) * kStride] = only(board.order - 1);
    }
    top.count = 1;
  }

  /// The lean is tested whenever the rows of one more ring have been filled.
  void plan_tests_of_lean(int rings) {
    COSTAS_ENSURE(rings <= kMostRings);
    rings_ = rings;
    int tested = 1;  // the innermost ring never leans
    for (Turn turn = layout_.turns() - 1; turn >= 0; --turn) {
      const int filled = std::min(rings, distance_from_middle(layout_.order(), layout_.row_of(turn)));
      levels_[turn].rings = filled > tested ? filled : 0;
      tested = std::max(tested, filled);
    }
  }

  /// Places the next dot in the first `count` nodes of a level. Returns false if the search is to end.
  bool expand(Turn turn, std::size_t count) {
    COSTAS_ENSURE(count <= kBatch);
    if (!effort_->spend(count)) return false;
    Level& level = levels_[turn];
    if (level.rings > 0) end_negative_leans(layout_, turn, level.rings, level.nodes, count);
    plan_trials(level.nodes, count, turn, trials_);
    Moves& moves = level.moves;
    level.run_trials(layout_, level.placement, level.nodes, trials_, moves);
    if (turn == 0) return report(moves);
    Level& next = levels_[turn - 1];
    while (moves.next < moves.end) {
      next.count = level.build(layout_, level.placement, level.nodes, moves, next.nodes, next.count);
      if (next.count >= kBatch && !expand_batch(turn - 1)) return false;
    }
    return true;
  }

  /// Expands a full batch. The few nodes beyond it move to the front and wait, so that every vector is full.
  bool expand_batch(Turn turn) {
    if (!expand(turn, kBatch)) return false;
    Level& level = levels_[turn];
    level.count -= kBatch;
    if (level.count == 0) return true;
    const auto move_to_front = [nodes = level.nodes](Word first, Word end) HWY_ATTR {
      for (Word word = first; word < end; ++word)
        hn::Store(load(nodes + kBatch, word), kTag, nodes + word * kStride);
    };
    move_to_front(dot_field(turn).word, open_word(turn + 1));
    move_to_front(table_word(0, kWords), table_word(level.placement.tables(), kWords));
    return true;
  }

  /// Visits the arrays that these moves in the last row complete.
  HWY_NOINLINE bool report(const Moves& moves) {
    for (const std::uint32_t move : std::span(moves.list + moves.next, moves.list + moves.end)) {
      read_array(levels_[0].nodes + node_of(move), move);
      const bool dropped_bits = 2 * layout_.order() - 1 > 32 * kWords;
      if (dropped_bits && repeats_a_vector(found_)) continue;
      COSTAS_ASSERT(!repeats_a_vector(found_));
      // On a small or partial board, the rings may reach the last row.
      if (lean(found_, rings_) < 0) continue;
      if (!(*visit_)(found_)) return false;
    }
    return true;
  }

  void read_array(const std::uint32_t* node, std::uint32_t last_move) {
    for (Turn turn = 0; turn < layout_.turns(); ++turn) {
      const DotField dot = dot_field(turn);
      const std::uint32_t bits = turn == 0 ? last_move : node[dot.word * kStride] >> dot.shift;
      found_.set(layout_.row_of(turn), static_cast<int>(bits & first_lines(kColumnBits)));
    }
  }

  Layout layout_;
  /// By turn.
  std::vector<Level> levels_;
  hwy::AlignedFreeUniquePtr<std::uint32_t[]> memory_;
  Trials trials_;
  int rings_ = 0;
  Array found_{layout_.order()};
  const Visitor* visit_ = nullptr;
  Effort* effort_ = nullptr;
};

}  // namespace

std::unique_ptr<Kernel> make_batch_kernel(int order, LineSet rows) {
  if (order <= kLastNarrowOrder) return std::make_unique<BatchKernel<1>>(order, rows);
  return std::make_unique<BatchKernel<2>>(order, rows);
}

}  // namespace costas::enumerate::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace costas::enumerate {

HWY_EXPORT(make_batch_kernel);

std::unique_ptr<Kernel> make_kernel(int order, LineSet rows) {
  return HWY_DYNAMIC_DISPATCH(make_batch_kernel)(order, rows);
}

}  // namespace costas::enumerate
#endif
