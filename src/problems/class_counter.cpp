#include "problems/class_counter.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/condition_checks.hpp"
#include "costas/core/array_bytes.hpp"
#include "costas/core/errors.hpp"

namespace costas {
namespace {

void check_equal(std::string_view what, std::uint64_t from_classes, std::uint64_t from_weights) {
  if (from_classes == from_weights) return;
  throw CheckError(
      fmt::format("the two counts of {} differ: {} from the classes, {} from the weights of the hits", what,
                  from_classes, from_weights));
}

}  // namespace

Counts totals(std::uint64_t solutions, std::optional<std::uint64_t> classes) {
  Counts counts;
  counts.solutions = solutions;
  counts.classes = classes;
  return counts;
}

std::uint64_t exact_quotient(std::uint64_t weight, std::uint64_t divisor, std::string_view what) {
  if (weight % divisor == 0) return weight / divisor;
  throw CheckError(
      fmt::format("the weights of the hits give {}/{} {}, which is no whole number", weight, divisor, what));
}

Counts counts_from_weights(const Job& job, const Tally& tally) {
  Counts counts;
  counts.solutions = exact_quotient(tally.weight(), kWeightScale, "solutions");
  // A list that lacks images of its arrays may hold any part of a class.
  if (!job.list.closed) return counts;

  counts.classes = 0;
  int group_order = 1;
  for (const std::uint64_t weight : tally.weight_by_automorphisms) {
    const std::uint64_t classes = exact_quotient(weight, kSymmetries / group_order * kWeightScale, "classes");
    if (classes != 0) counts.automorphisms[group_order] = classes;
    *counts.classes += classes;
    group_order *= 2;
  }
  return counts;
}

ClassCounter::ClassCounter(const Problem& problem)
    : job_(problem.job), verifier_(problem), counts_(totals(0, 0)) {}

void ClassCounter::add(ClassKeys::Bytes key) {
  const ClassKeys::Bytes least = ClassKeys::form_in(key);
  const int group_order = ClassKeys::group_in(key).order();
  std::uint64_t members = kSymmetries / group_order;
  if (job_.list.closed && job_.conditions.any()) {
    members = images_that_meet(to_arrays(least, job_.order), job_.conditions).size();
  } else if (!job_.list.closed) {
    members = std::ranges::count_if(orbit(to_arrays(least, job_.order)),
                                    [&](const Packing& member) { return !verifier_.fault(member); });
  }
  counts_.solutions += members;
  ++*counts_.classes;
  ++counts_.automorphisms[group_order];
  look_at(least, members);
}

void check_double_count(const Counts& from_classes, const Counts& from_weights) {
  check_equal("the solutions", from_classes.solutions, from_weights.solutions);
  if (!from_weights.classes) return;
  check_equal("the classes", from_classes.classes.value_or(0), *from_weights.classes);
  check_equal("the Vatican classes", from_classes.vatican_classes.value_or(0),
              from_weights.vatican_classes.value_or(0));
  if (from_classes != from_weights) throw CheckError("the two counts differ by group order or by empty cell");
}

}  // namespace costas
