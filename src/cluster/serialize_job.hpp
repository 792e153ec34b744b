// How a job and a plan travel between ranks, for Boost.Serialization.
#pragma once

#include "costas/store/job.hpp"

namespace costas {

template <class Archive, class... Fields>
void transfer(Archive& archive, Fields&... fields) {
  (archive & ... & fields);
}

// The structured bindings stop compiling when a field is added and not sent.

template <class Archive>
void serialize(Archive& archive, Conditions& conditions, unsigned /*version*/) {
  auto& [fixed_by, containing] = conditions;
  std::uint8_t mask = fixed_by.mask();
  int order = containing.order();
  transfer(archive, mask, order);
  if constexpr (Archive::is_loading::value) conditions = {Group(mask), Square(order)};
  for (int row = 0; row < order; ++row) {
    for (int column = 0; column < order; ++column) transfer(archive, containing[{row, column}]);
  }
}

template <class Archive>
void serialize(Archive& archive, Job& job, unsigned /*version*/) {
  auto& [kind, variant, order, size, goal, symmetry, list, least_size, conditions, seed, rounds] = job;
  auto& [hash, arrays, classes, closed, partial] = list;
  transfer(archive, kind, variant, order, size, goal, symmetry);
  transfer(archive, hash, arrays, classes, closed, partial);
  transfer(archive, least_size, conditions, seed, rounds);
}

template <class Archive>
void serialize(Archive& archive, Plan& plan, unsigned /*version*/) {
  auto& [key, split, units] = plan;
  transfer(archive, key.size, key.goal, units, split.version, split.units_per_block, split.data);
}

}  // namespace costas
