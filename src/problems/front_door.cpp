// The functions of <costas/costas.hpp>. Each puts its question as a job, and reads the answer from the
// outcome.
#include <fmt/format.h>

#include <thread>

#include "costas/catalogue/catalogue.hpp"
#include "costas/costas.hpp"
#include "problems/conditions.hpp"
#include "problems/in_memory.hpp"

namespace costas {
namespace {

Outcome answer(Job job, const Options& options) {
  if (job.order < 1 || job.order > kMaxSearchOrder) {
    throw InputError(fmt::format("the order must be from 1 to {}, not {}", kMaxSearchOrder, job.order));
  }
  if (options.threads < 0) throw InputError("the number of threads must not be negative");
  if (options.time_limit && !(*options.time_limit > 0)) throw InputError("the time limit must be positive");
  job.conditions = normalized(options.conditions);
  if (const Fault fault = given_square_fault(job, options.conditions.containing)) {
    throw InputError("no solution can contain the given square: " + *fault);
  }

  Catalogue list = options.arrays ? make_catalogue(job.order, *options.arrays, "the list given")
                                  : load_catalogue(job.order);
  const int threads =
      options.threads != 0 ? options.threads : static_cast<int>(std::thread::hardware_concurrency());
  return solve_in_memory(make_problem(job, std::move(list.arrays), !list.complete), std::max(threads, 1),
                         options.time_limit);
}

template <class Result>
Result counts_in(const Outcome& outcome) {
  if (!outcome.counts) return {};
  return {outcome.complete(), outcome.counts->solutions, outcome.counts->classes.value()};
}

}  // namespace

SquareCount count_squares(int order, const Options& options) {
  return counts_in<SquareCount>(
      answer({.kind = JobKind::squares, .order = order, .goal = Goal::count, .list = {}}, options));
}

GreatestPacking greatest_packing(int order, const Options& options) {
  const Outcome outcome =
      answer({.kind = JobKind::pack, .order = order, .goal = Goal::first, .list = {}}, options);
  const int lower = outcome.bounds->lower;
  const int upper = outcome.bounds->upper.value_or(order);
  return {lower == upper, lower, upper, outcome.witness};
}

PackingCount count_packings(int order, int size, const Options& options) {
  if (size < 1) throw InputError(fmt::format("the size of a packing must be at least 1, not {}", size));
  return counts_in<PackingCount>(answer(
      {.kind = JobKind::pack, .order = order, .size = size, .goal = Goal::count, .list = {}}, options));
}

}  // namespace costas
