// --fixed-by and --containing: reading them, and stating them in reports.
#pragma once

#include <string>

#include "command.hpp"
#include "costas/problems/outcome.hpp"

namespace costas::cli {

[[nodiscard]] Option fixed_by_option();
[[nodiscard]] Option containing_option();

/// The trivial group without --fixed-by.
[[nodiscard]] Group fixed_by_of(const Arguments& arguments);
/// From the two options, for a job that has its kind, variant and order.
[[nodiscard]] Conditions conditions_of(const Job& job, const Arguments& arguments);

/// The lines that open a report; empty if there are no conditions.
[[nodiscard]] std::string conditions_text(const Conditions& conditions);
/// The value of the key "conditions", as JSON.
[[nodiscard]] std::string conditions_json(const Conditions& conditions);
/// What a conditional `pack` says in the place of D(n).
[[nodiscard]] std::string conditional_bounds_text(const Outcome& outcome);
/// The same in a few words, for the list of runs.
[[nodiscard]] std::string conditional_bounds_summary(const Outcome& outcome);

}  // namespace costas::cli
