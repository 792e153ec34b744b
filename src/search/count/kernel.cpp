// The candidates are numbered afresh at each depth, so that sets shrink with the search: first to one chunk,
// and then to one word, where SmallSets takes over.
#include "count/kernel.hpp"

// Highway includes this file again for each target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "count/kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include <utility>

#include "count/buckets.hpp"
#include "count/dense.hpp"
#include "count/small_sets-inl.hpp"
#include "count/subgraph-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::count::HWY_NAMESPACE {

class VectorKernel final : public Kernel {
 public:
  void load(const Pieces& pieces, std::span<const PieceId> candidates) override {
    pieces_ = &pieces;
    steps_ += loaded_.build(pieces, candidates);
  }

  SetView later_neighbours(int candidate) const override { return loaded_.later_neighbours(candidate); }

  bool count(SetView set, Wanted wanted, std::span<Wide> counts, const StopFlag& stop) override {
    COSTAS_ENSURE(0 <= wanted.most && wanted.most <= kMaxSearchOrder && wanted.most < std::ssize(counts));
    ++counts[0];
    if (wanted.most == 0) return true;
    wanted_ = wanted;
    counts_ = counts;
    stop_ = &stop;
    if (wanted.most > 2) small_sets_.start(wanted, counts, stop);
    count_within(loaded_, set, 0);
    if (wanted.most > 2) small_sets_.finish();
    return !is_stopped();
  }

  std::uint64_t take_steps() override {
    return std::exchange(steps_, 0) + std::exchange(small_sets_.steps, 0);
  }

 private:
  struct Level {
    Buckets buckets;
    Graph graph;
  };

  [[nodiscard]] bool is_stopped() const { return stop_->load(std::memory_order_relaxed); }

  /// Once a set's members are counted, it matters only for packings with this many of them or more.
  [[nodiscard]] int needed_at(int depth) const { return std::max(2, wanted_.least - depth); }

  // The functions below count the packings that add one or more members of a set to `depth` pieces.

  void count_within(const Graph& graph, SetView set, int depth) {
    const int size = size_of(set);
    counts_[depth + 1] += size;
    steps_ += 10 + set.end - set.begin;
    if (depth + 1 == wanted_.most || size < needed_at(depth)) return;
    if (depth + 2 == wanted_.most) {
      counts_[depth + 2] += graph.pairs_within(set);
      steps_ += size * (4 + set.end - set.begin) / 3;
    } else {
      count_renumbered(graph, set, depth);
    }
  }

  HWY_NOINLINE void count_renumbered(const Graph& parent, SetView set, int depth) {
    if (!levels_[depth]) levels_[depth] = std::make_unique<Level>();
    Level& level = *levels_[depth];
    members_.clear();
    set.for_each([&](int candidate) { members_.push_back(parent.id(candidate)); });
    level.buckets.sort(*pieces_, members_, needed_at(depth));
    steps_ += (members_.size() + 2 * pieces_->order()) * pieces_->order();
    if (level.buckets.branches() == 0) return;
    steps_ += level.graph.build(*pieces_, level.buckets.sorted());
    if (needs_polynomial(level.graph, depth)) return count_dense(level, depth);
    const bool is_one_chunk = level.graph.size() <= kChunkBits && depth + 3 < wanted_.most;
    for (int candidate = 0; candidate < level.buckets.branches() && !is_stopped(); ++candidate) {
      if (is_one_chunk) {
        count_in_chunk(level, level.graph.first_chunk(candidate), depth + 1);
      } else {
        count_within(level.graph, level.graph.later_neighbours(candidate), depth + 1);
      }
    }
  }

  /// Whether the graph may hold large packings, of which the walk would visit every part.
  [[nodiscard]] bool needs_polynomial(const Graph& graph, int depth) const {
    constexpr int kFewestCandidates = 24;
    constexpr int kLeastRoom = 7;
    const int room = wanted_.most - depth;
    if (graph.size() < kFewestCandidates || graph.size() > kChunkBits || room < kLeastRoom) return false;
    return is_dense(graph) || shows_large_packing(graph, pieces_->order() - depth);
  }

  /// Among arrays with no algebra behind them, a third of the pairs at most are disjoint.
  [[nodiscard]] static bool is_dense(const Graph& graph) {
    constexpr int kPercentDisjoint = 45;
    const int size = graph.size();
    int pairs = 0;
    for (int candidate = 0; candidate < size; ++candidate)
      pairs += Ranks(graph.first_chunk(candidate)).size();
    return 100 * pairs >= kPercentDisjoint * size * (size - 1) / 2;
  }

  /// A Welch square can also lie in a sparse graph. Always taking the first array that fits finds enough of
  /// it, from some start, and among other arrays that ends after a few.
  [[nodiscard]] static bool shows_large_packing(const Graph& graph, int free_cells) {
    constexpr int kLarge = 12;
    for (int start = 0; free_cells >= kLarge && start < graph.size(); ++start) {
      Chunk left = graph.first_chunk(start);
      int taken = 1;
      for (int word = 0; word < kChunkWords; ++word) {
        for (; left.words[word] != 0; ++taken) {
          left = left & graph.first_chunk(word * kWordBits + std::countr_zero(left.words[word]));
        }
      }
      if (taken >= kLarge) return true;
    }
    return false;
  }

  HWY_NOINLINE void count_dense(const Level& level, int depth) {
    const int room = wanted_.most - depth;
    const std::optional<ByPieces> counts = dense_.count(*pieces_, level.buckets.sorted(), room, *stop_);
    steps_ += std::exchange(dense_.steps, 0);
    for (int pieces = 2; counts && pieces <= room; ++pieces) {
      counts_[depth + pieces] += (*counts)[pieces];
      COSTAS_ENSURE(counts_[depth + pieces] >> 127 == 0);
    }
  }

  /// For a graph of one chunk, and with room for three more pieces.
  void count_in_chunk(const Level& level, const Chunk& set, int depth) {
    const Ranks ranks(set);
    counts_[depth + 1] += ranks.size();
    steps_ += 20;
    if (ranks.size() < needed_at(depth)) return;
    if (ranks.size() > kWordBits) return branch_in_chunk(level, set, depth);

    const Word bucket_ends = ranks.last_before_each(level.buckets.ends());
    if (std::popcount(bucket_ends) < needed_at(depth)) return;
    const int before_last_bucket = std::bit_width(bucket_ends ^ std::bit_floor(bucket_ends));
    small_.assign(set);
    small_.write_rows(level.graph, before_last_bucket, small_sets_.next_rows());
    small_sets_.add_graph(before_last_bucket, ~bucket_ends, depth);
    steps_ += 40 + 6 * before_last_bucket;
  }

  /// A set that is too large for one word is not worth numbering afresh.
  HWY_NOINLINE void branch_in_chunk(const Level& level, const Chunk& set, int depth) {
    const std::span<const int> ends = level.buckets.ends();
    if (std::ssize(ends) < needed_at(depth)) return;
    const int branches = ends[ends.size() - needed_at(depth)];
    for (int word = 0; word < kChunkWords; ++word) {
      for (Word bits = set.words[word]; bits != 0; bits &= bits - 1) {
        const int candidate = word * kWordBits + std::countr_zero(bits);
        if (candidate >= branches || is_stopped()) return;
        const Chunk neighbours = set & level.graph.first_chunk(candidate);
        if (depth + 3 < wanted_.most) {
          count_in_chunk(level, neighbours, depth + 1);
        } else {
          count_within(level.graph, {neighbours.words.data(), word, kChunkWords}, depth + 1);
        }
      }
    }
  }

  const Pieces* pieces_ = nullptr;
  Graph loaded_;
  std::array<std::unique_ptr<Level>, kMaxSearchOrder> levels_;
  std::vector<PieceId> members_;
  Members small_;
  SmallSets small_sets_;
  DenseCounter dense_;

  Wanted wanted_;
  /// These cannot wrap round. They are checked to be below 2^127 whenever they gain more than 2^64.
  std::span<Wide> counts_;
  const StopFlag* stop_ = nullptr;
  std::uint64_t steps_ = 0;
};

Kernel* new_kernel() { return new VectorKernel; }

}  // namespace costas::count::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace costas::count {

HWY_EXPORT(new_kernel);

std::unique_ptr<Kernel> make_kernel() { return std::unique_ptr<Kernel>(HWY_DYNAMIC_DISPATCH(new_kernel)()); }

}  // namespace costas::count
#endif
