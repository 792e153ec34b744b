#include "conditions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/condition_checks.hpp"
#include "costas/core/errors.hpp"
#include "costas/formats/text.hpp"
#include "given_square.hpp"
#include "problems/conditions.hpp"
#include "wording.hpp"

namespace costas::cli {
namespace {

/// Such as "6", "6 to 8" or "at least 6".
std::string range_text(const Bounds& bounds) {
  if (!bounds.upper) return fmt::format("at least {}", bounds.lower);
  return bounds.lower == *bounds.upper ? std::to_string(bounds.lower)
                                       : fmt::format("{} to {}", bounds.lower, *bounds.upper);
}

/// Of a job with --size. Its bounds cannot tell, since a size may be missing between two that are not.
bool has_refuted_its_size(const Outcome& outcome) {
  if (outcome.job.list.partial || outcome.audit_failure_stands) return false;
  return outcome.witness.empty() && outcome.fraction_done == 1;
}

}  // namespace

Option fixed_by_option() {
  return {"--fixed-by", "NAME[,NAME]",
          fmt::format("Only solutions that these symmetries map onto themselves: {}",
                      fmt::join(symmetry_names(), ", "))};
}

Option containing_option() {
  return {"--containing", "FILE",
          "Only solutions that complete the file's partly filled square, or hold its arrays"};
}

Group fixed_by_of(const Arguments& arguments) {
  if (!arguments.has("--fixed-by")) return Group::trivial();
  try {
    return group_named(arguments.text("--fixed-by"));
  } catch (const InputError& error) {
    throw InputError(fmt::format("--fixed-by: {}", error.what()));
  }
}

Conditions conditions_of(const Job& job, const Arguments& arguments) {
  Conditions conditions{.fixed_by = fixed_by_of(arguments)};
  if (arguments.has("--containing")) {
    if (arguments.text("--containing") == "-" && arguments.text_or("--arrays", "") == "-") {
      throw InputError("--containing and --arrays cannot both be read from standard input");
    }
    conditions.containing = read_given_square(arguments.text("--containing"), job);
  }
  return normalized(std::move(conditions));
}

std::string conditions_text(const Conditions& conditions) {
  if (!conditions.any()) return "";
  const std::string text = "Condition: " + condition_phrase(conditions);
  if (conditions.containing.order() == 0) return text + ".\n";
  return text + ".\n\n" + to_text(conditions.containing) + "\n";
}

std::string conditions_json(const Conditions& conditions) {
  std::vector<std::string> members;
  if (conditions.fixed_by != Group::trivial()) {
    members.push_back(
        fmt::format(R"("fixed_by": ["{}"])", fmt::join(generator_names(conditions.fixed_by), R"(", ")")));
  }
  if (const Square& square = conditions.containing; square.order() != 0) {
    std::vector<std::string> rows;
    for (int row = 0; row < square.order(); ++row) {
      std::vector<int> symbols(square.order());
      for (int column = 0; column < square.order(); ++column) symbols[column] = square[{row, column}];
      rows.push_back(fmt::format("[{}]", fmt::join(symbols, ", ")));
    }
    members.push_back(fmt::format(R"("containing": [{}])", fmt::join(rows, ", ")));
  }
  return fmt::format("{{{}}}", fmt::join(members, ", "));
}

std::string conditional_bounds_text(const Outcome& outcome) {
  const Job& job = outcome.job;
  const Bounds& bounds = *outcome.bounds;
  if (job.size != 0) {
    const std::string packing = fmt::format("packing of {} of order {} that meets the condition",
                                            counted(job.size, "array"), job.order);
    if (!outcome.witness.empty()) return "There is a " + packing + ".\n";
    return has_refuted_its_size(outcome) ? "There is no " + packing + ".\n"
                                         : "No " + packing + " has been found.\n";
  }
  if (bounds.upper == 0) return fmt::format("No packing of order {} meets the condition.\n", job.order);
  return fmt::format(
      "The greatest packing of order {} that meets the condition has {} array{}.\n"
      "  lower bound: {}\n  upper bound: {}\n",
      job.order, range_text(bounds), bounds.upper.value_or(bounds.lower) == 1 ? "" : "s",
      bounds.lower_grounds, bounds.upper_grounds);
}

std::string conditional_bounds_summary(const Outcome& outcome) {
  if (outcome.job.size == 0) return "greatest size " + range_text(*outcome.bounds);
  if (!outcome.witness.empty()) return fmt::format("found one of {}", outcome.job.size);
  return has_refuted_its_size(outcome) ? fmt::format("none of {}", outcome.job.size) : "-";
}

}  // namespace costas::cli
