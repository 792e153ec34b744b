// The search through a window with a stored set of candidates for each node. Every target uses it but
// AVX3_DL, which has the quicker permute_search-inl.hpp.
//
// A branch is a node together with a candidate that it may take next, and the child's set is the AND of the
// node's set with the candidate's neighbours. The buckets keep their order, so no choice is made at a node:
// its live buckets fix its branches. Nodes of one depth are therefore handled hundreds at a time, in short
// loops with no jump that depends on the data.
//
// It has no include guard, because it is included from one place, once for each vector target.

#include <memory>
#include <vector>

#include "packing/branches-inl.hpp"
#include "packing/neighbours-inl.hpp"
#include "packing/vector_kernel.hpp"
#include "packing/word_masks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

/// The most nodes in a batch: enough for the ends of loops to cost little, and few enough for the sets of two
/// depths to stay in the first-level cache.
constexpr int kBatch = 256;
/// Branches are tested as soon as this many have been listed.
constexpr int kEnoughBranches = 4 * kBatch;
/// They are listed a word at a time, and in one word every node may have a branch for every bit.
constexpr int kMostBranchesInWord = kBatch * kWordBits;
/// store_kept() and list_bits() write junk after the end of a list, at most a cache line of it.
constexpr int kOverrun = 64 / sizeof(Branch);
static_assert(kVectorEntries <= kOverrun);
constexpr int kMostBranches = kEnoughBranches + kMostBranchesInWord + kOverrun;

/// A batch of nodes that have all taken the same number of arrays, and the work on their branches.
struct Level {
  int nodes = 0;
  SetPool<kBatch> sets;
  /// For each node, the branch of the level above that made it, and the words that hold its own branches.
  const Branch* origins = nullptr;
  const WordMask* branch_words = nullptr;

  alignas(64) Branch branches[kMostBranches];
  /// For each branch, the words in which its child has candidates; after keep_viable(), those in which the
  /// child has branches.
  alignas(64) WordMask masks[kMostBranches];
};

class WindowSearch {
 public:
  static constexpr bool kUsesBytePermutes = false;

  bool run(const WindowTask& task) {
    task_ = task;
    const Window& window = *task.window;
    neighbours_.reset(window);
    while (static_cast<int>(levels_.size()) < window.arrays) levels_.emplace_back(new Level);

    Level& top = *levels_.front();
    const WordMask first_words[kVectorEntries] = {window.words_by_deadline[0]};
    top.nodes = 1;
    top.branch_words = first_words;
    for (int word = 0; word < kMaxWords; ++word) *top.sets.at(0, word) = window.member_bits(word);
    return search(0);
  }

 private:
  /// Searches below every node of the level.
  bool search(int depth) {
    Level& level = *levels_[depth];
    const int end_word = depth == 0 ? task_.window->words : task_.window->words_after(depth - 1);
    const int first_word = std::countr_zero(task_.window->words_by_deadline[depth]);
    const double size = task_.window->bucket_size(depth);
    int branches = 0;
    for (int word = first_word; word < end_word; ++word) {
      COSTAS_ENSURE(branches + level.nodes * kWordBits + kOverrun <= kMostBranches);
      const int before = branches;
      branches = size > 2     ? list_branches<8>(level, word, branches)
                 : size > 0.5 ? list_branches<4>(level, word, branches)
                              : list_branches<2>(level, word, branches);
      if (branches > before && depth + 1 < task_.window->arrays) neighbours_.prepare(word);
      if (branches >= kEnoughBranches || (word + 1 == end_word && branches > 0)) {
        if (!test_branches(depth, branches)) return false;
        branches = 0;
      }
    }
    return true;
  }

  /// Searches below the first `branches` branches of the level.
  bool test_branches(int depth, int branches) {
    Level& level = *levels_[depth];
    if (!task_.count_steps(branches)) return false;
    if (depth + 1 == task_.window->arrays) return report(depth, branches);

    const int words = task_.window->words_after(depth);
    with_length(words, [&]<int Words>() HWY_ATTR { find_live_words<Words>(level, branches); });
    const int survivors = keep_viable(level, branches, depth + 1);
    COSTAS_ASSERT(survivors <= branches);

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

  /// Stage 1. Appends the branches that the nodes have in one word.
  template <int AtOnce>
  HWY_NOINLINE int list_branches(Level& level, int word, int listed) {
    alignas(64) Branch branching[kBatch + kOverrun];
    std::size_t count = 0;
    EntryVector entries = hn::ShiftLeft<kNodeShift + std::countr_zero(offset_of(1))>(hn::Iota(kEntries, 0)) +
                          hn::Set(kEntries, offset_of(word * kWordBits));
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
      COSTAS_ASSERT(index_of(branching[i].node) < level.nodes && words[branching[i].node] != 0);
      out = list_bits<AtOnce>(words[branching[i].node], as_entries(branching)[i], out);
    }
    return static_cast<int>(out - as_entries(level.branches));
  }

  /// Stage 2. For each branch, the words in which its child would have candidates.
  template <int Words>
  HWY_NOINLINE void find_live_words(Level& level, int branches) {
    Neighbours::Pool& neighbours = neighbours_.sets();
    int i = 0;
#if HWY_TARGET == HWY_AVX2
    for (; i + 2 <= branches; i += 2) {
      const Branch* const two = level.branches + i;
      const TwoMasks live = live_words<0, Words>([&](int branch, int word) COSTAS_INLINE_LAMBDA {
        return level.sets.load(two[branch].node, word) & neighbours.load(two[branch].candidate, word);
      });
      level.masks[i] = live[0];
      level.masks[i + 1] = live[1];
    }
#endif
    HWY_UNROLL(4)
    for (; i < branches; ++i) {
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

  /// Stage 3. Keeps the branches whose children can still meet every deadline, and turns their live words
  /// into the words on which they will branch for the array `next`.
  HWY_NOINLINE int keep_viable(Level& level, int branches, int next) {
    const Window& window = *task_.window;
    const EntryVector one = hn::Set(kEntries, 1);
    const EntryVector top_words = hn::Set(kEntries, window.top_words);
    const EntryVector lower_words = hn::Not(top_words);
    const int arrays = window.arrays;
    // Zeroes after the end, so that the last vector keeps no entry that is not a branch.
    hn::StoreU(hn::Zero(kEntries), kEntries, level.masks + branches);
    std::size_t kept = 0;
    for (int i = 0; i < branches; i += kVectorEntries) {
      const EntryVector live_words = hn::Load(kEntries, level.masks + i);
      EntryVector branch_words = live_words & hn::Set(kEntries, window.words_by_deadline[next]);
      if (next + 1 < arrays) {
        // One bit for each live bucket, that of its top word. The addition carries a live lower word up to
        // it.
        EntryVector buckets = (((live_words & lower_words) + lower_words) | live_words) & top_words;
        // From the last array back, each takes the latest live bucket within its deadline, which is the
        // lowest bit. That leaves the most buckets for `next`: all those before the bucket of the array after
        // it.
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
    // Likewise for list_branches(), which reads these masks a vector at a time.
    hn::StoreU(hn::Zero(kEntries), kEntries, level.masks + kept);
    return static_cast<int>(kept);
  }

  /// Stage 4. Stores the sets of the children that passed. Most fail, which is why stage 2 stores none.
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

  /// Gives the sink the arrays of each branch of the last level. The origins lead back to the earlier ones.
  bool report(int last, int branches) {
    std::array<ArrayId, kMaxSearchOrder> prefix{};
    for (int i = 0; i < branches; ++i) {
      Branch branch = levels_[last]->branches[i];
      const int last_bucket = task_.window->bucket_of_word[index_of(branch.candidate) / kWordBits];
      for (int depth = last; depth >= 0; --depth) {
        const int bit = index_of(branch.candidate);
        prefix[depth] = task_.window->members[bit / kWordBits][bit % kWordBits];
        if (depth > 0) branch = levels_[depth]->origins[index_of(branch.node)];
      }
      if (!(*task_.sink)(std::span(prefix).first(last + 1), last_bucket)) return false;
    }
    return true;
  }

  WindowTask task_;
  Neighbours neighbours_;
  std::vector<std::unique_ptr<Level>> levels_;
};

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
