// The innermost search on processors that can permute 64 bytes at once, where it is several times as fast as
// set_search-inl.hpp. The tree is the same.
//
// No set is ever stored. A node is just the bit numbers of its arrays, and the nodes that took theirs from
// the same words form a list, kept as one byte string for each array. One permute then fetches a plane of the
// neighbours of 64 nodes' arrays, and the AND over their arrays is that plane of their candidates.
#if defined(COSTAS_PACKING_PERMUTE_SEARCH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef COSTAS_PACKING_PERMUTE_SEARCH_INL
#undef COSTAS_PACKING_PERMUTE_SEARCH_INL
#else
#define COSTAS_PACKING_PERMUTE_SEARCH_INL
#endif

#include <bit>

#include "packing/permute_tables-inl.hpp"
#include "packing/vector_kernel.hpp"

#if HWY_TARGET == HWY_AVX3_DL
HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

inline int env(const char* n, int d) {
  auto* p = getenv(n);
  return p ? atoi(p) : d;
}
static const int kSparse = env("SPARSE", 60), kLook = env("LOOK", 2);

/// Deeper nodes are so few that the caller finishes them.
constexpr int kMostTaken = 7;
/// A list is searched once it has this many nodes: it is long enough to hide the ends of the loops.
constexpr int kLongList = 4096;
constexpr int kListRoom = 3 * kLongList + 5 * kWordBits;

/// A bit for each of 64 nodes.
using NodeMask = std::uint64_t;
HWY_INLINE NodeMask first_nodes(int count) { return _bzhi_u64(~NodeMask{0}, std::min(count, kWordBits)); }
HWY_INLINE NodeMask not_zero(ByteVector bytes) { return _mm512_test_epi8_mask(bytes.raw, bytes.raw); }

/// Nodes that have taken `Taken` arrays.
template <int Taken>
struct NodeList {
  /// 64 consecutive nodes.
  struct Group {
    ByteVector bits[Taken];

    /// One plane of their candidates.
    [[nodiscard]] HWY_INLINE ByteVector candidates(const ByteVector* const* neighbours,
                                                   std::size_t plane) const {
      ByteVector common = look_up(neighbours[0][plane], bits[0]);
      HWY_UNROLL(8)
      for (int i = 1; i < Taken; ++i) common = common & look_up(neighbours[i][plane], bits[i]);
      return common;
    }
  };

  [[nodiscard]] HWY_INLINE Group load(std::size_t first) const {
    Group group;
    HWY_UNROLL(8)
    for (int i = 0; i < Taken; ++i) group.bits[i] = hn::LoadU(kBytes, &bits[i][first]);
    return group;
  }

  /// Writes the chosen nodes from `end` on, and junk after them. Returns the new end.
  HWY_INLINE int append(const Group& group, NodeMask chosen, int end) {
    HWY_UNROLL(8)
    for (int i = 0; i < Taken; ++i) {
      // The zeroing form makes Zen 4 and 5 wait for the register's old value.
      _mm512_storeu_si512(&bits[i][end],
                          _mm512_mask_compress_epi8(group.bits[i].raw, chosen, group.bits[i].raw));
    }
    return end + std::popcount(chosen);
  }

  alignas(64) std::uint8_t bits[Taken][kListRoom];
};

/// For each plane and each bit number, the bits of the plane from that number on.
struct alignas(64) BitsFrom {
  constexpr BitsFrom() {
    for (int plane = 0; plane < kWordPlanes; ++plane) {
      for (int bit = 0; bit < kWordBits; ++bit)
        bytes[plane][bit] = ~Word{0} << bit >> plane * kPlaneBits & 0xff;
    }
  }
  std::uint8_t bytes[kWordPlanes][kWordBits] = {};
};
constexpr BitsFrom kBitsFrom;

template <int Taken>
struct PermuteLevel {
  NodeList<Taken> listed;
  NodeList<Taken> sifted;
  /// For each word and each group of nodes, those that branch on that word.
  NodeMask branching[kMaxWords][kListRoom / kWordBits];
};

template <class Sequence>
struct PermuteLevels;
template <int... Index>
struct PermuteLevels<std::integer_sequence<int, Index...>> : PermuteLevel<Index + 1>... {};

class PermuteSearch {
 public:
  bool run(const ArrayTable& table, const Node& node, const PrefixSink& sink, std::uint64_t& steps) {
    const Window window(node);
    window_ = &window;
    sink_ = &sink;
    steps_ = &steps;
    tables_.reset(table, node.line, window);
    for (int lane = 0, due = 0; lane <= window.lanes; ++lane) {
      due_before_[lane] = due;
      if (due < window.arrays && node.deadlines[due] == lane) ++due;
    }
    deadlines_ = node.deadlines.data();
    double size = 0;
    for (Lane l : node.lanes) size += l.size();
    size /= node.lanes.size();
    sparse_from_ = 0;
    for (double f = 3.2; size * 100 > kSparse; size /= f, f *= 1.12) ++sparse_from_;

    hn::Store(hn::Iota(kBytes, 0), kBytes, level<1>().listed.bits[0]);
    for (int word = window.words - 1; word >= window.first_word[node.deadlines[0]]; --word) {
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

  /// Searches below the first `count` nodes of the level's list, whose arrays come from `words_`.
  template <int Taken>
  bool search(int count) {
    *steps_ += count;
    const NodeList<Taken>* list = &level<Taken>().listed;
    if (Taken == window_->arrays) return report(*list, count);
    neighbours_[Taken - 1] = tables_.neighbours_of(words_[Taken - 1]);

    if constexpr (Taken == kMostTaken) {
      return report(level<Taken>().sifted, sift<Taken>(count, window_->lanes - 1));
    } else {
      // Where few nodes will survive, the nearest lanes alone are a cheap way to be rid of most.
      if (Taken >= sparse_from_ && Taken + kLook < window_->arrays && count > kWordBits) {
        count = sift<Taken>(count, deadlines_[Taken + kLook - 1]);
        list = &level<Taken>().sifted;
      }
      for (WordMask words = find_branching(*list, count); words != 0; words &= words - 1) {
        words_[Taken] = std::countr_zero(words);
        if (!branch(*list, count)) return false;
      }
      return true;
    }
  }

  /// Lists and searches the children that take their next array from `words_[Taken]`.
  template <int Taken>
  bool branch(const NodeList<Taken>& parents, int count) {
    const NodeMask* branching = level<Taken>().branching[words_[Taken]];
    NodeList<Taken + 1>& children = level<Taken + 1>().listed;
    int waiting = 0;
    for (int first = 0; first < count || waiting > 0;) {
      for (; first < count && waiting < kLongList; first += kWordBits) {
        // For now a child's last byte is the bit from which to look for its array.
        const auto group = parents.load(first);
        typename NodeList<Taken + 1>::Group copies;
        HWY_UNROLL(8)
        for (int i = 0; i < Taken; ++i) copies.bits[i] = group.bits[i];
        copies.bits[Taken] = hn::Zero(kBytes);
        waiting = children.append(copies, branching[first / kWordBits], waiting);
      }
      int end = waiting;
      const int done = take_arrays<Taken>(children, end);
      if (!search<Taken + 1>(done)) return false;
      waiting = end - done;
      for (int i = 0; i <= Taken && waiting > 0; ++i)
        std::memmove(children.bits[i], &children.bits[i][done], waiting);
    }
    return true;
  }

  /// Gives each child its parent's next candidate, and queues a sibling at the end if there are more. Returns
  /// how many children are done, which is all unless the list ran out of room.
  template <int Taken>
  HWY_NOINLINE int take_arrays(NodeList<Taken + 1>& children, int& end_out) {
    const int first_plane = tables_.first_plane(words_[Taken]);
    const int planes = tables_.first_plane(words_[Taken] + 1) - first_plane;
    const ByteVector* neighbours[Taken];
    HWY_UNROLL(8)
    for (int i = 0; i < Taken; ++i) neighbours[i] = neighbours_[i] + first_plane;
    const ByteVector bit_number = in_every_word(0xaaccf00000000000);  // of a one-hot byte
    const ByteVector one = hn::Set(kBytes, 1);

    int done = 0;
    int end = end_out;
    while (done < end && done < 2 * kLongList) {
      // The inner loop's bound is fixed, so that no load waits for the previous group's count.
      const int stop = std::min(end, 2 * kLongList);
      for (int first = done; first < stop; first += kWordBits) {
        auto group = children.load(first);
        typename NodeList<Taken>::Group parents;
        HWY_UNROLL(8)
        for (int i = 0; i < Taken; ++i) parents.bits[i] = group.bits[i];

        ByteVector lowest_byte = hn::Zero(kBytes);
        ByteVector lowest_start = hn::Zero(kBytes);
        ByteVector start = hn::Set(kBytes, planes * kPlaneBits);
        ByteVector left = hn::Zero(kBytes);
        for (std::size_t plane = planes; plane-- > 0;) {
          const ByteVector byte = parents.candidates(neighbours, plane) &
                                  look_up(hn::Load(kBytes, kBitsFrom.bytes[plane]), group.bits[Taken]);
          const hn::Mask<decltype(kBytes)> found{not_zero(byte)};
          start = start - hn::Set(kBytes, kPlaneBits);
          lowest_byte = hn::IfThenElse(found, byte, lowest_byte);
          lowest_start = hn::IfThenElse(found, start, lowest_start);
          left = left + hn::PopulationCount(byte);
        }
        const ByteVector bit =
            lowest_start + times_matrix(hn::AndNot(lowest_byte - one, lowest_byte), bit_number);
        const NodeMask present = first_nodes(stop - first);
        _mm512_storeu_si512(&children.bits[Taken][first],
                            _mm512_mask_mov_epi8(group.bits[Taken].raw, present, bit.raw));
        group.bits[Taken] = bit + one;
        end = children.append(group, (left > one).raw & present, end);
      }
      done = stop;
    }
    end_out = end;
    return done;
  }

  /// Not zero for the nodes that have a candidate in these words.
  template <class Group>
  HWY_INLINE ByteVector any_candidate(const Group& group, const ByteVector* const* neighbours, int first_word,
                                      int end_word) const {
    ByteVector any = hn::Zero(kBytes);
    std::size_t plane = tables_.first_plane(first_word);
    const std::size_t end = tables_.first_plane(end_word);
    do {
      any = any | group.candidates(neighbours, plane);
    } while (++plane < end);
    return any;
  }

  /// From the last lane back, a live lane goes to the latest array that may have it. That leaves the most
  /// room for the rest. `unplaced` counts the arrays still without a lane, those already taken included.
  HWY_INLINE ByteVector place_in_lane(ByteVector unplaced, ByteVector any, int lane) const {
    return hn::Max(hn::SaturatedSub(unplaced, hn::Min(any, hn::Set(kBytes, 1))),
                   hn::Set(kBytes, due_before_[lane]));
  }

  /// Copies to `sifted` the nodes that can meet the deadlines up to this lane, and returns how many.
  template <int Taken>
  HWY_NOINLINE int sift(int count, int last_lane) {
    const Window& window = *window_;
    const ByteVector* neighbours[Taken];
    HWY_UNROLL(8)
    for (int i = 0; i < Taken; ++i) neighbours[i] = neighbours_[i];
    const int own_lane = window.lane_of_word[words_[Taken - 1]];
    int kept = 0;
    for (int first = 0; first < count; first += kWordBits) {
      const auto group = level<Taken>().listed.load(first);
      ByteVector unplaced = hn::Set(kBytes, due_before_[last_lane + 1]);
      for (int lane = last_lane; lane > own_lane; --lane) {
        unplaced = place_in_lane(
            unplaced, any_candidate(group, neighbours, window.first_word[lane], window.first_word[lane - 1]),
            lane);
      }
      const NodeMask viable = (unplaced < hn::Set(kBytes, Taken + 1)).raw;
      kept = level<Taken>().sifted.append(group, viable & first_nodes(count - first), kept);
    }
    return kept;
  }

  /// Fills `branching`, and returns the words on which some node branches. A node may take its next array
  /// from a lane if the later lanes have room for all the others.
  template <int Taken>
  HWY_NOINLINE WordMask find_branching(const NodeList<Taken>& list, int count) {
    const Window& window = *window_;
    const ByteVector* neighbours[Taken];
    HWY_UNROLL(8)
    for (int i = 0; i < Taken; ++i) neighbours[i] = neighbours_[i];
    const int own_lane = window.lane_of_word[words_[Taken - 1]];
    const int deadline = deadlines_[Taken];
    WordMask words = 0;
    for (int first = 0; first < count; first += kWordBits) {
      const auto group = list.load(first);
      ByteVector unplaced = hn::Set(kBytes, window.arrays);
      for (int lane = window.lanes - 1; lane > deadline; --lane) {
        unplaced = place_in_lane(
            unplaced, any_candidate(group, neighbours, window.first_word[lane], window.first_word[lane - 1]),
            lane);
      }
      for (int lane = deadline; lane > own_lane; --lane) {
        const NodeMask has_room = (unplaced < hn::Set(kBytes, Taken + 2)).raw & first_nodes(count - first);
        ByteVector any = hn::Zero(kBytes);
        for (int word = window.first_word[lane]; word < window.first_word[lane - 1]; ++word) {
          const ByteVector in_word = any_candidate(group, neighbours, word, word + 1);
          const NodeMask branching = has_room & not_zero(in_word);
          level<Taken>().branching[word][first / kWordBits] = branching;
          words |= WordMask{branching != 0} << word;
          any = any | in_word;
        }
        unplaced = place_in_lane(unplaced, any, lane);
      }
    }
    return words;
  }

  template <int Taken>
  bool report(const NodeList<Taken>& list, int count) {
    std::array<ArrayId, Taken> prefix{};
    for (int node = 0; node < count; ++node) {
      for (int i = 0; i < Taken; ++i) prefix[i] = window_->members[words_[i]][list.bits[i][node]];
      if (!(*sink_)(prefix, window_->lane_of_word[words_[Taken - 1]])) return false;
    }
    return true;
  }

  const Window* window_ = nullptr;
  const PrefixSink* sink_ = nullptr;
  std::uint64_t* steps_ = nullptr;
  const int* deadlines_ = nullptr;
  /// By lane, the arrays whose deadlines come before it.
  std::array<std::uint8_t, kMaxSearchOrder + 1> due_before_{};
  int sparse_from_ = 0;
  /// For each array taken so far, its word and that word's neighbours.
  std::array<int, kMostTaken> words_{};
  std::array<const ByteVector*, kMostTaken> neighbours_{};
  PermuteTables tables_;
  PermuteLevels<std::make_integer_sequence<int, kMostTaken>> levels_;
};

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
