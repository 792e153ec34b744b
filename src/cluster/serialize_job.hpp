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
void serialize(Archive& archive, Job& job, unsigned /*version*/) {
  auto& [kind, variant, order, size, goal, symmetry, list] = job;
  auto& [hash, arrays, classes, closed, partial] = list;
  transfer(archive, kind, variant, order, size, goal, symmetry);
  transfer(archive, hash, arrays, classes, closed, partial);
}

template <class Archive>
void serialize(Archive& archive, Plan& plan, unsigned /*version*/) {
  auto& [key, split, units] = plan;
  transfer(archive, key.size, key.goal, units, split.version, split.units_per_block, split.data);
}

}  // namespace costas
