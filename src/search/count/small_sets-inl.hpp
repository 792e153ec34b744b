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

#include "core/invariant.hpp"
#include "count/bits-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::count::HWY_NAMESPACE {

/// How many buckets hold a member of the set. The buckets are runs of bits, and `inner` has every bit but the
/// last of each run. Adding it carries any member up to that last bit.
HWY_INLINE Words live_buckets(Words set, Words inner) {
  return bits_in((((set & inner) + inner) | set) & ~inner);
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
    const Word graph = used_;
    rows_[graph] = inner;
    used_ += 1 + rows;
    const Word needed = buckets_needed(depth + 1);
    List& below = lists_[depth + 1];
    std::size_t end = lengths_[depth + 1];
    Words pairs{};
    for (int candidate = 0; candidate < rows; candidate += kWordsAtOnce) {
      const Words neighbours = load_words(&rows_[graph + 1 + candidate], rows - candidate);
      pairs += bits_in(neighbours);
      end = below.append(neighbours, Words{} + graph,
                         at_least(live_buckets(neighbours, Words{} + inner), needed), end);
    }
    counts_[depth + 2] += sum_of(pairs);
    set_length(depth + 1, end);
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
  static constexpr int kBatch = 256;
  /// A list is under one batch long before it gains at most another, and junk is written past its end.
  static constexpr int kRoomInList = 2 * kBatch + kWordsAtOnce;
  static constexpr int kRoomForRows = 2048;
  static constexpr int kStepsForEntry = 3;

  /// Sets whose members are counted already.
  struct List {
    /// Writes the chosen sets from `end` on, and returns the new end.
    HWY_INLINE std::size_t append(Words set, Words graph, Choice chosen, std::size_t end) {
      store_chosen(set, chosen, &sets[end]);
      store_chosen(graph, chosen, &graphs[end]);
      return end + size_of(chosen);
    }

    std::array<Word, kRoomInList> sets;
    /// Where each set's graph starts in `rows_`. Its first word is the `inner` of live_buckets(), and its
    /// rows follow.
    std::array<Word, kRoomInList> graphs;
  };

  /// A set with fewer live buckets has no packing that is both wanted and not yet counted.
  [[nodiscard]] int buckets_needed(int depth) const {
    return depth + 2 > wanted_.most ? kWordBits + 1 : std::max(2, wanted_.least - depth);
  }

  /// Takes the first member out of each set of a batch, and passes its neighbours in the set to the next
  /// depth.
  HWY_NOINLINE void step(int depth) {
    if (stop_->load(std::memory_order_relaxed)) return lengths_.fill(0);
    const Word needed = buckets_needed(depth);
    const Word needed_below = buckets_needed(depth + 1);
    List& list = lists_[depth];
    List& below = lists_[depth + 1];
    const int length = lengths_[depth];
    const int batch = std::min(length, kBatch);
    std::size_t kept = length - batch;
    std::size_t end_below = lengths_[depth + 1];
    Words pairs{};
    // Past the end of the list come empty sets of the graph at 0. They read a word of `rows_`, and add
    // nothing.
    for (int i = length - batch; i < length; i += kWordsAtOnce) {
      const Words set = load_words(&list.sets[i], length - i);
      const Words graph = load_words(&list.graphs[i], length - i);
      const Words inner = look_up(rows_.data(), graph);
      const Words neighbours = set & look_up(rows_.data() + 1, graph + lowest_position(set));
      const Words rest = set & (set - 1);
      pairs += bits_in(neighbours);
      kept = list.append(rest, graph, at_least(live_buckets(rest, inner), needed), kept);
      end_below =
          below.append(neighbours, graph, at_least(live_buckets(neighbours, inner), needed_below), end_below);
    }
    counts_[depth + 2] += sum_of(pairs);
    steps += kStepsForEntry * batch;
    set_length(depth, kept);
    set_length(depth + 1, end_below);
    while (lengths_[depth + 1] >= kBatch) step(depth + 1);
  }

  void set_length(int depth, std::size_t length) {
    COSTAS_ASSERT(length + kWordsAtOnce <= kRoomInList);
    lengths_[depth] = static_cast<int>(length);
  }

  Wanted wanted_;
  std::span<Wide> counts_;
  const StopFlag* stop_ = nullptr;
  int used_ = 0;
  std::array<int, kMaxSearchOrder + 1> lengths_{};
  std::array<Word, kRoomForRows> rows_{};
  std::array<List, kMaxSearchOrder + 1> lists_;
};

}  // namespace costas::count::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
