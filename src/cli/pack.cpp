#include "rounds.hpp"
#include "run_commands.hpp"
#include "searching.hpp"

namespace costas::cli {
namespace {

/// Any size past the order is answered without a search; this only keeps the arithmetic safe.
constexpr int kLargestSize = 1'000'000;

ExitCode run_pack(const Arguments& arguments) {
  arguments.exclude("--first", "--all");
  for (const char* const option :
       {"--all", "--count-only", "--containing", "--fixed-by", "--arrays", "--partial"}) {
    arguments.exclude(option, "--near");
  }
  Job job = job_of(JobKind::pack, arguments);
  if (job.goal == Goal::list && !arguments.has("--all")) job.goal = Goal::first;
  if (arguments.has("--size")) job.size = arguments.integer("--size", 1, kLargestSize);
  return run_search(with_rounds(job, arguments), arguments);
}

}  // namespace

Command pack_command() {
  return {.name = "pack",
          .summary = "Find D(n), the greatest number of disjoint Costas arrays, with proof",
          .operands = {{"N", "The order, from 1 to 32"}},
          .options = search_options(
              {{"--all", "", "Classify every greatest packing, or with --size every one of K arrays"},
               {"--size", "K", "Ask only for a packing of K arrays"},
               {"--near", "", "Bound D_near(n), for near Costas arrays"},
               {"--rounds", "R", "With --near: search for R random rounds, in place of a fixed effort"}},
              {"--first", "--count-only", "--containing", "--fixed-by", "--arrays", "--partial"}),
          .examples = {{"pack 9", "D(9), with a packing that reaches it"},
                       {"pack 11 --all", "every greatest packing, and their classes"},
                       {"pack 13 --size 12", "is there a packing of 12?"},
                       {"pack 13 --containing two.txt", "the greatest packing that holds the file's arrays"},
                       {"pack 17 --time-limit 30", "the bounds that half a minute gives"},
                       {"pack 14 --near --rounds 5", "seek many disjoint near arrays, for five rounds"}},
          .run = run_pack,
          .uses_ranks = true};
}

}  // namespace costas::cli
