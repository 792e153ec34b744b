#include "problems/order_summary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "costas/core/errors.hpp"

namespace costas {
namespace {

CheckError contradiction(int order, std::string_view what) {
  return CheckError{fmt::format("two runs of order {} disagree on {}", order, what)};
}

bool same_totals(const Counts& first, const Counts& second) {
  return first.solutions == second.solutions && first.classes == second.classes;
}

}  // namespace

void OrderSummary::add(const Outcome& outcome) {
  if (outcome.job.conditions.any()) return;
  ++runs;
  complete_runs += outcome.complete() ? 1 : 0;
  cpu_seconds += outcome.cpu_seconds;

  const Facts more = rules_of(outcome.job)->facts(outcome);
  const auto enter = [&](std::optional<Counts>& known, const std::optional<Counts>& counts,
                         std::string_view what) {
    if (known && counts && !same_totals(*known, *counts)) throw contradiction(order, what);
    if (counts) known = counts;
  };
  enter(facts.arrays, more.arrays, "the arrays");
  enter(facts.squares, more.squares, "the squares");
  enter(facts.strong_squares, more.strong_squares, "the strong squares");

  const auto bound_by = [&](int most) { facts.upper = std::min(facts.upper.value_or(most), most); };
  if (more.upper) bound_by(*more.upper);
  for (const auto& [size, counts] : more.packings_by_size) {
    const Counts& known = facts.packings_by_size.try_emplace(size, counts).first->second;
    if (!same_totals(known, counts)) throw contradiction(order, "the packings");
    if (counts.solutions == 0) bound_by(size - 1);
  }
  keep_better(facts.witness, more.witness);
  if (facts.upper && lower() > *facts.upper) throw contradiction(order, "the greatest packing");
}

int OrderSummary::lower() const {
  int greatest = static_cast<int>(facts.witness.size());
  for (const auto& [size, counts] : facts.packings_by_size) {
    if (counts.solutions != 0) greatest = std::max(greatest, size);
  }
  return greatest;
}

std::optional<Counts> OrderSummary::greatest_packings() const {
  const auto found = facts.packings_by_size.find(lower());
  if (facts.upper != lower() || found == facts.packings_by_size.end()) return std::nullopt;
  return found->second;
}

}  // namespace costas
