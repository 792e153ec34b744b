// The innermost search, on sets of bits. It runs on any target; permute_search-inl.hpp is faster on one.
//
// The buckets keep their order, so a node needs no decision of its own: its live buckets fix its branches.
// Nodes of one depth are therefore handled hundreds at a time, in short loops with no branch that depends on
// the data.
#if defined(COSTAS_PACKING_SET_SEARCH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef COSTAS_PACKING_SET_SEARCH_INL
#undef COSTAS_PACKING_SET_SEARCH_INL
#else
#define COSTAS_PACKING_SET_SEARCH_INL
#endif

#include <memory>
#include <vector>

#include "packing/branches-inl.hpp"
#include "packing/neighbours-inl.hpp"
#include "packing/vector_kernel.hpp"

#if HWY_TARGET != HWY_AVX3_DL
HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

/// Nodes in a batch: enough to hide the ends of the loops, few enough for two depths to stay in the L1 cache.
constexpr int kBatch = 256;
/// Vector stores may run this many entries past the end of a list.
constexpr int kOverrun = 64;
/// Branches are tested once this many have been listed; one more word may add 64 for each node.
constexpr int kEnoughBranches = 4 * kBatch;
constexpr int kMostBranches = kEnoughBranches + kBatch * kWordBits + kOverrun;

/// A batch of nodes that have all taken the same number of arrays, and the work on their branches.
struct Level {
  int nodes = 0;
  SetPool<kBatch> sets;
  /// For each node, the branch of the level above that made it, and the words that hold its own branches.
  const Branch* origins = nullptr;
  const WordMask* branch_words = nullptr;

  alignas(64) Branch branches[kMostBranches];
  alignas(64) WordMask masks[kMostBranches];
};

class SetSearch {
 public:
  static constexpr bool kUsesBytePermutes = false;

  bool run(const Window& window, const Columns& columns, const PrefixSink& sink, std::uint64_t& steps) {
    window_ = &window;
    sink_ = &sink;
    steps_ = &steps;
    neighbours_.reset(columns, window);
    while (static_cast<int>(levels_.size()) < window.arrays) levels_.emplace_back(new Level);

    Level& top = *levels_.front();
    const WordMask first_words[kVectorEntries] = {window.words_by_deadline[0]};
    top.nodes = 1;
    top.branch_words = first_words;
    for (int word = 0; word < kMaxWords; ++word) {
      const std::size_t count = window.members[word].size();
      *top.sets.at(0, word) = count == 0 ? 0 : ~Word{0} >> (kWordBits - count);
    }
    return search(0);
  }

 private:
  /// Searches below every node of the level.
  bool search(int depth) {
    Level& level = *levels_[depth];
    const int end_word = depth == 0 ? window_->words : window_->words_after(depth - 1);
    const int first_word = std::countr_zero(window_->words_by_deadline[depth]);
    const double size = window_->bucket_size(depth);
    int branches = 0;
    for (int word = first_word; word < end_word; ++word) {
      const int before = branches;
      branches = size > 2     ? list_branches<8>(level, word, branches)
                 : size > 0.5 ? list_branches<4>(level, word, branches)
                              : list_branches<2>(level, word, branches);
      if (branches > before && depth + 1 < window_->arrays) neighbours_.prepare(word);
      if (branches >= kEnoughBranches || (word + 1 == end_word && branches > 0)) {
        if (!test_branches(depth, branches)) return false;
        branches = 0;
      }
    }
    return true;
  }

  bool test_branches(int depth, int branches) {
    Level& level = *levels_[depth];
    *steps_ += branches;
    if (depth + 1 == window_->arrays) return report(depth, branches);

    const int words = window_->words_after(depth);
    with_length(words, [&]<int Words>() HWY_ATTR { find_live_words<Words>(level, branches); });
    const int survivors = keep_viable(level, branches, depth + 1);

    Level& below = *levels_[depth + 1];
    for (int first = 0; first < survivors; first += kBatch) {
      below.nodes = std::min(kBatch, survivors - first);
      below.origins = level.branches + first;
      below.branch_words = level.masks + first;
      with_length(words, [&]<int Words>() HWY_ATTR { make_sets<Words>(level, below); });
      if (!search(depth + 1)) return false;
    }
    return true;
  }

  /// Step 1. Appends the branches that the nodes have in one word.
  template <int AtOnce>
  HWY_NOINLINE int list_branches(Level& level, int word, int listed) {
    alignas(64) Branch branching[kBatch + kOverrun];
    std::size_t count = 0;
    EntryVector entries =
        hn::ShiftLeft<kNodeShift + 3>(hn::Iota(kEntries, 0)) + hn::Set(kEntries, offset_of(word * kWordBits));
    const EntryVector word_bit = hn::Set(kEntries, WordMask{1} << word);
    for (int node = 0, nodes = level.nodes; node < nodes; node += kVectorEntries) {
      const auto keep =
          bits_of(kEntries, hn::TestBit(hn::LoadU(kEntries, level.branch_words + node), word_bit));
      store_kept(entries, keep, as_entries(branching) + count);
      count += std::popcount(keep);
      entries = entries + hn::Set(kEntries, offset_of(kVectorEntries) << kNodeShift);
    }

    const Word* words = level.sets.at(0, word);
    std::uint32_t* out = as_entries(level.branches) + listed;
    for (std::size_t i = 0; i < count; ++i) {
      out = list_bits<AtOnce>(words[branching[i].node], as_entries(branching)[i], out);
    }
    return static_cast<int>(out - as_entries(level.branches));
  }

  /// Step 2. For each branch, the words in which its child would have candidates.
  template <int Words>
  HWY_NOINLINE void find_live_words(Level& level, int branches) {
    Neighbours::Pool& neighbours = neighbours_.sets();
    HWY_UNROLL(4)
    for (int i = 0; i < branches; ++i) {
      const std::size_t node = level.branches[i].node;
      const std::size_t candidate = level.branches[i].candidate;
      WordMask live = 0;
      HWY_UNROLL(8)
      for (int word = 0; word < Words; word += kVectorWords) {
        live |= words_in_common(level.sets.load(node, word), neighbours.load(candidate, word)) << word;
      }
      level.masks[i] = live;
    }
  }

  /// Step 3. Keeps the branches whose children can still meet every deadline, and turns their live words into
  /// the words on which they will branch for the array `next`.
  HWY_NOINLINE int keep_viable(Level& level, int branches, int next) {
    const Window& window = *window_;
    const EntryVector one = hn::Set(kEntries, 1);
    const EntryVector top_words = hn::Set(kEntries, window.top_words);
    const EntryVector lower_words = hn::Not(top_words);
    const int arrays = window.arrays;
    hn::StoreU(hn::Zero(kEntries), kEntries, level.masks + branches);  // the last vector keeps no junk
    std::size_t kept = 0;
    for (int i = 0; i < branches; i += kVectorEntries) {
      const EntryVector live_words = hn::Load(kEntries, level.masks + i);
      EntryVector branch_words = live_words & hn::Set(kEntries, window.words_by_deadline[next]);
      if (next + 1 < arrays) {
        // One bit for each live bucket: a live lower word carries into the bucket's top word.
        EntryVector buckets = (((live_words & lower_words) + lower_words) | live_words) & top_words;
        // From the last array back, each takes the latest bucket that it may. That leaves the most for
        // `next`.
        for (int array = arrays - 1; array > next + 1; --array) {
          buckets = buckets & hn::Set(kEntries, window.words_by_deadline[array]);
          buckets = buckets & (buckets - one);
        }
        buckets = buckets & hn::Set(kEntries, window.words_by_deadline[next + 1]);
        branch_words = hn::AndNot(buckets ^ (buckets - one), branch_words);
      }
      const auto keep = bits_of(kEntries, hn::Ne(branch_words, hn::Zero(kEntries)));
      store_kept(hn::Load(kEntries, as_entries(level.branches) + i), keep, as_entries(level.branches) + kept);
      store_kept(branch_words, keep, level.masks + kept);
      kept += std::popcount(keep);
    }
    hn::StoreU(hn::Zero(kEntries), kEntries, level.masks + kept);  // nor will it in step 1
    return static_cast<int>(kept);
  }

  /// Step 4. Only now are the sets of the survivors stored.
  template <int Words>
  HWY_NOINLINE void make_sets(Level& level, Level& below) {
    Neighbours::Pool& neighbours = neighbours_.sets();
    const Branch* origins = below.origins;
    HWY_UNROLL(4)
    for (std::size_t i = 0, nodes = below.nodes; i < nodes; ++i) {
      const std::size_t node = origins[i].node;
      const std::size_t candidate = origins[i].candidate;
      HWY_UNROLL(8)
      for (int word = 0; word < Words; word += kVectorWords) {
        below.sets.store(i * kSlabWords, word,
                         level.sets.load(node, word) & neighbours.load(candidate, word));
      }
    }
  }

  /// Each branch of the last level completes a prefix; the origins lead back to its other arrays.
  bool report(int last, int branches) {
    std::array<ArrayId, kMaxSearchOrder> prefix{};
    for (int i = 0; i < branches; ++i) {
      Branch branch = levels_[last]->branches[i];
      const int last_bucket = window_->bucket_of_word[index_of(branch.candidate) / kWordBits];
      for (int depth = last; depth >= 0; --depth) {
        const int bit = index_of(branch.candidate);
        prefix[depth] = window_->members[bit / kWordBits][bit % kWordBits];
        if (depth > 0) branch = levels_[depth]->origins[index_of(branch.node)];
      }
      if (!(*sink_)(std::span(prefix).first(last + 1), last_bucket)) return false;
    }
    return true;
  }

  const Window* window_ = nullptr;
  const PrefixSink* sink_ = nullptr;
  std::uint64_t* steps_ = nullptr;
  Neighbours neighbours_;
  std::vector<std::unique_ptr<Level>> levels_;
};

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
