// The innermost search on processors that can permute 64 bytes at once. It has the same tree as
// set_search-inl.hpp, but tests 64 nodes with each instruction (see permute_nodes-inl.hpp).
#if defined(COSTAS_PACKING_PERMUTE_SEARCH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef COSTAS_PACKING_PERMUTE_SEARCH_INL
#undef COSTAS_PACKING_PERMUTE_SEARCH_INL
#else
#define COSTAS_PACKING_PERMUTE_SEARCH_INL
#endif

#include <cstring>
#include <utility>

#include "packing/permute_nodes-inl.hpp"
#include "packing/vector_kernel.hpp"

#if HWY_TARGET == HWY_AVX3_DL
HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

/// Deeper nodes are so few that the caller finishes them.
constexpr int kMostTaken = 7;

template <int Taken>
struct PermuteLevel {
  /// While a node is being made, its last array is the first bit of a plane, and one more byte holds the bits
  /// of that plane which it and its later siblings will take.
  NodeList<Taken + 1> listed;
  NodeList<Taken> sifted;
  /// For each word and each nodes of nodes, those that branch on that word.
  NodeMask branching[kMaxWords][kListRoom / kWordBits];
  /// Those nodes, for one word.
  NodeList<Taken> parents;
};

template <class Sequence>
struct PermuteLevels;
template <int... Index>
struct PermuteLevels<std::integer_sequence<int, Index...>> : PermuteLevel<Index + 1>... {};

class PermuteSearch {
 public:
  static constexpr bool kUsesBytePermutes = true;

  bool run(const Window& window, const Columns& columns, const PrefixSink& sink, std::uint64_t& steps) {
    window_ = &window;
    sink_ = &sink;
    steps_ = &steps;
    tables_.reset(columns, window);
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
    *steps_ += count;
    const Window& window = *window_;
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

  template <int Taken, class List>
  bool expand(const List& list, int count, int last_bucket) {
    if (count == 0) return true;
    PermuteLevel<Taken>& here = level<Taken>();
    for (WordMask words = find_branching<Taken>(list, count, last_bucket); words != 0; words &= words - 1) {
      const int word = words_[Taken] = std::countr_zero(words);
      std::size_t parents = 0;
      for (int first = 0; first < count; first += kWordBits) {
        parents = here.parents.append(list.template load<Taken>(first),
                                      here.branching[word][first / kWordBits], parents);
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
      const std::size_t done = take_lowest_bits<Taken>(end);
      if (!search<Taken + 1>(static_cast<int>(done))) return false;
      end -= done;
      if (end == 0) continue;
      for (std::uint8_t* bytes : children.bits) std::memmove(bytes, bytes + done, end);
    }
    return true;
  }

  /// Step 1. Keeps in `sifted` the nodes that can meet the deadlines up to this bucket, and returns how many.
  template <int Taken>
  HWY_NOINLINE int sift(int count, int last_bucket) {
    const Window& window = *window_;
    const auto neighbours = neighbourhoods<Taken>();
    const int own_bucket = window.bucket_of_word[words_[Taken - 1]];
    std::size_t kept = 0;
    for_each_few_vectors<Taken>(count, [&]<int Width>(int first) COSTAS_INLINE_LAMBDA {
      DeadlineTest<Taken, Width> nodes(window, tables_, neighbours, level<Taken>().listed, first,
                                       last_bucket);
      for (int bucket = last_bucket; bucket > own_bucket; --bucket) nodes.pass_bucket(bucket);
      HWY_UNROLL(4)
      for (int v = 0; v < Width; ++v) {
        const NodeMask viable = nodes.unplaced_at_most(v, 0) & first_bits(count - first - v * kWordBits);
        kept = level<Taken>().sifted.append(nodes.vectors[v], viable, kept);
      }
    });
    return static_cast<int>(kept);
  }

  /// Step 2. Fills `branching`, and returns the words on which some node branches. A node may take its next
  /// array from a bucket if the later buckets, up to `last_bucket`, have room for the arrays due in them.
  template <int Taken, class List>
  HWY_NOINLINE WordMask find_branching(const List& list, int count, int last_bucket) {
    const Window& window = *window_;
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
          has_room[v] = nodes.unplaced_at_most(v, 1) & first_bits(count - first - v * kWordBits);
        nodes.pass_bucket(bucket, [&](int word, int v, ByteVector any) COSTAS_INLINE_LAMBDA {
          const NodeMask branching = has_room[v] & not_zero(any);
          level<Taken>().branching[word][first / kWordBits + v] = branching;
          words |= WordMask{branching != 0} << word;
        });
      }
    });
    return words;
  }

  /// Step 3. Starts a child for each plane of `words_[Taken]` in which a parent has candidates, until the
  /// list is long. Advances `first`, and returns the list's new end.
  template <int Taken>
  HWY_NOINLINE std::size_t list_planes(int& first, int parents, std::size_t end) {
    auto& children = level<Taken + 1>().listed;
    const auto neighbours = neighbourhoods<Taken>();
    const std::size_t first_plane = tables_.first_plane(words_[Taken]);
    const std::size_t end_plane = tables_.first_plane(words_[Taken] + 1);
    int next = first;
    for (; next < parents && end < kLongList; next += kWordBits) {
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

  /// Step 4. Gives each child the lowest bit of its plane, and queues a sibling for the others. Returns how
  /// many children are done, which is all unless the list ran out of room.
  template <int Taken>
  HWY_NOINLINE std::size_t take_lowest_bits(std::size_t& list_end) {
    constexpr std::size_t kMostDone = 2 * kLongList;
    auto& children = level<Taken + 1>().listed;
    const ByteVector number_of_bit = in_every_word(0xaaccf00000000000);
    std::size_t done = 0;
    std::size_t end = list_end;
    while (done < std::min(end, kMostDone)) {
      // A fixed bound, so that no load waits for the previous nodes's count.
      const std::size_t stop = std::min(end, kMostDone);
      for (std::size_t first = done; first < stop; first += kWordBits) {
        auto nodes = children.template load<Taken + 2>(first);
        const NodeMask present = first_bits(static_cast<int>(stop - first));
        const ByteVector first_bit = nodes.bits[Taken];
        const ByteVector bits = nodes.bits[Taken + 1];
        const ByteVector others = nodes.bits[Taken + 1] = bits & (bits - hn::Set(kBytes, 1));
        const ByteVector lowest = hn::IfThenElseZero(hn::Mask<decltype(kBytes)>{present},
                                                     times_matrix(bits ^ others, number_of_bit));
        hn::StoreU(first_bit + lowest, kBytes, &children.bits[Taken][first]);
        end = children.append(nodes, not_zero(others) & present, end);
      }
      done = stop;
    }
    list_end = end;
    return done;
  }

  template <int Taken, class List>
  bool report(const List& list, int count) {
    std::array<ArrayId, Taken> prefix{};
    for (int node = 0; node < count; ++node) {
      for (int i = 0; i < Taken; ++i) prefix[i] = window_->members[words_[i]][list.bits[i][node]];
      if (!(*sink_)(prefix, window_->bucket_of_word[words_[Taken - 1]])) return false;
    }
    return true;
  }

  const Window* window_ = nullptr;
  const PrefixSink* sink_ = nullptr;
  std::uint64_t* steps_ = nullptr;
  /// For each array taken so far, its word and that word's neighbours.
  std::array<int, kMostTaken> words_{};
  Neighbourhoods<kMostTaken> neighbours_{};
  PermuteTables tables_;
  PermuteLevels<std::make_integer_sequence<int, kMostTaken>> levels_;
};

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
