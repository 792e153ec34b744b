// The top of the walk, and its units.
//
// The walk has one part for each root, which counts the packings through that array, and then one for each of
// kSubgroups, which counts the packings that the subgroup fixes. A part with strides (a, b) has a * b units,
// and its unit u is the Share with the strides u % a of a, and u / a of b. A run stores all this as data:
//
//   version 1:  kWalk, the row that orders the candidates, the number of roots,
//               then for each root its id and its two strides,
//               then, if the list is closed, two strides for each subgroup
#pragma once

#include <optional>

#include "count/list.hpp"
#include "count/sums.hpp"
#include "count/walker.hpp"

namespace costas::count {

inline constexpr std::uint32_t kSplitVersion = 1;
/// The first number of a split's data says how the packings are counted.
inline constexpr std::uint32_t kWalk = 0;
inline constexpr std::uint32_t kListing = 1;

struct Part {
  const Pieces* pieces = nullptr;
  Sum sum = Sum::weight;
  /// The array that all its packings hold. The part of a subgroup has none.
  std::optional<ArrayId> root;
  std::array<std::uint32_t, 2> strides{};
  UnitId first_unit = 0;

  [[nodiscard]] UnitId units() const { return UnitId{strides[0]} * strides[1]; }
  [[nodiscard]] Share share_of(UnitId unit) const;
};

/// What a part may add to its root.
struct Candidates {
  std::vector<PieceId> ids;
  /// How many of them, at the start, are special to a Walker.
  int special = 0;
};

class Tree {
 public:
  /// The split is checked to cover every packing once; InputError if it does not.
  Tree(const List& list, const Split& split);

  [[nodiscard]] const List& list() const { return list_; }
  [[nodiscard]] UnitId units() const { return units_; }
  [[nodiscard]] std::span<const Part> parts() const { return parts_; }
  [[nodiscard]] const Part& part_of(UnitId unit) const;

  /// For a subgroup, all its pieces. For a root, the arrays that are disjoint from it and not in the orbit of
  /// an earlier one: first those of its own orbit, and then the rest by their cell in the split's row, from
  /// the emptiest cell on. Ties go to the lower cell, and then to the lower id.
  [[nodiscard]] Candidates candidates_of(const Part& part) const;

  void load(const Part& part, Walker& walker) const;
  /// Adds what the walker has counted in this part to the tally.
  void collect(const Part& part, Walker& walker, Tally& tally) const;

 private:
  void add_part(Part part, std::span<const std::uint32_t> strides);

  const List& list_;
  int row_ = 0;
  std::vector<Part> parts_;
  UnitId units_ = 0;
  /// For each array, the number of the root whose orbit holds it, or the number of roots if none does.
  std::vector<std::uint32_t> root_of_array_;
};

}  // namespace costas::count
