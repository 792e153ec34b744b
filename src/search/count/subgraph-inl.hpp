// Cuts a small graph out of a graph of one chunk.
//
// Highway compiles this file once for each vector target, and the guard below lets it in once for each.
#if defined(COSTAS_COUNT_SUBGRAPH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef COSTAS_COUNT_SUBGRAPH_INL
#undef COSTAS_COUNT_SUBGRAPH_INL
#else
#define COSTAS_COUNT_SUBGRAPH_INL
#endif

#include <hwy/highway.h>

#include "count/graph-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::count::HWY_NAMESPACE {

/// How many members a set has before each word of its chunk.
class Ranks {
 public:
  HWY_INLINE explicit Ranks(const Chunk& set) : set_(set) {
#pragma GCC unroll 4
    for (int word = 0; word < kChunkWords; ++word)
      before_[word + 1] = before_[word] + std::popcount(set.words[word]);
  }

  [[nodiscard]] int size() const { return before_.back(); }

  /// Numbers the members from 0, and sets the bit of the last one before each of these candidates. The set
  /// may have at most 64.
  [[nodiscard]] HWY_INLINE Word last_before_each(std::span<const int> ends) const {
    Word last = 0;
    for (const unsigned end : ends) {
      const unsigned word = (end - 1) / kWordBits;
      const int rank = before_[word] + std::popcount(set_.words[word] << (-end % kWordBits));
      last |= Word{rank != 0} << ((rank - 1) & (kWordBits - 1));
    }
    return last;
  }

 private:
  const Chunk& set_;
  std::array<int, kChunkWords + 1> before_{};
};

/// The members of a set of at most 64, out of the first 256 candidates.
class Members {
 public:
  HWY_INLINE void assign(const Chunk& set) {
    std::uint8_t* end = members_.data();
#pragma GCC unroll 4
    for (int word = 0; word < kChunkWords; ++word) end = list_bits(set.words[word], word * kWordBits, end);
    size_ = static_cast<int>(end - members_.data());
    COSTAS_ASSERT(size_ <= kWordBits);
  }

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] int operator[](int index) const { return members_[index]; }

  /// Writes the rows of the first `count` members, with the members numbered from 0.
  HWY_INLINE void write_rows(const Graph& graph, int count, Word* rows) const {
    const Word all = ~Word{0} >> (kWordBits - size_);
    write_bits<true>(graph, 0, count, all, rows);
    for (int first = kLanes; first < size_; first += kLanes) {
      // A member has no neighbour before itself.
      write_bits<false>(graph, first, std::min(count, first + kLanes), all, rows);
    }
  }

 private:
#if HWY_TARGET == HWY_SCALAR
  static constexpr int kLanes = kWordBits;

  template <bool IsFirst>
  void write_bits(const Graph& graph, int /*first*/, int count, Word /*all*/, Word* rows) const {
    for (int i = 0; i < count; ++i) {
      const Word* row = graph.row(members_[i]);
      rows[i] = 0;
      for (int j = i + 1; j < size_; ++j)
        rows[i] |= (row[members_[j] / kWordBits] >> members_[j] % kWordBits & 1) << j;
    }
  }
#else
  using Bytes = hn::CappedTag<std::uint8_t, kWordBits>;
  static constexpr int kLanes = static_cast<int>(hn::MaxLanes(Bytes()));

  /// Writes the bits for one vector of members, from `first` on. Each lane looks up the byte of the row that
  /// has its member's bit. A table holds half a row, and an index with its top bit set gives 0.
  template <bool IsFirst>
  HWY_INLINE void write_bits(const Graph& graph, int first, int count, Word all, Word* rows) const {
    constexpr Bytes kBytes;
    alignas(16) static constexpr std::uint8_t kBits[16] = {1, 2, 4, 8, 16, 32, 64, 128};
    const auto members = hn::Load(kBytes, &members_[first]);
    const auto bit =
        hn::TableLookupBytes(hn::LoadDup128(kBytes, kBits), hn::And(members, hn::Set(kBytes, 7)));
    const auto byte = hn::And(hn::ShiftRight<3>(members), hn::Set(kBytes, 15));
    const auto in_low_half = hn::Or(byte, hn::And(members, hn::Set(kBytes, 0x80)));
    const auto in_high_half = hn::Xor(in_low_half, hn::Set(kBytes, 0x80));
    const auto* matrix = reinterpret_cast<const std::uint8_t*>(graph.row(0));
    for (int i = 0; i < count; ++i) {
      const std::uint8_t* row = matrix + members_[i] * sizeof(Chunk);
      const auto bytes = hn::Or(hn::TableLookupBytesOr0(hn::LoadDup128(kBytes, row), in_low_half),
                                hn::TableLookupBytesOr0(hn::LoadDup128(kBytes, row + 16), in_high_half));
      const Word bits = bits_of(kBytes, hn::TestBit(bytes, bit)) << first & all;
      rows[i] = IsFirst ? bits : rows[i] | bits;
    }
  }
#endif

  /// The second half is room for the junk that list_bits() writes.
  alignas(kWordBits) std::array<std::uint8_t, 2 * kWordBits> members_{};
  int size_ = 0;
};

}  // namespace costas::count::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
