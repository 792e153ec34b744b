// The vector code that counts the packings within a set of candidates.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <span>

#include "costas/search/search.hpp"
#include "count/pieces.hpp"

namespace costas::count {

using Word = std::uint64_t;
inline constexpr int kWordBits = 64;

/// A set of numbered candidates. Its members lie in the words from `begin` up to `end`; those before `begin`
/// may hold anything.
struct SetView {
  const Word* words = nullptr;
  int begin = 0;
  int end = 0;

  template <class Visit>
  [[gnu::always_inline]] void for_each(const Visit& visit) const {
    for (int word = begin; word < end; ++word) {
      for (Word bits = words[word]; bits != 0; bits &= bits - 1)
        visit(word * kWordBits + std::countr_zero(bits));
    }
  }
};

/// The packings that matter have from `least` to `most` pieces. `least` may be 0 or less.
struct Wanted {
  int least = 0;
  int most = 0;

  /// What is still wanted once a piece is taken.
  [[nodiscard]] Wanted after_one() const { return {least - 1, most - 1}; }
};

/// Numbers of packings, by their number of pieces.
using ByPieces = std::array<Wide, kMaxSearchOrder + 1>;

class Kernel {
 public:
  virtual ~Kernel() = default;

  /// Numbers these candidates from 0, in this order, and finds which are disjoint.
  virtual void load(const Pieces& pieces, std::span<const PieceId> candidates) = 0;
  /// The loaded candidates that come after this one and are disjoint from it.
  [[nodiscard]] virtual SetView later_neighbours(int candidate) const = 0;

  /// Adds the number of packings of j pieces within a set of loaded candidates to `counts[j]`, for each
  /// wanted j; the empty packing is one. The entries below `wanted.least` may gain any amount. Returns false
  /// if it was stopped.
  virtual bool count(SetView set, Wanted wanted, std::span<Wide> counts, const StopFlag& stop) = 0;

  /// The work since the last call. It is the same on every target, and a step takes about a nanosecond.
  [[nodiscard]] virtual std::uint64_t take_steps() = 0;
};

/// For the current vector target.
[[nodiscard]] std::unique_ptr<Kernel> make_kernel();

}  // namespace costas::count
