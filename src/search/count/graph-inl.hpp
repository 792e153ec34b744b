// Which of some numbered candidates are disjoint, as a matrix of bits.
//
// Highway compiles this file once for each vector target, and the guard below lets it in once for each.
#if defined(COSTAS_COUNT_GRAPH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef COSTAS_COUNT_GRAPH_INL
#undef COSTAS_COUNT_GRAPH_INL
#else
#define COSTAS_COUNT_GRAPH_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <vector>

#include "core/invariant.hpp"
#include "count/kernel.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::count::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Rows are built and stored in chunks of this many words.
constexpr int kChunkWords = 4;
constexpr int kChunkBits = kChunkWords * kWordBits;
struct alignas(sizeof(Word) * kChunkWords) Chunk {
  std::array<Word, kChunkWords> words;
};

HWY_INLINE Chunk operator&(const Chunk& a, const Chunk& b) {
  return {
      {a.words[0] & b.words[0], a.words[1] & b.words[1], a.words[2] & b.words[2], a.words[3] & b.words[3]}};
}

HWY_INLINE int size_of(SetView set) {
  int size = 0;
  for (int word = set.begin; word < set.end; ++word) size += std::popcount(set.words[word]);
  return size;
}

/// The sum, over some rows, of the number of bits that the row has in common with the set.
template <int Rows>
HWY_INLINE std::uint64_t bits_in_common(SetView set, const Word* const* rows) {
  std::uint64_t bits = 0;
  int word = set.begin;
#if HWY_TARGET == HWY_AVX3_DL
  // Only this target has an instruction that counts the bits of a vector.
  constexpr hn::ScalableTag<Word> kWords;
  constexpr int kLanes = static_cast<int>(hn::MaxLanes(kWords));
  if (word + kLanes <= set.end) {
    auto sums = hn::Zero(kWords);
    for (; word + kLanes <= set.end; word += kLanes) {
      const auto members = hn::LoadU(kWords, set.words + word);
#pragma GCC unroll 4
      for (int i = 0; i < Rows; ++i) {
        sums = hn::Add(sums, hn::PopulationCount(hn::And(members, hn::LoadU(kWords, rows[i] + word))));
      }
    }
    bits = hn::GetLane(hn::SumOfLanes(kWords, sums));
  }
#endif
  for (; word < set.end; ++word) {
#pragma GCC unroll 4
    for (int i = 0; i < Rows; ++i) bits += std::popcount(set.words[word] & rows[i][word]);
  }
  return bits;
}

class Graph {
 public:
  /// Returns the steps that it took.
  std::uint64_t build(const Pieces& pieces, std::span<const PieceId> ids) {
    ids_.assign(ids.begin(), ids.end());
    words_ = (size() + kWordBits - 1) / kWordBits;
    chunks_ = (size() + kChunkBits - 1) / kChunkBits;
    rows_.resize(std::max(rows_.size(), ids.size() * chunks_));
    for (int chunk = 0; chunk < chunks_; ++chunk) build_chunk(pieces, chunk);
    return (ids.size() * (chunks_ + 3) / 2 + pieces.order() * chunks_) * pieces.order();
  }

  [[nodiscard]] int size() const { return static_cast<int>(ids_.size()); }
  [[nodiscard]] PieceId id(int candidate) const { return ids_[candidate]; }

  /// The candidates after this one that are disjoint from it. The whole of its own chunk is valid.
  [[nodiscard]] HWY_INLINE SetView later_neighbours(int candidate) const {
    return {row(candidate), candidate / kWordBits, words_};
  }
  /// The same, if the graph has only one chunk.
  [[nodiscard]] HWY_INLINE const Chunk& first_chunk(int candidate) const { return rows_[candidate]; }
  [[nodiscard]] HWY_INLINE const Word* row(std::size_t candidate) const {
    return reinterpret_cast<const Word*>(rows_.data() + candidate * chunks_);
  }

  /// How many pairs of the set's members are disjoint.
  [[nodiscard]] std::uint64_t pairs_within(SetView set) const {
    std::uint64_t pairs = 0;
    for (int first = set.begin; first < set.end; first += kChunkWords - first % kChunkWords) {
      pairs += pairs_from_chunk(set, first);
    }
    return pairs;
  }

 private:
  /// The pairs whose first member is in the word `first` or in a later word of the same chunk.
  [[nodiscard]] HWY_INLINE std::uint64_t pairs_from_chunk(SetView set, int first) const {
    constexpr int kRowsAtOnce = 4;
    const int chunk = first / kChunkWords;
    std::array<const Word*, kChunkBits> rows;
    int members = 0;
    const SetView own{set.words, first, std::min(set.end, (chunk + 1) * kChunkWords)};
    for (int word = own.begin; word < own.end; ++word) {
      for (Word bits = set.words[word]; bits != 0; bits &= bits - 1) {
        rows[members++] = row(word * kWordBits + std::countr_zero(bits));
      }
    }
    std::uint64_t pairs = 0;
    int member = 0;
    for (; member + kRowsAtOnce <= members; member += kRowsAtOnce) {
      pairs += bits_in_common<kRowsAtOnce>({set.words, first, set.end}, &rows[member]);
    }
    for (; member < members; ++member) pairs += bits_in_common<1>({set.words, first, set.end}, &rows[member]);
    return pairs;
  }

  /// Fills in one chunk of each row that reaches it. A candidate meets just those that pass through one of
  /// its cells, so its row is the complement of a union of `order` sets.
  void build_chunk(const Pieces& pieces, int chunk) {
    const int order = pieces.order();
    const int first = chunk * kChunkBits;
    const int end = std::min(size(), first + kChunkBits);
    std::fill_n(through_.begin(), order * order, Chunk{});
    Chunk later{};
    for (int candidate = first; candidate < end; ++candidate) {
      const int word = (candidate - first) / kWordBits;
      const Word bit = Word{1} << (candidate % kWordBits);
      later.words[word] |= bit;
      const std::span<const std::uint16_t> cells = pieces.cells(ids_[candidate]);
      for (std::size_t i = 0; i < cells.size(); i += kCellsAtOnce) {
        const std::array<std::uint16_t, kCellsAtOnce> some = {cells[i], cells[i + 1], cells[i + 2],
                                                              cells[i + 3]};
#pragma GCC unroll 4
        for (const std::uint16_t cell : some) through_[cell].words[word] |= bit;
      }
    }

    constexpr hn::CappedTag<Word, kChunkWords> kWords;
    for (int candidate = 0; candidate < end; ++candidate) {
      const std::span<const std::uint16_t> cells = pieces.cells(ids_[candidate]);
      Chunk& neighbours = rows_[static_cast<std::size_t>(candidate) * chunks_ + chunk];
      for (std::size_t word = 0; word < kChunkWords; word += hn::Lanes(kWords)) {
        auto met = hn::Zero(kWords);
        for (std::size_t i = 0; i < cells.size(); i += kCellsAtOnce) {
          const auto a = hn::Load(kWords, &through_[cells[i]].words[word]);
          const auto b = hn::Load(kWords, &through_[cells[i + 1]].words[word]);
          const auto c = hn::Load(kWords, &through_[cells[i + 2]].words[word]);
          const auto d = hn::Load(kWords, &through_[cells[i + 3]].words[word]);
          met = hn::Or(met, hn::Or(hn::Or(a, b), hn::Or(c, d)));
        }
        hn::Store(hn::AndNot(met, hn::Load(kWords, &later.words[word])), kWords, &neighbours.words[word]);
      }
      if (candidate >= first) drop_earlier(candidate - first, neighbours);
    }
  }

  static HWY_INLINE void drop_earlier(int position, Chunk& neighbours) {
    for (int word = 0; word < position / kWordBits; ++word) neighbours.words[word] = 0;
    neighbours.words[position / kWordBits] &= ~Word{0} << (position % kWordBits);
  }

  std::vector<PieceId> ids_;
  int words_ = 0;
  int chunks_ = 0;
  std::vector<Chunk> rows_;
  /// For each cell, the candidates of one chunk that pass through it.
  std::array<Chunk, kMaxSearchOrder * kMaxSearchOrder> through_;
};

}  // namespace costas::count::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
