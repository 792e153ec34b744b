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
    count_within(loaded_, nullptr, set, 0);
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

  /// Counts the packings that add one or more members of the set to `depth` pieces. `bucket_of` is null if
  /// the graph's candidates are in no such order.
  HWY_INLINE void count_within(const Graph& graph, const std::uint8_t* bucket_of, SetView set, int depth) {
    const int size = size_of(set);
    counts_[depth + 1] += size;
    steps_ += 10 + set.end - set.begin;
    if (depth + 1 == wanted_.most || size < needed_at(depth)) return;
    if (depth + 2 == wanted_.most) {
      counts_[depth + 2] += graph.pairs_within(set);
      steps_ += size * (4 + set.end - set.begin) / 3;
    } else if (bucket_of != nullptr && size <= kWordBits && graph.size() <= kChunkBits) {
      count_small(graph, bucket_of, set, depth);
    } else {
      count_renumbered(graph, set, depth);
    }
  }

  HWY_NOINLINE void count_renumbered(const Graph& parent, SetView set, int depth) {
    if (!levels_[depth]) levels_[depth] = std::make_unique<Level>();
    auto& [buckets, graph] = *levels_[depth];
    members_.clear();
    set.for_each([&](int candidate) { members_.push_back(parent.id(candidate)); });
    buckets.sort(*pieces_, members_, needed_at(depth));
    steps_ += (members_.size() + 2 * pieces_->order()) * pieces_->order();
    if (buckets.branches() == 0) return;
    steps_ += graph.build(*pieces_, buckets.sorted());
    for (int candidate = 0; candidate < buckets.branches() && !is_stopped(); ++candidate) {
      count_within(graph, buckets.bucket_of(), graph.later_neighbours(candidate), depth + 1);
    }
  }

  HWY_INLINE void count_small(const Graph& graph, const std::uint8_t* bucket_of, SetView set, int depth) {
    small_.assign(set);
    Word bucket_ends = 0;
    for (int i = small_.size() - 2; i >= 0; --i) {
      bucket_ends = 2 * bucket_ends + (bucket_of[small_[i]] != bucket_of[small_[i + 1]] ? 1 : 0);
    }
    steps_ += 40 + small_.size();
    if (std::popcount(bucket_ends) + 1 < needed_at(depth)) return;

    const int before_last_bucket = std::bit_width(bucket_ends);
    Word* rows = small_sets_.next_rows();
    small_.write_rows(graph, before_last_bucket, rows);
    int pairs = 0;
    for (int i = 0; i < before_last_bucket; ++i) pairs += std::popcount(rows[i]);
    counts_[depth + 2] += pairs;
    steps_ += 5 * before_last_bucket;
    small_sets_.add_graph(before_last_bucket, ~(bucket_ends | Word{1} << (kWordBits - 1)), depth);
  }

  const Pieces* pieces_ = nullptr;
  Graph loaded_;
  std::array<std::unique_ptr<Level>, kMaxSearchOrder> levels_;
  std::vector<PieceId> members_;
  Members small_;
  SmallSets small_sets_;

  Wanted wanted_;
  /// These gain less than 2^32 at a time, so no machine lives to see them pass 128 bits.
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
