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
#include <utility>
#include <vector>

#include "packing/branches-inl.hpp"
#include "packing/deadlines-inl.hpp"
#include "packing/neighbours-inl.hpp"
#include "packing/vector_kernel.hpp"
#include "packing/word_masks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

/// The most nodes in a batch: enough for the ends of loops to cost little, and few enough for the sets of two
/// depths to stay in the second-level cache.
constexpr int kBatch = 512;
/// Branches are tested as soon as this many have been listed.
constexpr int kEnoughBranches = 8 * kBatch;
/// They are listed a word at a time, and in one word every node may have a branch for every bit.
constexpr int kMostBranchesInWord = kBatch * kWordBits;
/// Lists are read and written in whole vectors, and so have this much room after their ends.
constexpr int kOverrun = kMasksTested;
constexpr int kMostBranches = kEnoughBranches + kMostBranchesInWord + kOverrun;

/// A batch of nodes that have all taken the same number of arrays, and the work on their branches.
struct Level {
  int nodes = 0;
  /// A set is right only in the words of the buckets after that of the node's last array. Nothing reads the
  /// others but an AND with zeroes.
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
    const WordMask all_words = ~WordMask{0} >> (kMaxWords - window.words);
    const WordMask first_words[kVectorEntries] = {window.words_by_deadline[0] & all_words};
    top.nodes = 1;
    top.branch_words = first_words;
    for (int word = 0; word < kMaxWords; ++word) *top.sets.at(0, word) = window.member_bits(word);
    return search(0);
  }

 private:
  /// Searches below every node of the level.
  bool search(int depth) {
    Level& level = *levels_[depth];
    const Window& window = *task_.window;
    int listed = 0;
    for (WordMask words = union_of(level.branch_words, level.nodes); words != 0;) {
      const int word = std::countr_zero(words);
      words &= words - 1;
      COSTAS_ENSURE(listed + level.nodes * kWordBits + kOverrun <= kMostBranches);
      const int first = std::exchange(listed, list_branches(level, word, listed));
      // It grows with the word, so the latest length also serves the branches listed before.
      const int length = window.words_after(window.bucket_of_word[word]);
      if (depth + 1 < window.arrays) {
        neighbours_.prepare(word);
        with_length(length, [&]<int Words>() HWY_ATTR { find_live_words<Words>(level, first, listed); });
      }
      if (listed < kEnoughBranches && words != 0) continue;
      if (!follow_branches(depth, std::exchange(listed, 0), length)) return false;
    }
    return true;
  }

  /// Searches below the first `branches` branches of the level, whose children have at most `length` words.
  bool follow_branches(int depth, int branches, int length) {
    Level& level = *levels_[depth];
    if (!task_.count_steps(branches)) return false;
    if (depth + 1 == task_.window->arrays) return report(depth, branches);
    const int survivors = keep_viable(level, branches, depth + 1);
    COSTAS_ASSERT(survivors <= branches);

    Level& below = *levels_[depth + 1];
    for (int first = 0; first < survivors; first += kBatch) {
      below.nodes = std::min(kBatch, survivors - first);
      below.origins = level.branches + first;
      below.branch_words = level.masks + first;
      with_length(length, [&]<int Words>() HWY_ATTR { make_sets<Words>(level, below); });
      if (!search(depth + 1)) return false;
    }
    return true;
  }

  /// Lists the offsets of the nodes that have branches in a word, and returns their number.
  static HWY_INLINE std::size_t list_nodes(const Level& level, int word, std::uint32_t* out) {
    const WordMask* const branch_words = level.branch_words;
    const EntryVector word_bit = hn::Set(kEntries, WordMask{1} << word);
    EntryVector offsets = hn::ShiftLeft<std::countr_zero(offset_of(1))>(hn::Iota(kEntries, 0));
    std::size_t count = 0;
    for (int node = 0, nodes = level.nodes; node < nodes; node += kVectorEntries) {
      const auto keep = bits_of(kEntries, hn::TestBit(hn::LoadU(kEntries, branch_words + node), word_bit));
      store_kept(kEntries, offsets, keep, out + count);
      count += std::popcount(keep);
      offsets = offsets + hn::Set(kEntries, offset_of(kVectorEntries));
    }
    return count;
  }

  /// Stage 1. Appends the branches that the nodes have in one word, and returns the new length of the list.
  static HWY_NOINLINE int list_branches(Level& level, int word, int listed) {
    alignas(64) std::uint32_t nodes[kBatch + kOverrun];
    alignas(64) std::uint32_t low[kBatch + kOverrun];
    alignas(64) std::uint32_t high[kBatch + kOverrun];
    const std::size_t count = list_nodes(level, word, nodes);
    const Word* words = level.sets.at(0, word);
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < count; ++i) {
      COSTAS_ASSERT(index_of(nodes[i]) < level.nodes && words[nodes[i]] != 0);
      low[i] = static_cast<std::uint32_t>(words[nodes[i]]);
      high[i] = static_cast<std::uint32_t>(words[nodes[i]] >> 32);
    }
    hn::StoreU(hn::Zero(kEntries), kEntries, low + count);
    hn::StoreU(hn::Zero(kEntries), kEntries, high + count);

    const EntryVector first_candidate = hn::Set(kEntries, offset_of(word * kWordBits));
    std::uint32_t* out = as_entries(level.branches) + listed;
    for (std::size_t i = 0; i < count; i += kVectorEntries) {
      const EntryVector entries = hn::ShiftLeft<kNodeShift>(hn::Load(kEntries, nodes + i)) + first_candidate;
      out = list_bits(hn::Load(kEntries, low + i), hn::Load(kEntries, high + i), entries, out);
    }
    return static_cast<int>(out - as_entries(level.branches));
  }

  /// Stage 2. For each branch from `i` up to `end`, the words in which its child would have candidates.
  template <int Words>
  HWY_NOINLINE void find_live_words(Level& level, std::size_t i, std::size_t end) {
    Neighbours::Pool& neighbours = neighbours_.sets();
#if HWY_TARGET == HWY_AVX2
    level.branches[end] = level.branches[i];  // so that an odd branch has a partner
    for (; i < end; i += 2) {
      const Branch* const two = level.branches + i;
      const TwoMasks live = live_words<0, Words>([&](int branch, int word) COSTAS_INLINE_LAMBDA {
        return level.sets.load(two[branch].node, word) & neighbours.load(two[branch].candidate, word);
      });
      level.masks[i] = live[0];
      level.masks[i + 1] = live[1];
    }
#else
    HWY_UNROLL(4)
    for (; i < end; ++i) {
      const std::size_t node = level.branches[i].node;
      const std::size_t candidate = level.branches[i].candidate;
      WordMask live = 0;
      HWY_UNROLL(8)
      for (int word = 0; word < Words; word += kVectorWords) {
        live |= words_in_common(level.sets.load(node, word), neighbours.load(candidate, word)) << word;
      }
      level.masks[i] = live;
    }
#endif
  }

  /// Stage 3. Keeps the branches whose children can still meet every deadline, and turns their live words
  /// into the words on which they will branch for the array `next`.
  HWY_NOINLINE int keep_viable(Level& level, int branches, int next) {
    // Zeroes after the end, so that the last vector keeps no entry that is not a branch.
    std::fill_n(level.masks + branches, kMasksTested, 0);
    for (int i = 0; i < branches; i += kMasksTested) keep_branch_words(*task_.window, next, level.masks + i);
    std::size_t kept = 0;
    for (std::size_t i = 0, end = branches; i < end; i += kVectorEntries) {
      const EntryVector branch_words = hn::Load(kEntries, level.masks + i);
      const auto keep = nonzero_lanes(branch_words);
      store_kept(kEntries, hn::Load(kEntries, as_entries(level.branches) + i), keep,
                 as_entries(level.branches) + kept);
      store_kept(kEntries, branch_words, keep, level.masks + kept);
      kept += std::popcount(keep);
    }
    // Likewise for the next level, which reads these masks a vector at a time.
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
