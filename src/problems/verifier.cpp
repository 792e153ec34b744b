#include "problems/verifier.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace costas {

std::size_t Verifier::slot_of(const Array& array) {
  constexpr int kRowsHashed = 4;
  std::size_t hash = 0;
  for (int row = 0; row < std::min(kRowsHashed, array.order()); ++row) hash = 37 * hash + array[row];
  return hash % kSlots;
}

Fault Verifier::fault(const Packing& solution) {
  places_.clear();
  for (const Array& array : solution) {
    if (Fault found = array_fault(array))
      return fmt::format("{}: {}", fmt::join(array.one_based(), " "), *found);
  }
  if (Fault found = rules_->shape_fault(solution)) return found;
  return overlap_fault(solution);
}

Fault Verifier::array_fault(const Array& array) {
  if (rules_->list() == ListKind::none) return rules_->array_fault(array);
  // Solutions that follow each other have most of their arrays in common.
  const Array*& passed = lately_passed_[slot_of(array)];
  if (passed == nullptr || *passed != array) {
    const auto place = std::ranges::lower_bound(problem_.arrays, array);
    if (place == problem_.arrays.end() || *place != array) return "it is not in the catalogue";
    auto has_passed = passed_[place - problem_.arrays.begin()];
    if (Fault found = has_passed ? Fault() : rules_->array_fault(array)) return found;
    has_passed = true;
    passed = &*place;
  }
  places_.push_back(static_cast<std::uint32_t>(passed - problem_.arrays.data()));
  return std::nullopt;
}

}  // namespace costas
