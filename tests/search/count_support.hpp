// What the tests of the count by size share.
#pragma once

#include <gtest/gtest.h>

#include <ostream>

#include "count/count_search.hpp"
#include "count/planning.hpp"
#include "count/totals.hpp"
#include "search/packing_support.hpp"

namespace costas::count {

inline void PrintTo(const SizeTotal& total, std::ostream* out) {
  *out << "size " << total.size << ": " << to_string(total.packings) << " in " << to_string(total.classes);
}

namespace test {

using packing::test::catalogue;
using packing::test::sample;

inline Question counting(int order, int least, int most, Group group = Group::dihedral()) {
  return {Subject::packing_counts, order, most, group, Goal::count_by_size, least};
}

inline std::vector<SizeTotal> totals_of(const Search& search) {
  return size_totals(search.question(), solve_whole(search).tally);
}

/// By the walk, even where the program would list the packings.
inline std::vector<SizeTotal> walked(const Question& question, std::span<const Array> arrays) {
  auto list = std::make_unique<const List>(question, arrays);
  const Split split = plan_walk(*list);
  return totals_of(*make_walk(std::move(list), split));
}

/// The rows of the addition table modulo the order, which are disjoint.
inline std::vector<Array> cyclic_square(int order) {
  std::vector<Array> arrays(order, Array(order));
  for (int shift = 0; shift < order; ++shift) {
    for (int row = 0; row < order; ++row) arrays[shift].set(row, (row + shift) % order);
  }
  return arrays;
}

}  // namespace test
}  // namespace costas::count
