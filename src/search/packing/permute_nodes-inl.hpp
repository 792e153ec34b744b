// Lists of nodes for the search by byte permutes, and the test of their deadlines.
//
// No set is ever stored. A node is just the bit numbers of its arrays, and the nodes that took theirs from
// the same words form a list, kept as one byte string for each array. One permute then fetches a plane of the
// neighbours of 64 nodes' arrays, and the AND over their arrays is that plane of their candidates.
#if defined(COSTAS_PACKING_PERMUTE_NODES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef COSTAS_PACKING_PERMUTE_NODES_INL
#undef COSTAS_PACKING_PERMUTE_NODES_INL
#else
#define COSTAS_PACKING_PERMUTE_NODES_INL
#endif

#include "packing/permute_tables-inl.hpp"

#if HWY_TARGET == HWY_AVX3_DL
HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

/// A list is searched once it has this many nodes: it is long enough to hide the ends of the loops.
constexpr int kLongList = 4096;
constexpr int kListRoom = 3 * kLongList + 13 * kWordBits;

/// A bit for each of 64 nodes.
using NodeMask = std::uint64_t;
HWY_INLINE NodeMask not_zero(ByteVector bytes) { return _mm512_test_epi8_mask(bytes.raw, bytes.raw); }

/// For each array of a list's nodes, the neighbours of its word.
template <int Taken>
using Neighbourhoods = std::array<const ByteVector*, Taken>;

/// 64 nodes that have taken `Taken` arrays.
template <int Taken>
struct NodeVector {
  ByteVector bits[Taken];

  /// One plane of their candidates, ORed into `any`. It is arranged to take the fewest three-input
  /// operations.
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

/// `Room` strings of bytes. Those past a node's arrays are scratch.
template <int Room>
struct NodeList {
  template <int Taken>
  [[nodiscard]] HWY_INLINE NodeVector<Taken> load(std::size_t first) const {
    NodeVector<Taken> nodes;
    HWY_UNROLL(8)
    for (int i = 0; i < Taken; ++i) nodes.bits[i] = hn::LoadU(kBytes, &bits[i][first]);
    return nodes;
  }

  /// Writes the chosen nodes from `end` on, and junk after them. Returns the new end.
  template <int Taken>
  HWY_INLINE std::size_t append(const NodeVector<Taken>& nodes, NodeMask chosen, std::size_t end) {
    HWY_UNROLL(8)
    for (int i = 0; i < Taken; ++i) store_chosen(nodes.bits[i], chosen, &bits[i][end]);
    return end + std::popcount(chosen);
  }

  alignas(64) std::uint8_t bits[Room][kListRoom];
};

/// `Width` vectors of nodes, on their way through the buckets from the last one back. A live bucket goes to
/// the latest array that may have it, which leaves the most room for the rest.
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
      vectors[v] = list.template load<Taken>(first + v * kWordBits);
      unplaced_[v] = hn::Set(kBytes, window.due_before[last_bucket + 1]);
    }
  }

  HWY_INLINE void pass_bucket(int bucket) {
    ByteVector any[Width];
    find_candidates(window_.first_word[bucket], window_.first_word[bucket - 1], any);
    place(bucket, any);
  }

  /// Also shows `visit(word, nodes, any)` which nodes have candidates in each word of the bucket.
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

  /// The nodes of a nodes that have no more than this many arrays still without a bucket.
  [[nodiscard]] HWY_INLINE NodeMask unplaced_at_most(int nodes, int arrays) const {
    return (unplaced_[nodes] < hn::Set(kBytes, Taken + arrays + 1)).raw;
  }

  NodeVector<Taken> vectors[Width];

 private:
  /// `any` is not zero for the nodes that have a candidate in these words.
  HWY_INLINE void find_candidates(int first_word, int end_word, ByteVector (&any)[Width]) const {
    HWY_UNROLL(4)
    for (int v = 0; v < Width; ++v) any[v] = hn::Zero(kBytes);
    std::size_t plane = tables_.first_plane(first_word);
    const std::size_t end = tables_.first_plane(end_word);
    do {
      HWY_UNROLL(4)
      for (int v = 0; v < Width; ++v) any[v] = vectors[v].candidates(neighbours_, plane, any[v]);
    } while (++plane < end);
  }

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
  /// The arrays without a bucket, those already taken included.
  ByteVector unplaced_[Width];
};

/// Calls `body<Width>(first)` over a list. Wide stretches share their loads and the ends of their loops.
template <int Taken, class Body>
HWY_INLINE void for_each_few_vectors(int count, const Body& body) {
  constexpr int kWide = Taken <= 4 ? 4 : 2;  // as many as the registers hold
  int first = 0;
  for (; count - first > (kWide - 1) * kWordBits; first += kWide * kWordBits)
    body.template operator()<kWide>(first);
  for (; first < count; first += kWordBits) body.template operator()<1>(first);
}

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
