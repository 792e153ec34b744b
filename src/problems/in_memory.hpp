// Answering a job on the threads of one process, with nothing stored.
#pragma once

#include <optional>

#include "costas/problems/outcome.hpp"

namespace costas {

/// The job must not list its solutions. The outcome has no record of its searches or their cost.
[[nodiscard]] Outcome solve_in_memory(const Problem& problem, int threads, std::optional<double> time_limit);

}  // namespace costas
