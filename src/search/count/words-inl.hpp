// As many words as the target can count the bits of at once: eight with AVX3_DL, and otherwise one. They take
// the operators of a single word, so small_sets-inl.hpp has the same loops for both.
//
// It has no include guard, because it is included from one place, once for each vector target.

#include "count/kernel.hpp"
#include "lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::count::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using namespace lanes::HWY_NAMESPACE;

/// A bit for each of the words.
using Choice = unsigned;

#if HWY_TARGET == HWY_AVX3_DL

constexpr int kWordsAtOnce = 8;
using Words [[gnu::vector_size(kWordsAtOnce * sizeof(Word))]] = Word;

HWY_INLINE __m512i raw(Words words) { return reinterpret_cast<__m512i>(words); }
HWY_INLINE Words words_of(__m512i raw) { return reinterpret_cast<Words>(raw); }

HWY_INLINE Words load_words(const Word* first) { return words_of(_mm512_loadu_si512(first)); }
/// The words from `first` on, and zeroes once `left` have been read.
HWY_INLINE Words load_words(const Word* first, int left) {
  return words_of(_mm512_maskz_loadu_epi64(_bzhi_u32(0xff, std::min(left, kWordsAtOnce)), first));
}
/// Eight loads are quicker than the gather instruction on Zen 5.
HWY_INLINE Words look_up(const Word* table, Words places) {
  return Words{table[places[0]], table[places[1]], table[places[2]], table[places[3]],
               table[places[4]], table[places[5]], table[places[6]], table[places[7]]};
}
HWY_INLINE Words bits_in(Words words) { return words_of(_mm512_popcnt_epi64(raw(words))); }
HWY_INLINE Words lowest_position(Words words) { return bits_in(~words & (words - 1)); }
HWY_INLINE Choice at_least(Words words, Word least) {
  return _mm512_cmpge_epu64_mask(raw(words), raw(Words{} + least));
}
HWY_INLINE Word sum_of(Words words) {
  return hn::GetLane(hn::SumOfLanes(hn::Full512<Word>(), hn::Vec512<Word>{raw(words)}));
}
/// Writes the chosen words, and junk after them.
HWY_INLINE void store_chosen(Words words, Choice chosen, Word* out) {
  _mm512_storeu_si512(out, _mm512_mask_compress_epi64(raw(words), chosen, raw(words)));
}
HWY_INLINE int size_of(Choice chosen) { return std::popcount(chosen); }

#else

constexpr int kWordsAtOnce = 1;
using Words = Word;

HWY_INLINE Words load_words(const Word* first, int /*left*/) { return *first; }
HWY_INLINE Words look_up(const Word* table, Words place) { return table[place]; }
HWY_INLINE Words bits_in(Words word) { return std::popcount(word); }
HWY_INLINE Words lowest_position(Words word) { return std::countr_zero(word); }
HWY_INLINE Choice at_least(Words word, Word least) { return word >= least ? 1 : 0; }
HWY_INLINE Word sum_of(Words word) { return word; }
HWY_INLINE void store_chosen(Words word, Choice /*chosen*/, Word* out) { *out = word; }
HWY_INLINE int size_of(Choice chosen) { return static_cast<int>(chosen); }

#endif

}  // namespace costas::count::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
