// From a job to the arrays that it searches in.
#pragma once

#include <optional>
#include <string>

#include "costas/store/job.hpp"

namespace costas::cli {

struct ArraySource {
  /// Without one, the order's catalogue is used.
  std::optional<std::string> file;
  bool allow_partial = false;
};

[[nodiscard]] Problem problem_of(const Job& job, const ArraySource& source);

}  // namespace costas::cli
