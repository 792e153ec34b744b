// Listing and counting the bits of words, with no jump that depends on them.
//
// Highway compiles this file once for each vector target, and the guard below lets it in once for each.
#if defined(COSTAS_COUNT_BITS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef COSTAS_COUNT_BITS_INL
#undef COSTAS_COUNT_BITS_INL
#else
#define COSTAS_COUNT_BITS_INL
#endif

#include <hwy/highway.h>

#include <cstring>

#include "count/words-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::count::HWY_NAMESPACE {

/// For each byte, the positions of its set bits, as the first bytes of a word.
constexpr std::array<Word, 256> kBitPositions = [] {
  std::array<Word, 256> table{};
  for (int byte = 0; byte < 256; ++byte) {
    for (int bit = 7; bit >= 0; --bit) {
      if ((byte >> bit & 1) != 0) table[byte] = table[byte] << 8 | bit;
    }
  }
  return table;
}();
static_assert(std::endian::native == std::endian::little, "words are read and written as bytes here");

/// Writes `first` plus the position of each of the word's bits, and returns the end of that list. It may
/// write junk in the rest of the 64 bytes from `out`.
HWY_INLINE std::uint8_t* list_bits(const Word& word, int first, std::uint8_t* out) {
#if HWY_TARGET == HWY_AVX3_DL
  constexpr hn::ScalableTag<std::uint8_t> kBytes;
  lanes::HWY_NAMESPACE::store_chosen(hn::Add(hn::Iota(kBytes, 0), hn::Set(kBytes, first)), word, out);
  return out + std::popcount(word);
#else
  if (word == 0) return out;
  constexpr Word kEachByte = 0x0101010101010101;
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(&word);
  Word offset = kEachByte * first;
#pragma GCC unroll 8
  for (int byte = 0; byte < 8; ++byte, offset += 8 * kEachByte) {
    const Word positions = kBitPositions[bytes[byte]] + offset;
    std::memcpy(out, &positions, sizeof positions);
    out += std::popcount(bytes[byte]);
  }
  return out;
#endif
}

/// Some rows of a matrix of bits.
struct ChosenRows {
  const Word* matrix;
  std::size_t words_per_row;
  std::span<const std::uint8_t> numbers;

  [[nodiscard]] HWY_INLINE const Word* operator[](std::size_t i) const {
    return matrix + numbers[i] * words_per_row;
  }
};

/// bits_in_common() may read this many words beyond the end of a row, which is quicker than masking each
/// load.
constexpr int kWordsOverread = kWordsAtOnce - 1;

// The sum, over the rows, of the number of bits that the row has in common with the set.
#if HWY_TARGET == HWY_AVX3_DL

// Only this target has an instruction that counts the bits of a vector.
HWY_INLINE std::uint64_t bits_in_common(SetView set, ChosenRows rows) {
  Words sums{};
  for (int word = set.begin; word < set.end; word += kWordsAtOnce) {
    const Words members = load_words(set.words + word, set.end - word);
#pragma GCC unroll 4
    for (std::size_t i = 0; i < rows.numbers.size(); ++i)
      sums += bits_in(members & load_words(rows[i] + word));
  }
  return sum_of(sums);
}

#else

/// For `Rows` rows from `first` on, which share the loads of the set.
template <int Rows>
HWY_INLINE std::uint64_t bits_in_common(SetView set, ChosenRows rows, std::size_t first) {
  std::array<const Word*, Rows> row;
#pragma GCC unroll 4
  for (int i = 0; i < Rows; ++i) row[i] = rows[first + i];
  std::uint64_t bits = 0;
  for (int word = set.begin; word < set.end; ++word) {
#pragma GCC unroll 4
    for (int i = 0; i < Rows; ++i) bits += std::popcount(set.words[word] & row[i][word]);
  }
  return bits;
}

HWY_INLINE std::uint64_t bits_in_common(SetView set, ChosenRows rows) {
  constexpr int kRowsAtOnce = 4;
  std::uint64_t bits = 0;
  std::size_t i = 0;
  for (; i + kRowsAtOnce <= rows.numbers.size(); i += kRowsAtOnce)
    bits += bits_in_common<kRowsAtOnce>(set, rows, i);
  for (; i < rows.numbers.size(); ++i) bits += bits_in_common<1>(set, rows, i);
  return bits;
}

#endif

}  // namespace costas::count::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
