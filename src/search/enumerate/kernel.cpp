// The walk over the tree. In a depth-first search the processor mispredicts a jump at almost every node. This
// search gathers the nodes of each depth into a batch, and treats a vector of them at once. It goes deeper
// whenever a batch is full, so it needs memory for only one batch at each depth.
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

#include "enumerate/placement-inl.hpp"
#include "target_name.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::enumerate::HWY_NAMESPACE {
namespace {

/// Up to this order, a second word for each table costs more than the few cells that it would close.
constexpr int kLastNarrowOrder = 19;
/// Nearly all nodes have at most this many later rows, and for these sift() is unrolled.
constexpr int kUnrolledRows = 14;
/// Each node of a vector has at most one move for each column.
constexpr std::size_t kMostMoves = kMaxSearchOrder * kLanes;
/// append() writes a whole vector, even at the end of the list.
constexpr std::size_t kMoveRoom = kMostMoves + kLanes;

using Sift = std::size_t (*)(const Layout&, const Placement&, const std::uint32_t*, std::size_t,
                             std::uint32_t*);

/// The version of sift() that is unrolled for this placement's rows, if there is one. Rows are filled on each
/// side in turn, so unless one is left out, half of the later rows are ahead, rounded down.
template <int kWords, int kRows = kUnrolledRows>
Sift sift_for(const Placement& placement) {
  if constexpr (kRows == 0) {
    return &sift<kWords, kAnyCount, kAnyCount>;
  } else {
    const bool fits = placement.ahead.size() == kRows / 2 && placement.behind.size() == kRows - kRows / 2;
    return fits ? &sift<kWords, kRows / 2, kRows - kRows / 2> : sift_for<kWords, kRows - 1>(placement);
  }
}

template <int kWords>
class BatchKernel final : public Kernel {
 public:
  BatchKernel(int order, LineSet rows) : layout_(order, rows, kWords) {
    COSTAS_ENSURE(order <= kMaxSearchOrder && !layout_.placements.empty());
    const std::size_t batch_words = layout_.words * kStride;
    const std::size_t level_words = batch_words + kBatch / kLanes * kMoveRoom;
    memory_ = hwy::AllocateAligned<std::uint32_t>(layout_.placements.size() * level_words);
    if (!memory_) throw std::bad_alloc();
    std::fill_n(memory_.get(), layout_.placements.size() * level_words, 0);
    for (const Placement& placement : layout_.placements) {
      std::uint32_t* nodes = memory_.get() + levels_.size() * level_words;
      levels_.push_back({nodes, nodes + batch_words, 0, sift_for<kWords>(placement)});
    }
  }

  std::string_view target() const override { return name_of_target(HWY_TARGET); }

  bool solve(const Board& board, const Visitor& visit, Effort& effort) override {
    COSTAS_ENSURE(board.order == layout_.order && board.rows == layout_.rows);
    visit_ = &visit;
    effort_ = &effort;
    start_from(board);
    bool going = true;
    for (std::size_t depth = 0; going && depth < levels_.size(); ++depth) {
      going = expand(depth, std::exchange(levels_[depth].count, 0));
    }
    return going;
  }

 private:
  /// The nodes of one depth that are waiting to be expanded.
  struct Level {
    std::uint32_t* nodes;
    std::uint32_t* moves;
    std::size_t count;
    Sift sift;
  };

  /// The root has no dots and empty tables, and nothing ever writes those words of the first level.
  void start_from(const Board& board) {
    for (Level& level : levels_) level.count = 0;
    Level& top = levels_.front();
    top.nodes[kFreeColumns * kStride] = first_lines(board.order);
    for (int row = 0; row < board.order; ++row) top.nodes[open_word(row) * kStride] = board.open[row];
    top.count = 1;
  }

  /// Places the next dot in the first `count` nodes of a level. Returns false if the search is to end.
  bool expand(std::size_t depth, std::size_t count) {
    COSTAS_ENSURE(count <= kBatch);
    if (!effort_->spend(count)) return false;
    const Placement& placement = layout_.placements[depth];
    const Level& level = levels_[depth];
    const std::size_t vectors = (count + kLanes - 1) / kLanes;
    // All the vectors are sifted first, so that each number of moves is known long before a jump depends on
    // it.
    std::array<std::size_t, kBatch / kLanes> listed;
    for (std::size_t i = 0; i < vectors; ++i) {
      listed[i] = level.sift(layout_, placement, level.nodes + i * kLanes,
                             std::min(kLanes, count - i * kLanes), level.moves + i * kMoveRoom);
    }
    for (std::size_t i = 0; i < vectors; ++i) {
      COSTAS_ASSERT(listed[i] <= kMostMoves);
      const std::uint32_t* parents = level.nodes + i * kLanes;
      const std::span<const std::uint32_t> moves(level.moves + i * kMoveRoom, listed[i]);
      if (!(depth + 1 < levels_.size() ? make_moves(depth, parents, moves) : report(parents, moves)))
        return false;
    }
    return true;
  }

  HWY_INLINE bool make_moves(std::size_t depth, const std::uint32_t* parents,
                             std::span<const std::uint32_t> moves) {
    Level& next = levels_[depth + 1];
    for (std::size_t made = 0; made < moves.size(); made += kLanes) {
      COSTAS_ASSERT(next.count + kLanes <= kStride);
      build<kWords>(layout_, layout_.placements[depth], parents, hn::Load(kTag, &moves[made]),
                    next.nodes + next.count);
      next.count += std::min(kLanes, moves.size() - made);
      if (next.count >= kBatch && !expand_batch(depth + 1)) return false;
    }
    return true;
  }

  /// Expands a full batch. The few nodes beyond it move to the front and wait, so that every vector is full.
  bool expand_batch(std::size_t depth) {
    if (!expand(depth, kBatch)) return false;
    Level& level = levels_[depth];
    for (const Word word : layout_.placements[depth - 1].written) {
      hn::Store(load(level.nodes + kBatch, word), kTag, level.nodes + word * kStride);
    }
    level.count -= kBatch;
    return true;
  }

  /// Visits the arrays that these moves in the last row complete.
  HWY_NOINLINE bool report(const std::uint32_t* parents, std::span<const std::uint32_t> moves) {
    for (const std::uint32_t move : moves) {
      const std::uint32_t* node = parents + (move >> kColumnBits);
      for (const Placement& placement : layout_.placements) {
        const DotField field = dot_field(placement.row);
        found_.set(placement.row,
                   static_cast<int>(node[field.word * kStride] >> field.shift & first_lines(kColumnBits)));
      }
      found_.set(layout_.placements.back().row, static_cast<int>(move & first_lines(kColumnBits)));
      const bool dropped_bits = 2 * layout_.order - 1 > 32 * kWords;
      if (dropped_bits && repeats_a_vector(found_)) continue;
      COSTAS_ASSERT(!repeats_a_vector(found_));
      if (!(*visit_)(found_)) return false;
    }
    return true;
  }

  Layout layout_;
  hwy::AlignedFreeUniquePtr<std::uint32_t[]> memory_;
  std::vector<Level> levels_;
  Array found_{layout_.order};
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
