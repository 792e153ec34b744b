// How the first lanes of a node are laid out as bits.
//
// A set of candidates is up to 32 words of 64 bits, and each lane has whole words to itself, so a bit for
// each non-zero word tells which lanes are live. The *last* lane has the lowest words. Lanes are used up from
// the first, so the deeper a set lies in the tree, the fewer vectors it needs.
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

/// With lanes longer than this on average, it pays to split a node before searching it as bits.
inline constexpr double kLongestLanes = 90;

[[nodiscard]] bool fits_window(const Node& node, double longest_lanes);

/// How far to look ahead of some nodes. The far lanes cost as much to test as the near ones, and say less.
struct Lookahead {
  /// If before `last_lane`, a first test up to this lane will be rid of most nodes.
  int sift_lane;
  int last_lane;
};

struct Window {
  explicit Window(const Node& node);

  /// The words below those of this lane.
  [[nodiscard]] int words_after(int lane) const { return first_word[lane]; }

  /// The expected size of a lane once so many arrays have been taken.
  [[nodiscard]] double lane_size(int taken) const {
    return taken < std::ssize(lane_size_) ? lane_size_[taken] : 0;
  }
  /// For so many nodes that have taken so many arrays. It alters the speed alone.
  [[nodiscard]] Lookahead lookahead(int taken, int nodes) const;

  std::span<const int> deadlines;
  int lanes = 0;
  int words = 0;
  /// How many arrays have their deadlines among these lanes; at least 1.
  int arrays = 0;

  std::array<int, kMaxSearchOrder> first_word{};
  std::array<int, kMaxWords> lane_of_word{};
  /// The candidates that each word holds, from bit 0 up.
  std::array<std::span<const ArrayId>, kMaxWords> members{};
  /// Where they start in Node::candidates.
  std::array<std::uint32_t, kMaxWords> position{};
  /// The highest word of each lane.
  WordMask top_words = 0;
  /// For each array, the words of the lanes up to its deadline.
  std::array<WordMask, kMaxSearchOrder> in_time{};
  /// For each lane, the arrays whose deadlines come before it.
  std::array<std::uint8_t, kMaxSearchOrder + 1> due_before{};

 private:
  std::array<double, 8> lane_size_{};
};

}  // namespace costas::packing
