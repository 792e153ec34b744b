// What the tests of the packing search share.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <random>
#include <set>
#include <sstream>

#include "costas/search/search.hpp"
#include "costas/search/target.hpp"
#include "packing/planting.hpp"
#include "packing/reference.hpp"
#include "search/enumerate_support.hpp"

namespace costas::packing::test {

using costas::testing::stored_hits;

/// A shipped catalogue, read here because the search layer does not see the catalogue layer.
inline std::vector<Array> catalogue(int order) {
  std::ifstream file(std::string(COSTAS_SOURCE_DIR "/catalogues/") + (order < 10 ? "0" : "") +
                     std::to_string(order) + ".txt");
  std::vector<Array> classes;
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line);
    const std::vector<int> numbers(std::istream_iterator<int>(words), {});
    if (!numbers.empty()) classes.push_back(Array::from_one_based(numbers));
  }
  return closure(classes);
}

inline std::vector<Array> sample(const std::vector<Array>& arrays, std::size_t count,
                                 std::mt19937_64& random) {
  std::vector<Array> some;
  std::sample(arrays.begin(), arrays.end(), std::back_inserter(some), count, random);
  return some;
}

inline Question listing(int order, int size, Group group) {
  return {Subject::packings, order, size, group, Goal::list};
}

inline std::vector<Packing> by_reference(const std::vector<Array>& arrays, int size) {
  std::vector<Packing> packings;
  for (const std::vector<int>& ids : reference_packings(arrays, size)) {
    Packing& packing = packings.emplace_back();
    for (const int id : ids) packing.push_back(arrays[id]);
  }
  return packings;
}

/// Runs each test once for each vector target of this machine.
class OnEveryTarget : public ::testing::TestWithParam<std::string> {
 protected:
  void SetUp() override { select_target(GetParam()); }
  void TearDown() override { select_target(available_targets().front()); }
};

inline std::string target_name(const ::testing::TestParamInfo<std::string>& info) {
  std::string name = info.param;
  std::ranges::replace(name, '-', '_');
  return name;
}

}  // namespace costas::packing::test
