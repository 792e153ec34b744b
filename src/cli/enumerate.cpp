#include "run_commands.hpp"
#include "searching.hpp"

namespace costas::cli {

Command enumerate_command() {
  return {.name = "enumerate",
          .summary = "Find every Costas array of an order, by search",
          .operands = {{"N", "The order, from 1 to 32"}},
          .options = search_options({{"--near", "", "Near Costas arrays, with one row and one column empty"}},
                                    {"--first", "--count-only", "--fixed-by"}),
          .examples = {{"enumerate 14", "count and classify the arrays of order 14"},
                       {"enumerate 8 --near", "the same for near arrays"},
                       {"enumerate 24 --fixed-by transpose", "only the symmetric arrays, in seconds"},
                       {"enumerate 26 --estimate", "what order 26 would cost"}},
          .run =
              [](const Arguments& arguments) {
                return run_search(job_of(JobKind::enumerate, arguments), arguments);
              },
          .uses_ranks = true};
}

}  // namespace costas::cli
