// The most frequent step of set_search-inl.hpp, tuned for AVX2: finding the words in which the children of
// two branches have candidates.
//
// It has no include guard, because it is included from one place, once for each vector target.

#include <array>

#include "packing/bit_sets-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

#if HWY_TARGET == HWY_AVX2

using TwoMasks = std::array<WordMask, 2>;

/// The words of a vector become bytes in three halvings, and those of two branches then fill one vector.
constexpr int kWordsPacked = 16;

// AVX2 takes four instructions to turn one vector into bits of a mask. But packing with saturation halves two
// vectors in one instruction, and leaves an entry zero just if it was. So the vectors are packed first.
// `common(branch, word)` is the vector of the child of branch 0 or 1, from that word on.
template <int First, int End, class Common>
HWY_INLINE TwoMasks live_words(const Common& common) {
  if constexpr (First == End) {
    return {};
  } else if constexpr (End - First == kVectorWords) {
    const auto nonzero = [](WordVector words) COSTAS_INLINE_LAMBDA { return words_in_common(words, words); };
    return {nonzero(common(0, First)) << First, nonzero(common(1, First)) << First};
  } else {
    const auto vector = [&](int branch, int index) COSTAS_INLINE_LAMBDA {
      const int word = First + index * kVectorWords;
      return word < End ? common(branch, word).raw : _mm256_setzero_si256();
    };
    const auto two_bytes_for_each_word = [&](int branch) COSTAS_INLINE_LAMBDA {
      return _mm256_packs_epi16(_mm256_packs_epi32(vector(branch, 0), vector(branch, 1)),
                                _mm256_packs_epi32(vector(branch, 2), vector(branch, 3)));
    };
    const __m256i packed = _mm256_packs_epi16(two_bytes_for_each_word(0), two_bytes_for_each_word(1));
    // Packing works within each half of a vector. These two shuffles put the bytes back in order.
    const __m256i by_branch = _mm256_permute4x64_epi64(packed, _MM_SHUFFLE(3, 1, 2, 0));
    const __m128i order = _mm_setr_epi8(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15);
    const __m256i by_word = _mm256_shuffle_epi8(by_branch, _mm256_broadcastsi128_si256(order));
    const auto both =
        ~static_cast<WordMask>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(by_word, _mm256_setzero_si256())));

    const TwoMasks rest = live_words<std::min(First + kWordsPacked, End), End>(common);
    return {rest[0] | (both & ((1U << kWordsPacked) - 1)) << First, rest[1] | both >> kWordsPacked << First};
  }
}

#endif

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
