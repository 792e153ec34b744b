// The list of arrays that a job searches in: where it comes from, and whether it is what it claims to be.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "costas/core/definitions.hpp"
#include "costas/problems/outcome.hpp"

namespace costas {

/// Every rank holds all the near arrays of the order, and past this one they take gigabytes.
inline constexpr int kLastNearListOrder = 12;

/// Up to that order it takes a fraction of a second, since no array is kept.
[[nodiscard]] Counts count_near_arrays(int order);

struct ArraySource {
  /// Without one, the order's catalogue is used.
  std::optional<std::string> file = {};
  bool allow_partial = false;
  /// Takes what the reader made of the file, a sentence at a time.
  std::function<void(const std::string&)> on_note = [](const std::string&) {};
};

[[nodiscard]] Problem problem_of(const Job& job, const ArraySource& source);

/// Why a stored list cannot be searched as the job says: an array is bad, or the list is called complete and
/// is not. `members` has at least one array of each class.
[[nodiscard]] Fault list_fault(const Problem& problem, std::span<const Array> members);

}  // namespace costas
