// Times the packing kernel on evenly spaced units, and scales that to the whole search. The steps are a
// signature too: a change that should not alter the tree must not alter them.
//
//   sample_kernel ORDER SIZE UNITS TARGET...
#include <fmt/format.h>

#include <ctime>
#include <exception>
#include <string>

#include "costas/catalogue/catalogue.hpp"
#include "costas/search/search.hpp"
#include "costas/search/target.hpp"

namespace {

void sample(const costas::Search& search, costas::UnitId samples, const char* target) {
  costas::select_target(target);
  const auto solver = search.solver();
  const costas::StopFlag never(false);
  costas::Findings findings;
  const std::clock_t start = std::clock();
  for (costas::UnitId i = 0; i < samples; ++i) {
    const costas::UnitId unit = (2 * i + 1) * search.units() / (2 * samples);
    solver->solve(unit, unit + 1, findings, never);
  }
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  const double scale = static_cast<double>(search.units()) / static_cast<double>(samples);
  fmt::print("{{\"target\": \"{}\", \"seconds\": {:.1f}, \"steps\": {:.0f}}}\n", target, seconds * scale,
             static_cast<double>(findings.steps) * scale);
}

}  // namespace

int main(int count, char** arguments) {
  if (count < 5) {
    std::fputs("usage: sample_kernel ORDER SIZE UNITS TARGET...\n", stderr);
    return 2;
  }
  try {
    const costas::Question question{
        .order = std::stoi(arguments[1]), .size = std::stoi(arguments[2]), .goal = costas::Goal::count};
    const auto search = costas::make_search(question, costas::load_catalogue(question.order).arrays);
    for (int i = 4; i < count; ++i) sample(*search, std::stoul(arguments[3]), arguments[i]);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "sample_kernel: %s\n", error.what());
    return 2;
  }
}
