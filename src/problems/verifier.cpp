#include "problems/verifier.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace costas {

Fault Verifier::fault(const Packing& solution) {
  for (const Array& array : solution) {
    if (Fault found = array_fault(array))
      return fmt::format("{}: {}", fmt::join(array.one_based(), " "), *found);
  }
  if (Fault found = rules_->shape_fault(solution)) return found;
  return overlap_fault(solution);
}

Fault Verifier::array_fault(const Array& array) {
  if (rules_->list() == ListKind::none) return rules_->array_fault(array);
  const auto place = std::ranges::lower_bound(problem_.arrays, array);
  if (place == problem_.arrays.end() || *place != array) return "it is not in the catalogue";
  auto passed = passed_[place - problem_.arrays.begin()];
  if (passed) return std::nullopt;
  Fault found = rules_->array_fault(array);
  passed = !found;
  return found;
}

}  // namespace costas
