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
#include "count/bits-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::count::HWY_NAMESPACE {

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

/// For each position in a chunk, the bits from there on.
constexpr std::array<Chunk, kChunkBits> kBitsFrom = [] {
  std::array<Chunk, kChunkBits> table{};
  for (int position = 0; position < kChunkBits; ++position) {
    for (int word = position / kWordBits; word < kChunkWords; ++word) table[position].words[word] = ~Word{0};
    table[position].words[position / kWordBits] <<= position % kWordBits;
  }
  return table;
}();

HWY_INLINE int size_of(SetView set) {
  int size = 0;
  for (int word = set.begin; word < set.end; ++word) size += std::popcount(set.words[word]);
  return size;
}

class Graph {
 public:
  /// Returns the steps that it took.
  std::uint64_t build(const Pieces& pieces, std::span<const PieceId> ids) {
    ids_.assign(ids.begin(), ids.end());
    words_ = (size() + kWordBits - 1) / kWordBits;
    chunks_ = (size() + kChunkBits - 1) / kChunkBits;
    constexpr int kSpareChunks = kWordsOverread / kChunkWords + 1;
    rows_.resize(std::max(rows_.size(), ids.size() * chunks_ + kSpareChunks));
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
    const int chunk = first / kChunkWords;
    std::array<std::uint8_t, kChunkBits> members;
    std::uint8_t* end = members.data();
    for (int word = first; word < std::min(set.end, (chunk + 1) * kChunkWords); ++word)
      end = list_bits(set.words[word], word % kChunkWords * kWordBits, end);
    const ChosenRows rows{row(chunk * kChunkBits), std::size_t{kChunkWords} * chunks_, {members.data(), end}};
    return bits_in_common({set.words, first, set.end}, rows);
  }

  /// Fills in one chunk of each row that reaches it. A candidate meets just those that pass through one of
  /// its cells, so its row is the complement of a union of `order` sets.
  void build_chunk(const Pieces& pieces, int chunk) {
    const int order = pieces.order();
    const int first = chunk * kChunkBits;
    const int end = std::min(size(), first + kChunkBits);
    std::fill_n(through_.begin(), order * order, Chunk{});
    Chunk members{};
    for (int candidate = first; candidate < end; ++candidate) {
      const int word = (candidate - first) / kWordBits;
      const Word bit = Word{1} << (candidate % kWordBits);
      members.words[word] |= bit;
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
      const Chunk& later = kBitsFrom[std::max(0, candidate - first)];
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
        const auto later_members =
            hn::And(hn::Load(kWords, &members.words[word]), hn::Load(kWords, &later.words[word]));
        hn::Store(hn::AndNot(met, later_members), kWords, &neighbours.words[word]);
      }
    }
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
