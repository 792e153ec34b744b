#include "rounds/cover_round.hpp"

#include <algorithm>
#include <set>

#include "rounds/coloured_board.hpp"
#include "rounds/rare_base.hpp"
#include "rounds/symmetric_arrays.hpp"

namespace costas::rounds {
namespace {

using enumerate::only;

/// A round is given up if its base takes longer than this to draw, which is about a second.
constexpr std::uint64_t kStepsForABase = 100'000'000;
/// Of those, listing the symmetric arrays may take this many. Order 14 needs a fiftieth of it.
constexpr std::uint64_t kStepsForSymmetricArrays = 20'000'000;

/// Runs a stage of a round within a limit of its own, and adds its steps to those of the round.
template <class Stage>
auto within(std::uint64_t limit, Effort& effort, Stage stage) {
  Effort own{effort.stop, std::min(limit, effort.left())};
  auto result = stage(own);
  effort.steps += own.steps;
  return result;
}

/// Arrays that miss a line near the middle are the most plentiful, and the lines through the empty cell are
/// missed twice. So that cell is one of the middle ones. Being on the diagonal, it is fixed by the transpose,
/// and at an odd order by every symmetry.
Cell middle_cell(int order) { return {order / 2, order / 2}; }

int dots_on_diagonal(const Array& array) {
  int dots = 0;
  for (int line = 0; line < array.order(); ++line) dots += array[line] == line ? 1 : 0;
  return dots;
}

/// Under the transpose only symmetric arrays reach the diagonal. They are scarce, so a square should use few.
/// This adds some with three dots there, since hardly any have five, until fewer than three of its cells are
/// left. The exact cover has a wide choice for those. Returns false if it gets stuck.
bool cover_most_of_the_diagonal(PartialSquare& base, const std::vector<Array>& symmetric) {
  constexpr int kDotsEach = 3;
  int cells_left = base.order() - 1;
  for (const Array& array : symmetric) {
    if (cells_left < kDotsEach) break;
    if (!base.fits(array) || base.misses_a_line_of_the_empty_cell(array)) continue;
    if (dots_on_diagonal(array) != kDotsEach) continue;
    base.add(array);
    cells_left -= kDotsEach;
  }
  return cells_left < kDotsEach;
}

std::optional<PartialSquare> draw_symmetric_arrays(const PartialSquare& blank, Random& random,
                                                   Effort& effort) {
  constexpr int kMostAttempts = 100;
  std::vector<Array> symmetric = within(kStepsForSymmetricArrays, effort, [&](Effort& own) {
    return symmetric_arrays(blank.open_cells(), random, own);
  });
  for (int attempt = 0; attempt < kMostAttempts && effort.spend(symmetric.size()); ++attempt) {
    PartialSquare base = blank;
    if (cover_most_of_the_diagonal(base, symmetric)) return base;
    random.shuffle(symmetric);
  }
  return std::nullopt;
}

/// The base with an exact cover from the candidates, or no arrays if none is found within the effort.
Packing completed(PartialSquare base, const std::vector<Array>& candidates, Effort& effort) {
  std::vector<Items> sets;
  sets.reserve(candidates.size());
  for (const Array& array : candidates) sets.push_back(base.items_of(array));

  std::vector<Array> chosen;
  const CoverVisitor choose = [&](std::span<const Items> cover) {
    for (const Items& set : cover) chosen.push_back(candidates[std::ranges::find(sets, set) - sets.begin()]);
    return false;
  };
  for_each_cover(sets, base.all_items(), choose, effort);
  if (chosen.empty()) return {};
  for (const Array& array : chosen) base.add(array);
  COSTAS_ENSURE(base.arrays_missing() == 0);
  return base.arrays();
}

/// The orbits that fit beside a base, each as its least array.
class Candidates {
 public:
  Candidates(const PartialSquare& base, std::uint64_t choices_for_kernel)
      : base_(base),
        board_(base.open_cells_with_whole_orbits(), base.orbits_of_cells(), choices_for_kernel) {}

  void add_if_it_fits(const Array& array) {
    if (base_.fits(array)) found_.insert(canonical(array, base_.group()));
  }
  /// Returns false if the effort ran out.
  bool add_those_that_miss(int row, Effort& effort) {
    return board_.list(
        row, [this](const Array& array) { add_if_it_fits(array); }, effort);
  }
  [[nodiscard]] std::vector<Array> sorted() const { return {found_.begin(), found_.end()}; }

 private:
  const PartialSquare& base_;
  ColouredBoard board_;
  /// An orbit may be met more than once. A set also spares one long sort at the end, which could not be
  /// stopped.
  std::set<Array> found_;
};

}  // namespace

std::optional<PartialSquare> draw_base(int order, Group group, int room, Random& random, Effort& effort) {
  std::optional base = PartialSquare(order, group, middle_cell(order));
  if (group.contains(Symmetry::transpose)) base = draw_symmetric_arrays(*base, random, effort);
  // The plentiful arrays that miss a line of the empty cell are saved for the exact cover.
  const auto is_acceptable = [&](const Array& array) {
    return base->fits(array) && !base->misses_a_line_of_the_empty_cell(array);
  };
  while (base && (base->arrays_missing() > room || base->items_left() > kMostItems)) {
    const LineSet rows = base->missable_rows() & ~only(base->empty_cell().row);
    const std::optional<Array> array =
        ColouredBoard(base->open_cells_with_whole_orbits(), base->orbits_of_cells())
            .draw(rows, is_acceptable, random, effort);
    if (!array) return std::nullopt;
    base->add(*array);
  }
  return base;
}

std::vector<Array> candidates_beside(const PartialSquare& base, Effort& effort) {
  Candidates candidates(base, kUsualChoicesForKernel);
  if (base.group().contains(Symmetry::transpose)) {
    Random any_order(0, 0);
    for (const Array& array : symmetric_arrays(base.open_cells(), any_order, effort))
      candidates.add_if_it_fits(array);
  }
  for (LineSet rows = base.missable_rows(); rows != 0; rows &= rows - 1) {
    if (!candidates.add_those_that_miss(std::countr_zero(rows), effort)) return {};
  }
  return candidates.sorted();
}

Packing cover_round(int order, const Recipe& recipe, Random& random, Effort& effort) {
  const std::optional<PartialSquare> base = within(kStepsForABase, effort, [&](Effort& own) {
    return draw_base(order, recipe.group, recipe.room, random, own);
  });
  if (!base) return {};
  std::vector<Array> candidates =
      within(recipe.step_limit(), effort, [&](Effort& own) { return candidates_beside(*base, own); });
  random.shuffle(candidates);
  return within(recipe.step_limit(), effort, [&](Effort& own) { return completed(*base, candidates, own); });
}

Packing rare_base_round(int order, const Recipe& recipe, std::uint64_t round, Random& random,
                        Effort& effort) {
  return within(recipe.step_limit(), effort, [&](Effort& own) -> Packing {
    const std::optional<PartialSquare> base =
        draw_rare_base({order, recipe.group, middle_cell(order)}, round, random, own);
    if (!base) return {};
    Candidates candidates(*base, best_choices_for_kernel(order));
    // The quarter turn exchanges rows and columns, so an orbit is met once for each of the two lines that its
    // arrays miss. The middle row would therefore add nothing, and half of the others may already give a
    // square. The cover takes far less time than the listing, so it is tried after each row.
    for (LineSet rows = base->missable_rows() & ~only(base->empty_cell().row); rows != 0; rows &= rows - 1) {
      if (!candidates.add_those_that_miss(std::countr_zero(rows), own)) return {};
      if (Packing square = completed(*base, candidates.sorted(), own); !square.empty()) return square;
    }
    return {};
  });
}

}  // namespace costas::rounds
