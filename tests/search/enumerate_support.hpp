// Helpers for the tests of the searches.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "costas/search/search.hpp"
#include "costas/search/target.hpp"

namespace costas::testing {

/// Runs the check once for each vector target of the machine.
template <class Check>
void for_each_target(Check check) {
  for (const std::string& target : available_targets()) {
    SCOPED_TRACE(target);
    select_target(target);
    check();
  }
  select_target(available_targets().front());
}

/// Sorted.
inline std::vector<Packing> stored_hits(const Findings& findings, const Question& question) {
  std::vector<Packing> hits;
  for (std::size_t i = 0; i < findings.solutions.size() / question.order / question.size; ++i) {
    hits.push_back(stored_solution(findings.solutions, i, question.order, question.size));
  }
  std::ranges::sort(hits);
  return hits;
}

inline std::vector<Array> enumerated(Subject subject, int order, Group group = Group::dihedral()) {
  const Question question{subject, order, 1, group};
  std::vector<Array> arrays;
  for (const Packing& hit : stored_hits(solve_whole(*make_search(question, {})), question))
    arrays.push_back(hit[0]);
  return closure(arrays, group);
}

/// By Burnside's lemma.
inline double classes_in(const Tally& tally) {
  double fixed = 0;
  for (int i = 0; i < 4; ++i) fixed += static_cast<double>(tally.weight_by_automorphisms[i] << i);
  return fixed / 8 / kWeightScale;
}

}  // namespace costas::testing
