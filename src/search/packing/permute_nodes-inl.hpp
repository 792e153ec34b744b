// Lists of nodes for the search by byte permutes, and the test of their deadlines.
//
// No set of candidates is ever stored. A list holds nodes whose i-th arrays all come from one word, for each
// i, so a node is just the bit numbers of its arrays within those words. The list keeps them as one string of
// bytes for each i. One permute then looks up a plane of the neighbours of the i-th arrays of 64 nodes, and
// the AND over all i is that plane of the nodes' candidates.
#pragma once

#include "packing/permute_tables-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

/// The nodes that one vector holds, at a byte each.
constexpr int kVectorNodes = kVectorBytes;

// A list of children is filled in two stages (see permute_search-inl.hpp). list_planes() starts children
// until there are kLongList, enough for the ends of loops to cost little. It handles a whole vector of
// parents at a time, each of which can start a child in every plane of a word.
constexpr int kLongList = 4096;
constexpr int kMostUnfinished = kLongList + kVectorNodes * kWordPlanes;
// take_lowest_bits() then finishes up to kMostFinished children. Each adds at most one unfinished sibling, so
// the number of those never grows.
constexpr int kMostFinished = 2 * kLongList;
/// The last term is for a vector that is written at the very end.
constexpr int kListRoom = kMostFinished + kMostUnfinished + kVectorNodes;

/// A bit for each of 64 nodes.
using NodeMask = std::uint64_t;
HWY_INLINE NodeMask not_zero(ByteVector bytes) { return _mm512_test_epi8_mask(bytes.raw, bytes.raw); }

/// For each i, the table of neighbours of the word from which a list's nodes took their i-th arrays.
template <int Taken>
using Neighbourhoods = std::array<const ByteVector*, Taken>;

/// 64 nodes that have taken `Taken` arrays.
template <int Taken>
struct NodeVector {
  ByteVector bits[Taken];

  /// Returns `any` ORed with one plane of their candidates. The last array is kept apart so that its AND and
  /// the OR become one instruction.
  [[nodiscard]] HWY_INLINE ByteVector candidates(const Neighbourhoods<Taken>& neighbours, std::size_t plane,
                                                 ByteVector any) const {
    const ByteVector last = look_up(neighbours[Taken - 1][plane], bits[Taken - 1]);
    if constexpr (Taken == 1) return any | last;
    ByteVector common = look_up(neighbours[0][plane], bits[0]);
    HWY_UNROLL(8)
    for (int i = 1; i < Taken - 1; ++i) common = common & look_up(neighbours[i][plane], bits[i]);
    return hn::OrAnd(any, common, last);
  }
};

/// Node j has the bit numbers bits[0][j], bits[1][j] and so on.
template <int Strings>
struct NodeList {
  template <int Taken>
  [[nodiscard]] HWY_INLINE NodeVector<Taken> load(std::size_t first) const {
    COSTAS_ASSERT(first + kVectorNodes <= kListRoom);
    NodeVector<Taken> nodes;
    HWY_UNROLL(8)
    for (int i = 0; i < Taken; ++i) nodes.bits[i] = hn::LoadU(kBytes, &bits[i][first]);
    return nodes;
  }

  /// Writes the chosen nodes from `end` on, and junk after them. Returns the new end.
  template <int Taken>
  HWY_INLINE std::size_t append(const NodeVector<Taken>& nodes, NodeMask chosen, std::size_t end) {
    COSTAS_ASSERT(end + kVectorNodes <= kListRoom);
    HWY_UNROLL(8)
    for (int i = 0; i < Taken; ++i) store_chosen(nodes.bits[i], chosen, &bits[i][end]);
    return end + std::popcount(chosen);
  }

  alignas(64) std::uint8_t bits[Strings][kListRoom];
};

/// Tests whether `Width` vectors of nodes can still meet their deadlines. It goes through the buckets from
/// the last one back, and places in each live bucket the latest unplaced array whose deadline allows it. That
/// leaves the most room for the earlier arrays, so if any way of placing them all exists, this one succeeds.
template <int Taken, int Width>
class DeadlineTest {
 public:
  template <class List>
  HWY_INLINE DeadlineTest(const Window& window, const PermuteTables& tables,
                          const Neighbourhoods<Taken>& neighbours, const List& list, int first,
                          int last_bucket)
      : window_(window), tables_(tables), neighbours_(neighbours) {
    HWY_UNROLL(4)
    for (int v = 0; v < Width; ++v) {
      vectors[v] = list.template load<Taken>(first + v * kVectorNodes);
      unplaced_[v] = hn::Set(kBytes, window.due_before[last_bucket + 1]);
    }
  }

  /// Moves back over one bucket, which is never the first.
  HWY_INLINE void pass_bucket(int bucket) {
    ByteVector any[Width];
    find_candidates(window_.first_word[bucket], window_.first_word[bucket - 1], any);
    place(bucket, any);
  }

  /// The same, and calls `visit(word, v, any)` for each word of the bucket and each vector v. The bytes of
  /// `any` are non-zero for the nodes that have a candidate in that word.
  template <class Visit>
  HWY_INLINE void pass_bucket(int bucket, const Visit& visit) {
    ByteVector any[Width];
    HWY_UNROLL(4)
    for (int v = 0; v < Width; ++v) any[v] = hn::Zero(kBytes);
    for (int word = window_.first_word[bucket]; word < window_.first_word[bucket - 1]; ++word) {
      ByteVector in_word[Width];
      find_candidates(word, word + 1, in_word);
      HWY_UNROLL(4)
      for (int v = 0; v < Width; ++v) {
        visit(word, v, in_word[v]);
        any[v] = any[v] | in_word[v];
      }
    }
    place(bucket, any);
  }

  /// The nodes of vector v that have at most this many arrays left to place.
  [[nodiscard]] HWY_INLINE NodeMask unplaced_at_most(int v, int arrays) const {
    return (unplaced_[v] < hn::Set(kBytes, Taken + arrays + 1)).raw;
  }

  NodeVector<Taken> vectors[Width];

 private:
  /// `any` is not zero for the nodes that have a candidate in these words.
  HWY_INLINE void find_candidates(int first_word, int end_word, ByteVector (&any)[Width]) const {
    HWY_UNROLL(4)
    for (int v = 0; v < Width; ++v) any[v] = hn::Zero(kBytes);
    std::size_t plane = tables_.first_plane(first_word);
    const std::size_t end = tables_.first_plane(end_word);
    COSTAS_ASSERT(plane < end);
    do {
      HWY_UNROLL(4)
      for (int v = 0; v < Width; ++v) any[v] = vectors[v].candidates(neighbours_, plane, any[v]);
    } while (++plane < end);
  }

  /// Places one more array for the nodes in which the bucket is live, unless all that are left are due
  /// earlier.
  HWY_INLINE void place(int bucket, const ByteVector (&any)[Width]) {
    const ByteVector due_earlier = hn::Set(kBytes, window_.due_before[bucket]);
    HWY_UNROLL(4)
    for (int v = 0; v < Width; ++v) {
      unplaced_[v] =
          hn::Max(hn::SaturatedSub(unplaced_[v], hn::Min(any[v], hn::Set(kBytes, 1))), due_earlier);
    }
  }

  const Window& window_;
  const PermuteTables& tables_;
  const Neighbourhoods<Taken> neighbours_;
  /// For each node, how many arrays are not yet placed. The `Taken` that it already has are counted too.
  ByteVector unplaced_[Width];
};

/// Calls `body<Width>(first)` for consecutive runs of `Width` vectors of a list. The vectors of one run share
/// the loads of the tables and the ends of the loops, so runs are as wide as the registers allow.
template <int Taken, class Body>
HWY_INLINE void for_each_few_vectors(int count, const Body& body) {
  constexpr int kWide = Taken <= 4 ? 4 : 2;
  int first = 0;
  for (; count - first > (kWide - 1) * kVectorNodes; first += kWide * kVectorNodes)
    body.template operator()<kWide>(first);
  for (; first < count; first += kVectorNodes) body.template operator()<1>(first);
}

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
