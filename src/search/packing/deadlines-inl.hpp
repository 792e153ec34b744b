// The test of the deadlines for set_search-inl.hpp, on many nodes at once.
//
// It has no include guard, because it is included from one place, once for each vector target, after
// branches-inl.hpp.

#include "packing/window.hpp"

HWY_BEFORE_NAMESPACE();
namespace costas::packing::HWY_NAMESPACE {

/// Each step of the test waits for the one before, so this many vectors take theirs side by side.
constexpr int kVectorsTested = 4;
constexpr int kMasksTested = kVectorsTested * kVectorEntries;

/// Turns kMasksTested masks of live words into the words on which their nodes branch for the array `next`. A
/// node that cannot meet every deadline gets none.
HWY_INLINE void keep_branch_words(const Window& window, int next, WordMask* masks) {
  const auto each_vector = [](const auto& act) COSTAS_INLINE_LAMBDA {
    HWY_UNROLL(4)
    for (std::size_t v = 0; v < kVectorsTested; ++v) act(v);
  };
  const EntryVector one = hn::Set(kEntries, 1);
  const EntryVector top_words = hn::Set(kEntries, window.top_words);
  const EntryVector lower_words = hn::Not(top_words);
  EntryVector buckets[kVectorsTested];
  EntryVector too_late[kVectorsTested];
  each_vector([&](std::size_t v) COSTAS_INLINE_LAMBDA {
    // One bit for each live bucket, that of its top word. The addition carries a live lower word up to it.
    const EntryVector live_words = hn::Load(kEntries, masks + v * kVectorEntries);
    buckets[v] = (((live_words & lower_words) + lower_words) | live_words) & top_words;
    too_late[v] = hn::Zero(kEntries);
  });
  // From the last array back, each takes the latest live bucket within its deadline, which is the lowest bit.
  // That leaves the most buckets for `next`: all those before the bucket of the array after it.
  for (int array = window.arrays - 1; array > next; --array) {
    const EntryVector in_time = hn::Set(kEntries, window.words_by_deadline[array]);
    if (array > next + 1) {
      each_vector([&](std::size_t v) COSTAS_INLINE_LAMBDA {
        const EntryVector left = buckets[v] & in_time;
        buckets[v] = left & (left - one);
      });
    } else {
      each_vector([&](std::size_t v) COSTAS_INLINE_LAMBDA {
        const EntryVector left = buckets[v] & in_time;
        too_late[v] = left ^ (left - one);  // every word, if no bucket is left
      });
    }
  }
  const EntryVector in_time = hn::Set(kEntries, window.words_by_deadline[next]);
  each_vector([&](std::size_t v) COSTAS_INLINE_LAMBDA {
    WordMask* const place = masks + v * kVectorEntries;
    hn::Store(hn::AndNot(too_late[v], hn::Load(kEntries, place) & in_time), kEntries, place);
  });
}

}  // namespace costas::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
