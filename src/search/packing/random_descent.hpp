// A random walk down the packing tree from a unit, which picks the subtrees for an audit.
#pragma once

#include <random>
#include <set>

#include "packing/tree.hpp"

namespace costas::packing {

class RandomDescent {
 public:
  /// Starts at the unit's pass, with the unit's array alone in the first bucket.
  RandomDescent(const ArrayTable& table, const Tree& tree, UnitId unit, std::uint64_t seed);

  /// Whether random candidates would give the node few enough packings to keep in memory. At a size far below
  /// D(n) they do not.
  [[nodiscard]] bool has_few_answers() const;

  /// Takes random branches until the node has at most `most` candidates, and returns them. If it cannot go
  /// that far down, it returns a random `most` of them.
  std::set<Array> descend(std::size_t most);

  /// Makes up `count` packings of permutations that meet the node's deadlines, each in random buckets. Adds
  /// their arrays to `arrays`, and returns them.
  std::set<Packing> plant(std::set<Array>& arrays, int count);

  Node node;
  /// The cell of each bucket.
  std::vector<int> cells;

 private:
  const ArrayTable& table_;
  Explorer explorer_;
  std::mt19937_64 random_;
  std::vector<ArrayId> taken_;
};

}  // namespace costas::packing
