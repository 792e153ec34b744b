#include <fmt/format.h>

#include "costas/core/errors.hpp"
#include "run_commands.hpp"
#include "searching.hpp"

namespace costas::cli {
namespace {

void set_sizes(Job& job, std::string_view range) {
  const std::size_t dash = range.find('-');
  try {
    job.least_size = parse_integer(range.substr(0, dash), "a size", 1, job.order);
    job.size = dash == std::string_view::npos
                   ? job.least_size
                   : parse_integer(range.substr(dash + 1), "a size", job.least_size, job.order);
  } catch (const InputError&) {
    throw InputError(
        fmt::format("--sizes must be a size K or a range A-B with 1 <= A <= B <= {}, the order; not '{}'",
                    job.order, range));
  }
}

ExitCode run_count(const Arguments& arguments) {
  Job job = job_of(JobKind::count, arguments);
  job.goal = Goal::count_by_size;
  if (arguments.has("--sizes")) set_sizes(job, arguments.text("--sizes"));
  return run_search(job, arguments);
}

}  // namespace

Command count_command() {
  return {
      .name = "count",
      .summary = "Count the packings of each size, and their classes",
      .operands = {{"N", "The order, from 1 to 32"}},
      .options =
          search_options({{"--sizes", "A-B", "Only packings of A to B arrays; by default of every size"}},
                         {"--arrays", "--partial"}),
      .examples = {{"count 9", "the packings of every size, up to D(9)"},
                   {"count 13 --sizes 1-3", "single arrays, disjoint pairs and disjoint triples"},
                   {"count 16 --estimate", "about how many there are, and what counting them would cost"}},
      .run = run_count,
      .uses_ranks = true};
}

}  // namespace costas::cli
