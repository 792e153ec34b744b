// Packings of Costas arrays. This header, and the CMake target costas::costas, are all that a program needs.
//
// A Costas array is a permutation matrix whose dots are joined by distinct vectors. A packing is a set of
// such arrays with no dot in common, and a Costas latin square is a packing of n arrays of order n. A class
// is an orbit under the eight symmetries of the square.
//
//   #include <costas/costas.hpp>
//   #include <iostream>
//
//   int main() {
//     const costas::SquareCount squares = costas::count_squares(8);
//     std::cout << squares.squares << " squares in " << squares.classes << " classes\n";  // 312 in 85
//
//     const costas::GreatestPacking best = costas::greatest_packing(13, {.time_limit = 2.0});
//     std::cout << best.lower << " <= D(13) <= " << best.upper << "\n" << costas::to_text(best.witness) <<
//     "\n";
//
//     const costas::PackingCount count = costas::count_packings(9, 4);
//     if (count.complete) std::cout << count.packings << " packings of 4 arrays\n";
//   }
//
// These functions search in memory, on this machine. They store nothing, so a search that must be resumed,
// audited or spread over a cluster is one for the program `costas`. They throw InputError at a bad order or
// list, and CheckError if a check of their own work fails.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "costas/core/array.hpp"
#include "costas/core/conditions.hpp"
#include "costas/core/errors.hpp"
#include "costas/formats/text.hpp"

namespace costas {

struct Options {
  /// 0 for every core.
  int threads = 0;
  /// In seconds by the clock. When it comes the function returns what it has, which is not `complete`.
  std::optional<double> time_limit = {};
  /// The Costas arrays to search among, in place of the order's catalogue. Their images under the symmetries
  /// are added. No result is `complete` unless that gives all the arrays of the order.
  std::optional<std::vector<Array>> arrays = {};
  /// Only the solutions that meet these are sought or counted. A class is counted if one of its members
  /// meets them, and bounds are then on the greatest packing that does, not on D(n).
  Conditions conditions = {};
};

/// With a list that lacks some arrays, the numbers are those of that list. After a time limit they are 0.
struct SquareCount {
  /// The numbers are totals.
  bool complete = false;
  std::uint64_t squares = 0;
  std::uint64_t classes = 0;
};

/// Bounds on D(n), the greatest number of disjoint Costas arrays of order n. They hold even if it is not
/// complete.
struct GreatestPacking {
  /// The bounds are equal.
  bool complete = false;
  int lower = 0;
  int upper = 0;
  /// A packing of `lower` arrays, verified from the definitions.
  Packing witness;
};

/// With a list that lacks some arrays, the numbers are those of that list. After a time limit they are 0.
struct PackingCount {
  /// The numbers are totals.
  bool complete = false;
  std::uint64_t packings = 0;
  std::uint64_t classes = 0;
};

[[nodiscard]] SquareCount count_squares(int order, const Options& options = {});
[[nodiscard]] GreatestPacking greatest_packing(int order, const Options& options = {});
/// The packings of `size` arrays.
[[nodiscard]] PackingCount count_packings(int order, int size, const Options& options = {});

}  // namespace costas
