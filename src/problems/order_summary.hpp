// All that the runs of one order establish together: a row of the paper's table.
#pragma once

#include "problems/rules.hpp"

namespace costas {

struct OrderSummary {
  int order = 0;
  /// It is about near arrays.
  bool near = false;
  Facts facts = {};

  double cpu_seconds = 0;
  int runs = 0;
  int complete_runs = 0;

  /// Throws CheckError if the run contradicts another. A run under conditions says nothing of the whole
  /// order, and is passed over.
  void add(const Outcome& outcome);

  /// On the number of disjoint arrays.
  [[nodiscard]] int lower() const;
  [[nodiscard]] bool complete() const { return runs != 0 && complete_runs == runs; }
  [[nodiscard]] std::optional<Counts> greatest_packings() const;
};

}  // namespace costas
