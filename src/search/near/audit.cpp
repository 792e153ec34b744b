#include "near/audit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>

#include "costas/core/definitions.hpp"
#include "enumerate/reference.hpp"
#include "near/reference.hpp"

namespace costas::near {
namespace {

/// The reference solver finishes from this many candidates within a second.
constexpr std::uint64_t kSampleCandidates = 250;

Tally tally_of(const std::vector<Packing>& squares, std::uint64_t weight, const Root& root, int order) {
  Tally tally;
  for (const Packing& square : squares) tally.add_hit(weight, automorphisms(square).order());
  if (root.empty && !squares.empty()) {
    tally.weight_by_empty_cell.resize(static_cast<std::size_t>(order) * order);
    tally.weight_by_empty_cell[root.empty->row * order + root.empty->column] = tally.weight();
  }
  return tally;
}

std::vector<Array> arrays_beside(const Packing& placed, const CoverList& list) {
  std::vector<Array> arrays;
  for (std::size_t index = 0; index < list.size(); ++index) {
    Array array = list[index];
    if (std::ranges::all_of(placed, [&](const Array& other) { return disjoint(array, other); })) {
      arrays.push_back(std::move(array));
    }
  }
  return arrays;
}

}  // namespace

void compare_sample(int order, const CoverList& list, Part part, std::uint64_t seed, Comparison& comparison) {
  const std::unique_ptr<Cover> cover = list.cover();
  const std::vector<PathLevel> path = cover->descend(part, seed);
  if (path.empty()) return;
  Packing placed;
  part.shares.clear();
  for (const PathLevel& level : path) {
    if (!placed.empty() && level.candidates <= kSampleCandidates) break;
    placed.push_back(level.array);
    part.shares.push_back({level.taken, std::numeric_limits<std::uint32_t>::max()});
  }

  Effort effort;
  Findings listed;
  Findings counted;
  cover->solve(part, Goal::list, listed, effort);
  cover->solve(part, Goal::count, counted, effort);
  std::vector<Packing> found;
  for (std::size_t index = 0; index < listed.solutions.size() / order / (order + 1); ++index) {
    found.push_back(stored_solution(listed.solutions, index, order, order + 1));
  }
  std::ranges::sort(found);
  const std::vector<Packing> expected =
      reference_squares(order, arrays_beside(placed, list), placed, part.root.empty);
  const Tally tally = tally_of(expected, part.root.weight(placed.front()), part.root, order);

  ++comparison.subtrees;
  comparison.solutions += expected.size();
  if (comparison.disagreement || (found == expected && listed.tally == tally && counted.tally == tally))
    return;
  comparison.disagreement = fmt::format(
      "the kernel ({} squares) and the reference solver ({}) differ in their {} below the array {}",
      found.size(), expected.size(), found == expected ? "tallies" : "squares",
      fmt::join(placed.front().one_based(), " "));
}

std::vector<Array> small_list(Subject subject) {
  std::vector<Array> arrays;
  enumerate::Board board(kSmallOrder);
  // Leaving out the row beyond the last gives the full arrays.
  for (int row = 0; row < (subject == Subject::strong_squares ? kSmallOrder + 1 : kSmallOrder); ++row) {
    board.rows = enumerate::first_lines(kSmallOrder) & ~enumerate::only(row);
    std::ranges::move(enumerate::reference_solutions(board), std::back_inserter(arrays));
  }
  std::ranges::sort(arrays);
  return arrays;
}

void compare_small(Question question, std::uint64_t seed, Comparison& comparison) {
  const std::vector<Array> arrays = small_list(question.subject);
  const std::unique_ptr<CoverList> list =
      make_cover_list(kSmallOrder, arrays, std::max(question.order, kSmallOrder));
  question.order = kSmallOrder;
  const std::vector<Root> roots = roots_of(question);
  compare_sample(kSmallOrder, *list, {roots[seed % roots.size()], {}}, seed, comparison);
}

}  // namespace costas::near
