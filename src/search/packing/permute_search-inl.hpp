// The search through a window on processors that can permute 64 bytes at once. It has the same tree as
// set_search-inl.hpp, but tests 64 nodes with each instruction (see permute_nodes-inl.hpp).
//
// A list of nodes goes through four stages: sift() drops those that cannot meet their deadlines,
// find_branching() finds the words from which the others can take their next array, and for each such word
// list_planes() and take_lowest_bits() make the list of children. Only the target AVX3_DL compiles this file.
#pragma once

#include <cstring>
#include <utility>

#include "packing/permute_nodes-inl.hpp"
#include "packing/vector_kernel.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

/// The search takes at most this many arrays. Deeper nodes are so few that the caller finishes them.
constexpr int kMostTaken = 7;

/// The lists of the nodes that have taken `Taken` arrays.
template <int Taken>
struct PermuteLevel {
  /// An unfinished node stands for one or more siblings whose last arrays lie in the same plane. In place of
  /// its last array it has the bit number at which the plane starts, and one extra byte holds their bits.
  NodeList<Taken + 1> listed;
  NodeList<Taken> sifted;
  /// For each word and each vector of nodes, those that can take their next array from that word.
  NodeMask branching[kMaxWords][kMostFinished / kVectorNodes];
  /// Those nodes, for the word whose children are being made.
  NodeList<Taken> parents;
};

template <class Sequence>
struct PermuteLevels;
template <int... Index>
struct PermuteLevels<std::integer_sequence<int, Index...>> : PermuteLevel<Index + 1>... {};

class WindowSearch {
 public:
  static constexpr bool kUsesBytePermutes = true;

  bool run(const WindowTask& task) {
    task_ = task;
    const Window& window = *task.window;
    tables_.reset(window);
    hn::Store(hn::Iota(kBytes, 0), kBytes, level<1>().listed.bits[0]);
    for (int word = window.first_word[window.deadlines[0]]; word < window.words; ++word) {
      words_[0] = word;
      if (!search<1>(static_cast<int>(window.members[word].size()))) return false;
    }
    return true;
  }

 private:
  template <int Taken>
  PermuteLevel<Taken>& level() {
    return levels_;
  }

  template <int Taken>
  [[nodiscard]] HWY_INLINE Neighbourhoods<Taken> neighbourhoods() const {
    Neighbourhoods<Taken> neighbours;
    HWY_UNROLL(8)
    for (int i = 0; i < Taken; ++i) neighbours[i] = neighbours_[i];
    return neighbours;
  }

  /// Searches below the first `count` nodes of the level's list, whose arrays come from `words_`.
  template <int Taken>
  bool search(int count) {
    COSTAS_ENSURE(count <= kMostFinished);
    COSTAS_ASSERT(task_.window->bucket_of_word[words_[Taken - 1]] <= task_.window->deadlines[Taken - 1]);
    if (!task_.count_steps(count)) return false;
    const Window& window = *task_.window;
    PermuteLevel<Taken>& here = level<Taken>();
    if (Taken == window.arrays) return report<Taken>(here.listed, count);
    neighbours_[Taken - 1] = tables_.neighbours_of(words_[Taken - 1]);
    if constexpr (Taken == kMostTaken) {
      return report<Taken>(here.sifted, sift<Taken>(count, window.buckets - 1));
    } else {
      const auto [sift_bucket, last_bucket] = window.lookahead(Taken, count);
      if (sift_bucket < last_bucket)
        return expand<Taken>(here.sifted, sift<Taken>(count, sift_bucket), last_bucket);
      return expand<Taken>(here.listed, count, last_bucket);
    }
  }

  /// Searches the children of the list's nodes, those of one word at a time.
  template <int Taken, class List>
  bool expand(const List& list, int count, int last_bucket) {
    if (count == 0) return true;
    PermuteLevel<Taken>& here = level<Taken>();
    for (WordMask words = find_branching<Taken>(list, count, last_bucket); words != 0; words &= words - 1) {
      const int word = words_[Taken] = std::countr_zero(words);
      COSTAS_ASSERT(word < words_[Taken - 1]);  // later buckets have lower words
      std::size_t parents = 0;
      for (int first = 0; first < count; first += kVectorNodes) {
        parents = here.parents.append(list.template load<Taken>(first),
                                      here.branching[word][first / kVectorNodes], parents);
      }
      if (!search_children<Taken>(static_cast<int>(parents))) return false;
    }
    return true;
  }

  /// Makes and searches the parents' children, as many at a time as their list holds.
  template <int Taken>
  bool search_children(int parents) {
    auto& children = level<Taken + 1>().listed;
    std::size_t end = 0;
    for (int first = 0; first < parents || end > 0;) {
      end = list_planes<Taken>(first, parents, end);
      COSTAS_ENSURE(end <= kMostUnfinished);
      const std::size_t finished = take_lowest_bits<Taken>(end);
      if (!search<Taken + 1>(static_cast<int>(finished))) return false;
      end -= finished;
      if (end == 0) continue;
      for (std::uint8_t* bytes : children.bits) std::memmove(bytes, bytes + finished, end);
    }
    return true;
  }

  /// Stage 1. Keeps in `sifted` the nodes that can meet the deadlines up to this bucket, and returns how
  /// many.
  template <int Taken>
  HWY_NOINLINE int sift(int count, int last_bucket) {
    const Window& window = *task_.window;
    const auto neighbours = neighbourhoods<Taken>();
    const int own_bucket = window.bucket_of_word[words_[Taken - 1]];
    std::size_t kept = 0;
    for_each_few_vectors<Taken>(count, [&]<int Width>(int first) COSTAS_INLINE_LAMBDA {
      DeadlineTest<Taken, Width> nodes(window, tables_, neighbours, level<Taken>().listed, first,
                                       last_bucket);
      for (int bucket = last_bucket; bucket > own_bucket; --bucket) nodes.pass_bucket(bucket);
      HWY_UNROLL(4)
      for (int v = 0; v < Width; ++v) {
        const NodeMask viable = nodes.unplaced_at_most(v, 0) & first_bits(count - first - v * kVectorNodes);
        kept = level<Taken>().sifted.append(nodes.vectors[v], viable, kept);
      }
    });
    return static_cast<int>(kept);
  }

  /// Stage 2. Fills `branching`, and returns the words on which some node branches. A node may take its next
  /// array from a bucket if the later buckets, up to `last_bucket`, have room for the arrays due in them.
  template <int Taken, class List>
  HWY_NOINLINE WordMask find_branching(const List& list, int count, int last_bucket) {
    const Window& window = *task_.window;
    const auto neighbours = neighbourhoods<Taken>();
    const int own_bucket = window.bucket_of_word[words_[Taken - 1]];
    const int deadline = window.deadlines[Taken];
    WordMask words = 0;
    for_each_few_vectors<Taken>(count, [&]<int Width>(int first) COSTAS_INLINE_LAMBDA {
      DeadlineTest<Taken, Width> nodes(window, tables_, neighbours, list, first, last_bucket);
      for (int bucket = last_bucket; bucket > deadline; --bucket) nodes.pass_bucket(bucket);
      for (int bucket = deadline; bucket > own_bucket; --bucket) {
        NodeMask has_room[Width];
        HWY_UNROLL(4)
        for (int v = 0; v < Width; ++v)
          has_room[v] = nodes.unplaced_at_most(v, 1) & first_bits(count - first - v * kVectorNodes);
        nodes.pass_bucket(bucket, [&](int word, int v, ByteVector any) COSTAS_INLINE_LAMBDA {
          const NodeMask branching = has_room[v] & not_zero(any);
          level<Taken>().branching[word][first / kVectorNodes + v] = branching;
          words |= WordMask{branching != 0} << word;
        });
      }
    });
    return words;
  }

  /// Stage 3. Starts an unfinished child for each plane of `words_[Taken]` in which a parent has candidates,
  /// until the list is long. Advances `first` past the parents used, and returns the list's new end.
  template <int Taken>
  HWY_NOINLINE std::size_t list_planes(int& first, int parents, std::size_t end) {
    auto& children = level<Taken + 1>().listed;
    const auto neighbours = neighbourhoods<Taken>();
    const std::size_t first_plane = tables_.first_plane(words_[Taken]);
    const std::size_t end_plane = tables_.first_plane(words_[Taken] + 1);
    int next = first;
    for (; next < parents && end < kLongList; next += kVectorNodes) {
      const NodeVector<Taken> nodes = level<Taken>().parents.template load<Taken>(next);
      const NodeMask present = first_bits(parents - next);
      ByteVector first_bit = hn::Zero(kBytes);
      for (std::size_t plane = first_plane; plane < end_plane; ++plane) {
        const ByteVector candidates = nodes.candidates(neighbours, plane, hn::Zero(kBytes));
        const NodeMask chosen = _mm512_mask_test_epi8_mask(present, candidates.raw, candidates.raw);
        hn::StoreU(first_bit, kBytes, &children.bits[Taken][end]);
        store_chosen(candidates, chosen, &children.bits[Taken + 1][end]);
        end = children.append(nodes, chosen, end);
        first_bit = first_bit + hn::Set(kBytes, kPlaneBits);
      }
    }
    first = next;
    return end;
  }

  /// Stage 4. Finishes each child by giving it the lowest of its bits. If it has more, an unfinished sibling
  /// with those goes to the end of the list. Returns how many are finished: all, up to kMostFinished.
  template <int Taken>
  HWY_NOINLINE std::size_t take_lowest_bits(std::size_t& list_end) {
    auto& children = level<Taken + 1>().listed;
    // This matrix maps a byte with one bit set to the number of that bit.
    const ByteVector number_of_bit = in_every_word(0xaaccf00000000000);
    std::size_t finished = 0;
    std::size_t end = list_end;
    while (finished < std::min<std::size_t>(end, kMostFinished)) {
      // The bound is fixed for the inner loop, so that no turn waits for the siblings of the turn before.
      const std::size_t bound = std::min<std::size_t>(end, kMostFinished);
      for (std::size_t first = finished; first < bound; first += kVectorNodes) {
        auto nodes = children.template load<Taken + 2>(first);
        const NodeMask present = first_bits(static_cast<int>(bound - first));
        const ByteVector first_bit = nodes.bits[Taken];
        const ByteVector bits = nodes.bits[Taken + 1];
        const ByteVector others = nodes.bits[Taken + 1] = bits & (bits - hn::Set(kBytes, 1));
        const ByteVector lowest = hn::IfThenElseZero(hn::Mask<decltype(kBytes)>{present},
                                                     times_matrix(bits ^ others, number_of_bit));
        hn::StoreU(first_bit + lowest, kBytes, &children.bits[Taken][first]);
        end = children.append(nodes, not_zero(others) & present, end);
      }
      finished = bound;
    }
    list_end = end;
    return finished;
  }

  /// Gives the sink the arrays of each node.
  template <int Taken, class List>
  bool report(const List& list, int count) {
    std::array<ArrayId, Taken> prefix{};
    for (int node = 0; node < count; ++node) {
      for (int i = 0; i < Taken; ++i) prefix[i] = task_.window->members[words_[i]][list.bits[i][node]];
      if (!(*task_.sink)(prefix, task_.window->bucket_of_word[words_[Taken - 1]])) return false;
    }
    return true;
  }

  WindowTask task_;
  /// For each array taken so far, its word and that word's neighbours.
  std::array<int, kMostTaken> words_{};
  Neighbourhoods<kMostTaken> neighbours_{};
  PermuteTables tables_;
  PermuteLevels<std::make_integer_sequence<int, kMostTaken>> levels_;
};

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
