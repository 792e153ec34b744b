// When a command about near arrays is answered in random rounds, and the options --rounds and --seed.
#pragma once

#include "command.hpp"
#include "costas/problems/job.hpp"

namespace costas::cli {

/// The job of `squares` or `pack`, with its rounds and its seed if it is to have any. Throws InputError if
/// the options ask for rounds that the job cannot have.
[[nodiscard]] Job with_rounds(Job job, const Arguments& arguments);

}  // namespace costas::cli
