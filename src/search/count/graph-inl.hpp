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
  [[nodiscard]] HWY_INLINE const Word* row(std::size_t candidate) const {
    return reinterpret_cast<const Word*>(rows_.data() + candidate * chunks_);
  }

  /// How many pairs of the set's members are disjoint.
  [[nodiscard]] std::uint64_t pairs_within(SetView set) const {
    std::uint64_t pairs = 0;
    for (int word = set.begin; word < set.end; ++word) {
      for (Word bits = set.words[word]; bits != 0; bits &= bits - 1) {
        const Word* neighbours = row(word * kWordBits + std::countr_zero(bits));
        for (int later = word; later < set.end; ++later) {
          pairs += std::popcount(set.words[later] & neighbours[later]);
        }
      }
    }
    return pairs;
  }

 private:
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
      const std::uint16_t* cells = pieces.cells(ids_[candidate]);
      for (int row = 0; row < order; ++row) through_[cells[row]].words[word] |= bit;
    }

    constexpr hn::CappedTag<Word, kChunkWords> kWords;
    for (int candidate = 0; candidate < end; ++candidate) {
      const std::uint16_t* cells = pieces.cells(ids_[candidate]);
      Chunk& neighbours = rows_[static_cast<std::size_t>(candidate) * chunks_ + chunk];
      for (std::size_t word = 0; word < kChunkWords; word += hn::Lanes(kWords)) {
        auto met = hn::Zero(kWords);
        for (int row = 0; row < order; ++row)
          met = hn::Or(met, hn::Load(kWords, &through_[cells[row]].words[word]));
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
