// Storage for sets of candidates (see window.hpp), and small operations that both window searches use.
//
// Highway compiles this file once for each vector target, and the guard below lets it in once for each.
#if defined(COSTAS_PACKING_BIT_SETS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef COSTAS_PACKING_BIT_SETS_INL
#undef COSTAS_PACKING_BIT_SETS_INL
#else
#define COSTAS_PACKING_BIT_SETS_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <cstdint>

#include "core/invariant.hpp"
#include "lanes-inl.hpp"
#include "packing/window.hpp"

// A lambda does not inherit the vector target of the code around it, so each must name it.
#define COSTAS_INLINE_LAMBDA HWY_ATTR __attribute__((always_inline))

HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using namespace lanes::HWY_NAMESPACE;

using Word = std::uint64_t;
constexpr hn::CappedTag<Word, kSlabWords> kWords;
constexpr int kVectorWords = static_cast<int>(hn::MaxLanes(kWords));
using WordVector = hn::Vec<decltype(kWords)>;

/// Loops over sets are unrolled for each multiple of this many words.
constexpr int kWordStep = kVectorWords >= 4 ? kVectorWords : kSlabWords;

/// Calls `body.template operator()<Words>()` with the least unrolled length that covers `words`.
template <int Words = kWordStep, class Body>
HWY_INLINE void with_length(int words, const Body& body) {
  if constexpr (Words < kMaxWords) {
    if (words > Words) return with_length<Words + kWordStep>(words, body);
  }
  COSTAS_ASSERT(words <= Words);
  body.template operator()<Words>();
}

/// Where a set starts in its pool, in words. Storing this, and not the set's index, saves a multiplication.
using SetOffset = std::uint16_t;
constexpr SetOffset offset_of(int index) { return static_cast<SetOffset>(index * kSlabWords); }
constexpr int index_of(SetOffset offset) { return offset / kSlabWords; }

/// Room for `Capacity` sets. The first slabs of all the sets lie together, then the second slabs, and so on.
template <int Capacity>
class SetPool {
 public:
  [[nodiscard]] HWY_INLINE Word* at(std::size_t set, int word) {
    COSTAS_ASSERT(set < kSlabStride && set % kSlabWords == 0 && word < kMaxWords);
    return words_ + (word / kSlabWords) * kSlabStride + word % kSlabWords + set;
  }
  [[nodiscard]] HWY_INLINE WordVector load(std::size_t set, int word) {
    return hn::Load(kWords, at(set, word));
  }
  HWY_INLINE void store(std::size_t set, int word, WordVector value) {
    hn::Store(value, kWords, at(set, word));
  }

 private:
  static constexpr int kSlabStride = Capacity * kSlabWords;
  static_assert(kSlabStride <= 1 << 16, "a SetOffset must reach every set");
  alignas(64) Word words_[kMaxWords / kSlabWords * kSlabStride];
};

/// The words in which two vectors have a bit in common.
HWY_INLINE WordMask words_in_common(WordVector a, WordVector b) {
#if HWY_TARGET <= HWY_AVX3
  return _mm512_test_epi64_mask(a.raw, b.raw);
#else
  constexpr WordMask kAll = (1U << kVectorWords) - 1;
  return static_cast<WordMask>(bits_of(kWords, hn::Eq(hn::And(a, b), hn::Zero(kWords)))) ^ kAll;
#endif
}

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
