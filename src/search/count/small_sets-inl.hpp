// Counts the packings within many small sets at once.
//
// A small graph has at most 64 candidates, so that any set of them is one word. Nearly all packings are met
// here. A recursion would spend most of its time on wrongly predicted jumps, so the sets wait in one list for
// each depth, and a loop with no jump in it takes one step for each of them.
//
// Highway compiles this file once for each vector target, and the guard below lets it in once for each.
#if defined(COSTAS_COUNT_SMALL_SETS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef COSTAS_COUNT_SMALL_SETS_INL
#undef COSTAS_COUNT_SMALL_SETS_INL
#else
#define COSTAS_COUNT_SMALL_SETS_INL
#endif

#include <hwy/highway.h>

#include <algorithm>

#include "count/graph-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::count::HWY_NAMESPACE {

/// How many buckets hold a member of the set. The buckets are runs of bits, and `inner` has every bit but the
/// last of each run. Adding it carries any member up to that last bit.
HWY_INLINE int live_buckets(Word set, Word inner) {
  return std::popcount((((set & inner) + inner) | set) & ~inner);
}

class SmallSets {
 public:
  /// `counts[d]` is to gain the packings of d pieces, where a set at depth d is of candidates for piece d
  /// + 1.
  void start(Wanted wanted, std::span<Wide> counts, const StopFlag& stop) {
    wanted_ = wanted;
    counts_ = counts;
    stop_ = &stop;
    lengths_.fill(0);
    used_ = 0;
  }

  /// Room for the rows of a small graph, which may be written to until the next call.
  [[nodiscard]] HWY_INLINE Word* next_rows() {
    if (used_ + 1 + kWordBits > kRoomForRows) finish();
    return &rows_[used_ + 1];
  }

  /// Takes on the graph whose first `rows` rows were just written; the rest must be those of its last bucket.
  /// Its candidates are at this depth, and are counted already.
  HWY_INLINE void add_graph(int rows, Word inner, int depth) {
    const Word* graph = &rows_[used_ + 1];
    rows_[used_] = inner;
    used_ += 1 + rows;
    const int needed = buckets_needed(depth + 1);
    Entry* end = list_end(depth + 1);
    std::uint64_t pairs = 0;
    for (int candidate = 0; candidate < rows; ++candidate) {
      const Word neighbours = graph[candidate];
      pairs += std::popcount(neighbours);
      *end = {neighbours, graph};
      end += live_buckets(neighbours, inner) >= needed ? 1 : 0;
    }
    counts_[depth + 2] += pairs;
    set_list_end(depth + 1, end);
    while (lengths_[depth + 1] >= kBatch) step(depth + 1);
  }

  /// Counts all that is waiting.
  void finish() {
    for (int depth = 0; depth < wanted_.most; ++depth) {
      while (lengths_[depth] > 0) step(depth);
    }
    used_ = 0;
  }

  std::uint64_t steps = 0;

 private:
  /// A set whose members are counted already, and the rows of its graph. The word before the rows says where
  /// the buckets end; see live_buckets().
  struct Entry {
    Word set;
    const Word* rows;
  };

  static constexpr int kBatch = 256;
  /// A list is under one batch long before it gains at most another, and one entry is written past its end.
  static constexpr int kRoomInList = 2 * kBatch + 1;
  static constexpr int kRoomForRows = 2048;
  static constexpr int kStepsForEntry = 3;

  /// A set with fewer live buckets has no packing that is both wanted and not yet counted.
  [[nodiscard]] int buckets_needed(int depth) const {
    return depth + 2 > wanted_.most ? kWordBits + 1 : std::max(2, wanted_.least - depth);
  }

  /// Takes the first member out of each set of a batch, and passes its neighbours in the set to the next
  /// depth.
  HWY_NOINLINE void step(int depth) {
    if (stop_->load(std::memory_order_relaxed)) return lengths_.fill(0);
    const int needed = buckets_needed(depth);
    const int needed_below = buckets_needed(depth + 1);
    const int batch = std::min(lengths_[depth], kBatch);
    const Entry* const end = list_end(depth);
    Entry* kept = list_end(depth) - batch;
    Entry* below = list_end(depth + 1);
    std::uint64_t pairs = 0;
    for (const Entry* entry = kept; entry != end; ++entry) {
      const auto [set, rows] = *entry;
      const Word inner = rows[-1];
      const Word neighbours = set & rows[std::countr_zero(set)];
      const Word rest = set & (set - 1);
      pairs += std::popcount(neighbours);
      *kept = {rest, rows};
      kept += live_buckets(rest, inner) >= needed ? 1 : 0;
      *below = {neighbours, rows};
      below += live_buckets(neighbours, inner) >= needed_below ? 1 : 0;
    }
    counts_[depth + 2] += pairs;
    steps += kStepsForEntry * batch;
    set_list_end(depth, kept);
    set_list_end(depth + 1, below);
    while (lengths_[depth + 1] >= kBatch) step(depth + 1);
  }

  [[nodiscard]] Entry* list_end(int depth) { return &lists_[depth][lengths_[depth]]; }
  void set_list_end(int depth, const Entry* end) {
    lengths_[depth] = static_cast<int>(end - lists_[depth].data());
    COSTAS_ASSERT(lengths_[depth] < kRoomInList);
  }

  Wanted wanted_;
  std::span<Wide> counts_;
  const StopFlag* stop_ = nullptr;
  int used_ = 0;
  std::array<int, kMaxSearchOrder + 1> lengths_{};
  std::array<Word, kRoomForRows> rows_;
  std::array<std::array<Entry, kRoomInList>, kMaxSearchOrder + 1> lists_;
};

}  // namespace costas::count::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
