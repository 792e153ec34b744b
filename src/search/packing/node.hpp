// A node of the packing tree.
//
// The arrays through one cell all meet, so a packing takes at most one from each cell of a line. A node puts
// those cells in an order, as its buckets, and asks for arrays in bucket order: the i-th must come from a
// bucket no later than its deadline. Early deadlines are what keeps the tree small (see cell_circle.hpp).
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
  /// Made by the vector kernel when it needs them.
  Columns columns;

  [[nodiscard]] int needed() const { return static_cast<int>(deadlines.size()); }
  [[nodiscard]] std::span<const ArrayId> in(Bucket bucket) const {
    return {candidates.data() + bucket.begin, bucket.size()};
  }
  /// How much of `candidates` the buckets reach.
  [[nodiscard]] std::uint32_t extent() const;
  void make_room(std::size_t count) {
    if (candidates.size() < count) candidates.resize(count);
  }
  /// The candidates of every bucket.
  [[nodiscard]] std::vector<ArrayId> members() const;
  /// Must every bucket give an array?
  [[nodiscard]] bool is_exact_cover() const { return buckets.size() == deadlines.size(); }

  /// Sorts the arrays into one bucket for each of the cells, which must include every cell that they use.
  /// Within a bucket they keep their order.
  void fill(const ArrayTable& table, Line along, std::span<const int> cells, std::span<const ArrayId> arrays);

  /// Drops the buckets that are empty or past every deadline, and puts the smallest first wherever the order
  /// does not alter the question. Returns false if the deadlines cannot be met.
  [[nodiscard]] bool normalize();
};

}  // namespace costas::packing
