// The top of the packing tree, and its units.
//
// A root is an array that stands for its orbit (see roots.hpp), and its circle cuts the search below it into
// passes (see cell_circle.hpp). A unit is a root, one of its passes, and one array of that pass's first
// bucket. Units are numbered in that order, and the arrays of a bucket by their ids. The roots and circles
// are data, stored with a run:
//
//   version 1, for each root:  its id, 1 for a column or 0 for a row, the line's index, the number of arcs,
//                              and for each arc its size and then its cells
#pragma once

#include <optional>

#include "core/invariant.hpp"
#include "costas/search/search.hpp"
#include "packing/cell_circle.hpp"
#include "packing/explorer.hpp"
#include "packing/images.hpp"

namespace costas::packing {

struct Root {
  ArrayId array = 0;
  CellCircle circle;
};

struct Pass {
  std::uint32_t root = 0;
  /// Which pass of the root's circle.
  int number = 0;
  UnitId first_unit = 0;
  UnitId end_unit = 0;

  /// Narrows the pass's node to the units from `first` up to `end`.
  void select(UnitId first, UnitId end, Node& node) const {
    COSTAS_ENSURE(first_unit <= first && first < end && end <= end_unit);
    if (node.buckets.empty()) return;
    node.buckets.front() = {static_cast<std::uint32_t>(first - first_unit),
                            static_cast<std::uint32_t>(end - first_unit)};
  }
};

class Tree {
 public:
  /// A stored split is checked to cover every packing; InputError if it does not.
  Tree(const ArrayTable& table, const Images& images, const Question& question,
       const std::optional<Split>& stored);

  [[nodiscard]] const Split& split() const { return split_; }
  [[nodiscard]] UnitId units() const { return passes_.empty() ? 0 : passes_.back().end_unit; }
  [[nodiscard]] const Pass& pass_of(UnitId unit) const;
  [[nodiscard]] const Root& root_of(const Pass& pass) const { return roots_[pass.root]; }
  /// The node at the top of the pass, with the root already taken. Its first bucket holds the arrays of the
  /// pass's units. It is empty if the packings sought have just one array.
  [[nodiscard]] Node node_of(const Pass& pass, const Explorer& explorer) const;

  /// See Search::weight.
  [[nodiscard]] std::uint64_t weight(std::span<const ArrayId> hit) const;

 private:
  void assign_orbits_to_roots(const Images& images);
  /// The arrays that are disjoint from a root, and not in the orbit of an earlier one.
  [[nodiscard]] std::vector<ArrayId> candidates_of(std::uint32_t root, const Explorer& explorer) const;
  void add_pass(std::uint32_t root, int number, UnitId count);

  const ArrayTable& table_;
  Question question_;
  std::vector<Root> roots_;
  /// For each array, the number of the root whose orbit holds it, or the number of roots if none does.
  std::vector<std::uint32_t> root_of_array_;
  std::vector<std::uint32_t> orbit_sizes_;
  std::vector<Pass> passes_;
  Split split_;
};

}  // namespace costas::packing
