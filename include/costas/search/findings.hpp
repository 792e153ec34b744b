// What searching some units gives.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "costas/core/array.hpp"
#include "costas/core/wide.hpp"

namespace costas {

/// A search with symmetry meets only some solutions of each class: its hits. Each hit has a weight, such that
/// the weights in a class add up to the size of the class. Times this, every weight is an integer.
inline constexpr std::uint64_t kWeightScale = 840;

/// Sums over hits. They depend on the split alone, not on the kernel, so two records of a block must agree.
/// They give the totals without the solutions, and with them a second count. Adding to them throws
/// CheckError if a sum no longer fits.
struct Tally {
  std::uint64_t hits = 0;
  /// The scaled weights of the hits that have 1, 2, 4 and 8 automorphisms among all eight symmetries.
  std::array<std::uint64_t, 4> weight_by_automorphisms{};
  /// For Costas latin squares: the scaled number of Vatican classes, times the order 4 of their group.
  std::uint64_t vatican_weight = 0;
  /// For packings: the hits to which some array of the list can be added.
  std::uint64_t extendable = 0;
  /// For near squares: the scaled weights by empty cell, as row * order + column. Otherwise, or with no hit,
  /// it is empty. A hit is entered under its own cell, so only the sum over an orbit of cells has a meaning.
  std::vector<std::uint64_t> weight_by_empty_cell;
  /// Further sums, whose meaning belongs to the search that makes them. It is empty if all are 0.
  std::vector<Wide> sums = {};

  /// Enters a hit of this scaled weight in `hits` and `weight_by_automorphisms`.
  void add_hit(std::uint64_t weight, int automorphism_count);
  /// The sum of the scaled weights.
  [[nodiscard]] std::uint64_t weight() const;

  Tally& operator+=(const Tally& other);
  friend bool operator==(const Tally&, const Tally&) = default;
};

struct Findings {
  Tally tally;
  /// The hits, unless the goal is to count. Each is `size` arrays of `order` bytes, with columns from 1 and 0
  /// for an empty row. The arrays of a hit are sorted; the order of the hits is the kernel's own.
  std::vector<std::uint8_t> solutions;
  /// A packing with more arrays than were asked for, if one turned up: a better lower bound. A search in
  /// rounds also puts here the best that fell short.
  Packing larger;
  /// The kernel's own measure of work. It changes with the kernel's version and target.
  std::uint64_t steps = 0;

  /// Sorts the hit and appends it to `solutions`.
  void store(Packing hit);
};

/// The solution at this index of bytes laid out as in Findings::solutions.
[[nodiscard]] Packing stored_solution(const std::vector<std::uint8_t>& bytes, std::size_t index, int order,
                                      int size);

}  // namespace costas
