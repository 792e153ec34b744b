// How the first buckets of a node are laid out as bits.
//
// A set of candidates is up to 32 words of 64 bits, and each bucket has whole words to itself, so a bit for
// each non-zero word tells which buckets are live. The *last* bucket has the lowest words. Buckets are used
// up from the first, so the deeper a set lies in the tree, the fewer vectors it needs.
#pragma once

#include <array>
#include <cstdint>

#include "packing/node.hpp"

namespace costas::packing {

/// A bit for each word of a set.
using WordMask = std::uint32_t;

inline constexpr int kWordBits = 64;
inline constexpr int kMaxWords = 32;
/// The words in a cache line. Sets are stored in slabs of this many, so that a short set fills whole lines.
inline constexpr int kSlabWords = 8;

/// With buckets longer than this on average, it pays to split a node before searching it as bits.
inline constexpr double kLongestBuckets = 90;

[[nodiscard]] bool fits_window(const Node& node, double longest_buckets);

/// How far to look ahead of some nodes. The far buckets cost as much to test as the near ones, and say less.
struct Lookahead {
  /// If before `last_bucket`, a first test up to this bucket will be rid of most nodes.
  int sift_bucket;
  int last_bucket;
};

struct Window {
  explicit Window(const Node& node);

  /// The words below those of this bucket.
  [[nodiscard]] int words_after(int bucket) const { return first_word[bucket]; }

  /// The expected size of a bucket once so many arrays have been taken.
  [[nodiscard]] double bucket_size(int taken) const {
    return taken < std::ssize(bucket_size_) ? bucket_size_[taken] : 0;
  }
  /// For so many nodes that have taken so many arrays. It alters the speed alone.
  [[nodiscard]] Lookahead lookahead(int taken, int nodes) const;

  std::span<const int> deadlines;
  int buckets = 0;
  int words = 0;
  /// How many arrays have their deadlines among these buckets; at least 1.
  int arrays = 0;

  std::array<int, kMaxSearchOrder> first_word{};
  std::array<int, kMaxWords> bucket_of_word{};
  /// The candidates that each word holds, from bit 0 up.
  std::array<std::span<const ArrayId>, kMaxWords> members{};
  /// Where they start in Node::candidates.
  std::array<std::uint32_t, kMaxWords> position{};
  /// The highest word of each bucket.
  WordMask top_words = 0;
  /// For each array, the words of the buckets up to its deadline.
  std::array<WordMask, kMaxSearchOrder> words_by_deadline{};
  /// For each bucket, the arrays whose deadlines come before it.
  std::array<std::uint8_t, kMaxSearchOrder + 1> due_before{};

 private:
  std::array<double, 8> bucket_size_{};
};

}  // namespace costas::packing
