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

  /// Would random candidates give the node only a modest number of answers? At a size far below D(n) they
  /// are too many to keep.
  [[nodiscard]] bool has_few_answers() const;

  /// Goes down until the node has at most so many candidates, and returns them; a sample if it cannot.
  std::set<Array> descend(std::size_t most);

  /// Makes up answers to the node, and adds their arrays. Each takes random buckets within the deadlines.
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
