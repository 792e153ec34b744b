// What a search is asked. Work done for one question never counts towards another.
#pragma once

#include <compare>
#include <cstdint>

#include "costas/core/conditions.hpp"
#include "costas/core/symmetry.hpp"

namespace costas {

/// No search goes beyond this order.
inline constexpr int kMaxSearchOrder = 32;

/// Run folders store these values.
enum class Subject : std::uint8_t {
  arrays = 0,          ///< Costas arrays, from nothing
  near_arrays = 1,     ///< near Costas arrays, from nothing
  packings = 2,        ///< `size` disjoint permutations of a list; Costas latin squares if size == order
  near_squares = 3,    ///< order + 1 disjoint near arrays of a list, which leave one cell empty
  strong_squares = 4,  ///< `order` near arrays and one full array, all from one list, which leave none
  packing_counts = 5,  ///< how many sets of disjoint permutations a list has, for each of a range of sizes
  near_packings = 6,   ///< `size` disjoint near arrays, from nothing and only in rounds
};

/// Run folders store these values.
enum class Goal : std::uint8_t {
  first = 0,          ///< one solution ends the search
  list = 1,           ///< every solution is stored
  count = 2,          ///< every solution is tallied, and none is stored
  count_by_size = 3,  ///< the solutions of each size are counted in Tally::sums, and there are no hits
};

struct Question {
  Subject subject = Subject::packings;
  int order = 0;
  /// The arrays in one solution: 1 when enumerating.
  int size = 1;
  /// The symmetry that the search may assume, and under which its list must be closed.
  Group group = Group::dihedral();
  Goal goal = Goal::list;
  /// When counting by size: the sizes are from this one to `size`. Otherwise 0.
  int least_size = 0;
  /// For a search that makes random choices: what they are drawn from. Otherwise 0.
  std::uint64_t seed = 0;
  /// If not 0, the search needs no list, and seeks one near square or packing in this many random rounds. It
  /// is then not exhaustive: finding nothing proves nothing.
  std::uint64_t rounds = 0;
  /// Only the solutions that meet these are sought. A subject that cannot heed them is refused.
  Conditions conditions = {};

  friend auto operator<=>(const Question&, const Question&) = default;
};

}  // namespace costas
