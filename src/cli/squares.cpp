#include "rounds.hpp"
#include "run_commands.hpp"
#include "searching.hpp"

namespace costas::cli {

Command squares_command() {
  return {.name = "squares",
          .summary = "Find and classify every Costas latin square of an order",
          .operands = {{"N", "The order, from 1 to 32"}},
          .options = search_options(
              {{"--near", "", "Near Costas latin squares: N + 1 near arrays and an empty cell"},
               {"--strong", "", "With --near: N near arrays and a full one, and no empty cell"},
               {"--rounds", "R", "With --near --first: give up after R random rounds"}},
              {"--first", "--count-only", "--containing", "--fixed-by", "--arrays", "--partial"}),
          .examples = {{"squares 12", "the squares of order 12, their classes and the Vatican classes"},
                       {"squares 23 --arrays 23.txt", "with the arrays from a file"},
                       {"squares 8 --containing start.txt", "every way to complete a partly filled square"},
                       {"squares 6 --near --count-only", "count the near squares without storing them"},
                       {"squares 16 --near --first", "find one near square; --seed S gives others"}},
          .run =
              [](const Arguments& arguments) {
                return run_search(with_rounds(job_of(JobKind::squares, arguments), arguments), arguments);
              },
          .uses_ranks = true};
}

}  // namespace costas::cli
