// Is it a solution of the job? The answer comes from the definitions, not from any search.
#pragma once

#include <vector>

#include "costas/core/definitions.hpp"
#include "costas/store/job.hpp"

namespace costas {

class Verifier {
 public:
  /// The problem must outlive it.
  explicit Verifier(const Problem& problem) : problem_(problem), sound_(problem.arrays.size()) {}

  [[nodiscard]] Fault fault(const Packing& solution);
  /// Whether all its arrays are in the problem's list.
  [[nodiscard]] bool in_list(const Packing& packing) const;

 private:
  [[nodiscard]] Fault array_fault(const Array& array);
  [[nodiscard]] Fault definition_fault(const Array& array) const;

  const Problem& problem_;
  /// The arrays of the list that have passed already.
  std::vector<bool> sound_;
};

}  // namespace costas
