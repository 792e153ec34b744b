// A node of the packing tree.
//
// A node has candidates, the arrays that are disjoint from all those chosen so far, and it needs some number
// of them that are disjoint from each other. It sorts them into buckets by their cell on one line of the
// square. The arrays of a bucket share that cell, so a packing takes at most one from each.
//
// The buckets are numbered, and a packing's arrays are taken in that order. The i-th must come from a bucket
// whose number is at most the i-th deadline. Early deadlines keep the tree small (see cell_circle.hpp).
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "packing/array_table.hpp"
#include "packing/columns.hpp"

namespace costas::packing {

/// The candidates through one cell: a range of Node::candidates.
struct Bucket {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  [[nodiscard]] std::uint32_t size() const { return end - begin; }
};

struct Node {
  Line line;
  /// Storage for the buckets. Entries outside them mean nothing.
  std::vector<ArrayId> candidates;
  std::vector<Bucket> buckets;
  /// One for each array still needed, increasing.
  std::vector<int> deadlines;
  /// The candidates again, in the form that vector code reads. The kernel fills them when it needs them.
  Columns columns;

  [[nodiscard]] int needed() const { return static_cast<int>(deadlines.size()); }
  [[nodiscard]] std::span<const ArrayId> in(Bucket bucket) const {
    return {candidates.data() + bucket.begin, bucket.size()};
  }
  /// The end of the part of `candidates` that the buckets use.
  [[nodiscard]] std::uint32_t extent() const;
  void make_room(std::size_t count) {
    if (candidates.size() < count) candidates.resize(count);
  }
  /// The candidates of every bucket.
  [[nodiscard]] std::vector<ArrayId> members() const;
  /// Whether a packing must take an array from every bucket.
  [[nodiscard]] bool is_exact_cover() const { return buckets.size() == deadlines.size(); }

  /// Sorts the arrays into one bucket for each of the cells, which must include every cell that they use.
  /// Within a bucket they keep their order.
  void fill(const ArrayTable& table, Line along, std::span<const int> cells, std::span<const ArrayId> arrays);

  /// Drops the buckets that are empty or past every deadline, and puts the smallest first wherever the order
  /// does not alter the question. Returns false if the deadlines cannot be met.
  [[nodiscard]] bool normalize();
};

}  // namespace costas::packing
