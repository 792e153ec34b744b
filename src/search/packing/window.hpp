// A window is the first few buckets of a node, numbered so that any set of their candidates is a string of
// bits. Nearly all of the search's time is spent within windows.
//
// A set is up to 32 words of 64 bits, and each bucket has whole words to itself. So a mask with a bit for
// each non-zero word tells which buckets are live, meaning that the set has a candidate in them. The *last*
// bucket has the lowest words. Buckets are used up from the first, so a set that lies deeper in the tree is
// shorter. The neighbours of a candidate are the candidates of later buckets that are disjoint from it.
#pragma once

#include <array>
#include <cstdint>
#include <limits>

#include "packing/node.hpp"

namespace costas::packing {

/// A bit for each word of a set.
using WordMask = std::uint32_t;

inline constexpr int kWordBits = 64;
inline constexpr int kMaxWords = std::numeric_limits<WordMask>::digits;
/// The words in a cache line. Sets are stored in slabs of this many, so that a short set fills whole lines.
inline constexpr int kSlabWords = 8;

/// With buckets longer than this on average, it pays to split a node before searching it as bits.
inline constexpr double kLongestBuckets = 90;

/// Whether the buckets are short enough for the node to be searched through a window.
[[nodiscard]] bool fits_window(const Node& node, double longest_buckets);

/// Up to which bucket the deadlines of some nodes are tested. A late bucket costs as much to test as an early
/// one, and rules out fewer nodes.
struct Lookahead {
  /// If this is before `last_bucket`, a first test up to here removes most nodes, and only the rest get the
  /// whole test.
  int sift_bucket;
  int last_bucket;
};

struct Window {
  explicit Window(const Node& node);

  /// How many words the later buckets take.
  [[nodiscard]] int words_after(int bucket) const { return first_word[bucket]; }

  /// For each candidate of the word, the column of its dot in this row (see columns.hpp).
  [[nodiscard]] const std::uint8_t* columns_of(int word, int row) const {
    return columns.row(row) + position[word];
  }
  /// The bits of the word that stand for a candidate.
  [[nodiscard]] std::uint64_t member_bits(int word) const {
    return members[word].empty() ? 0 : ~std::uint64_t{0} >> (kWordBits - members[word].size());
  }

  /// For assertions: compares a kernel's table of neighbours with the columns themselves. The table gives
  /// `is_neighbour(a, b)` for bit a of this word and bit b of word 0, and one b is tried for each a.
  template <class Table>
  [[nodiscard]] bool confirms_neighbours(int word, Table is_neighbour) const {
    for (std::size_t a = 0; a < members[word].size(); ++a) {
      const std::size_t b = (a + word) % members[0].size();
      int row = 0;
      while (row < columns.rows() && columns_of(word, row)[a] != columns_of(0, row)[b]) ++row;
      if (is_neighbour(a, b) != (row == columns.rows())) return false;
    }
    return true;
  }

  /// The expected size of a bucket once so many arrays have been taken.
  [[nodiscard]] double bucket_size(int taken) const {
    return taken < std::ssize(bucket_size_) ? bucket_size_[taken] : 0;
  }
  /// For a list of `nodes` nodes that have each taken `taken` arrays. The choice affects only the speed.
  [[nodiscard]] Lookahead lookahead(int taken, int nodes) const;

  const Columns& columns;
  std::span<const int> deadlines;
  int buckets = 0;
  int words = 0;
  /// How many arrays have their deadlines among these buckets; at least 1.
  int arrays = 0;

  /// For each bucket, its lowest word.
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
  /// For each bucket, the number of arrays whose deadlines come before it.
  std::array<std::uint8_t, kMaxSearchOrder + 1> due_before{};

 private:
  /// After this many arrays, a bucket of any window is expected to be empty.
  static constexpr int kDepthsEstimated = 8;
  std::array<double, kDepthsEstimated> bucket_size_{};
};

}  // namespace costas::packing
