#include "verifier.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace costas {
namespace {

bool is_full(const Array& array) { return static_cast<int>(array.dots().size()) == array.order(); }

}  // namespace

Fault Verifier::fault(const Packing& solution) {
  const Job& job = problem_.job;
  if (job.kind != JobKind::pack && static_cast<int>(solution.size()) != job.solution_size()) {
    return fmt::format("it has {} arrays, not {}", solution.size(), job.solution_size());
  }
  for (const Array& array : solution) {
    if (Fault found = array_fault(array))
      return fmt::format("{}: {}", fmt::join(array.one_based(), " "), *found);
  }
  if (job.variant == Variant::strong && std::ranges::count_if(solution, is_full) != 1) {
    return "it does not have exactly one full array";
  }
  return overlap_fault(solution);
}

bool Verifier::in_list(const Packing& packing) const {
  return std::ranges::all_of(
      packing, [&](const Array& array) { return std::ranges::binary_search(problem_.arrays, array); });
}

Fault Verifier::array_fault(const Array& array) {
  const Job& job = problem_.job;
  if (job.kind == JobKind::enumerate || (job.kind == JobKind::pack && job.variant == Variant::near)) {
    return definition_fault(array);
  }
  const auto place = std::ranges::lower_bound(problem_.arrays, array);
  if (place == problem_.arrays.end() || *place != array) return "it is not in the catalogue";
  auto sound = sound_[place - problem_.arrays.begin()];
  if (sound) return std::nullopt;
  Fault found = definition_fault(array);
  sound = !found;
  return found;
}

Fault Verifier::definition_fault(const Array& array) const {
  const Variant variant = problem_.job.variant;
  const bool full = variant == Variant::costas || (variant == Variant::strong && is_full(array));
  return full ? costas_fault(array) : near_costas_fault(array);
}

}  // namespace costas
