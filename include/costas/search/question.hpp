// What a search is asked. Work done for one question never counts towards another.
#pragma once

#include <compare>
#include <cstdint>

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
};

/// Run folders store these values.
enum class Goal : std::uint8_t {
  first = 0,  ///< one solution ends the search
  list = 1,   ///< every solution is stored
  count = 2,  ///< every solution is tallied, and none is stored
};

struct Question {
  Subject subject = Subject::packings;
  int order = 0;
  /// The arrays in one solution: 1 when enumerating.
  int size = 1;
  /// The symmetry that the search may assume, and under which its list must be closed.
  Group group = Group::dihedral();
  Goal goal = Goal::list;

  friend auto operator<=>(const Question&, const Question&) = default;
};

}  // namespace costas
