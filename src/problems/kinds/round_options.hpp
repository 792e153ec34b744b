// The words of a command that set its random rounds.
#pragma once

#include <string>
#include <vector>

#include "costas/problems/job.hpp"
#include "search/rounds/endless.hpp"

namespace costas {

/// Adds --rounds and --seed, without their dashes, unless they have the values that they have by default.
[[nodiscard]] inline std::vector<std::string> with_round_options(std::vector<std::string> options,
                                                                 const Job& job) {
  if (job.rounds != 0 && job.rounds != kEndlessRounds)
    options.push_back("rounds " + std::to_string(job.rounds));
  if (job.seed != 0) options.push_back("seed " + std::to_string(job.seed));
  return options;
}

}  // namespace costas
