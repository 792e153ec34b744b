// Times `squares N --near --first` on one core, for each of some seeds, and prints the median and the peak
// memory. With "symmetric" it uses the exact cover under a symmetry, even at an order that has a quicker way.
//
//   first_near_square ORDER SEEDS [symmetric]
#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <ctime>
#include <exception>
#include <limits>
#include <string>
#include <vector>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "costas/search/target.hpp"
#include "search/rounds/recipe.hpp"

namespace {

using namespace costas;

double seconds_to_a_square(int order, std::uint64_t seed, const rounds::Recipe& recipe) {
  const Question question{.subject = Subject::near_squares,
                          .order = order,
                          .size = order + 1,
                          .goal = Goal::first,
                          .seed = seed,
                          .rounds = std::numeric_limits<std::uint64_t>::max()};
  const std::clock_t start = std::clock();
  const auto search = make_search(question, {}, rounds::split_of(recipe));
  const auto solver = search->solver();
  const StopFlag never(false);
  Findings findings;
  UnitId round = 0;
  while (solver->solve(round, round + 1, findings, never)) ++round;
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;

  const Packing square = stored_solution(findings.solutions, 0, order, order + 1);
  if (overlap_fault(square) || !std::ranges::all_of(square, is_near_costas))
    throw CheckError("that is no NCLS");
  fmt::print("{{\"seed\": {}, \"rounds\": {}, \"steps\": {}, \"seconds\": {:.3f}}}\n", seed, round + 1,
             findings.steps, seconds);
  std::fflush(stdout);
  return seconds;
}

}  // namespace

int main(int count, char** arguments) {
  const bool symmetric = count == 4 && std::string(arguments[3]) == "symmetric";
  if (count != 3 && !symmetric) {
    std::fputs("usage: first_near_square ORDER SEEDS [symmetric]\n", stderr);
    return 2;
  }
  try {
    const int order = std::stoi(arguments[1]);
    const int seeds = std::max(std::stoi(arguments[2]), 1);
    const rounds::Recipe recipe = symmetric ? rounds::symmetric_recipe(order) : rounds::best_recipe(order);
    std::vector<double> seconds;
    seconds.reserve(seeds);
    for (int seed = 0; seed < seeds; ++seed) seconds.push_back(seconds_to_a_square(order, seed, recipe));
    std::ranges::sort(seconds);
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    fmt::print("{{\"order\": {}, \"target\": \"{}\", \"median_seconds\": {:.3f}, \"peak_megabytes\": {}}}\n",
               order, current_target(), (seconds[(seeds - 1) / 2] + seconds[seeds / 2]) / 2,
               usage.ru_maxrss / 1024);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "first_near_square: %s\n", error.what());
    return 2;
  }
}
