#include "rounds/rare_base.hpp"

#include <algorithm>
#include <bit>
#include <vector>

#include "rounds/coloured_board.hpp"

namespace costas::rounds {
namespace {

using enumerate::only;

/// This many arrays give the popularity of each cell to within a few per cent.
constexpr int kArraysForPopularity = 4096;

/// The first round has 1,024 at order 19, where only some thousands exist. If every round had as many, the
/// same few would win again and again. So later rounds are less particular, and seldom repeat a base.
int arrays_to_choose_from(int order, std::uint64_t round) {
  const std::uint64_t at_first = std::uint64_t{1} << (order - 9);
  return static_cast<int>(std::max<std::uint64_t>(1, at_first / (round + 1)));
}

/// There are fewer than `count` if the effort ran out.
std::vector<Array> draw_arrays(int count, ColouredBoard board, LineSet missable_rows,
                               const PartialSquare& blank, Random& random, Effort& effort) {
  const auto fits = [&](const Array& array) { return blank.fits(array); };
  std::vector<Array> arrays;
  while (std::ssize(arrays) < count) {
    const std::optional<Array> array = board.draw(missable_rows, fits, random, effort);
    if (!array) break;
    arrays.push_back(*array);
  }
  return arrays;
}

/// How often each orbit of cells occurs in a sample of arrays.
class Popularity {
 public:
  Popularity(Square orbits, const std::vector<Array>& sample)
      : orbits_(std::move(orbits)), uses_(orbits_.order() * orbits_.order() + 1, 0) {
    for (const Array& array : sample) {
      for (const Cell dot : array.dots()) ++uses_[orbits_[dot]];
    }
  }

  /// The product over the array's dots. Unlike a sum of logarithms, it is rounded alike on every machine.
  [[nodiscard]] double of(const Array& array) const {
    double product = 1;
    for (const Cell dot : array.dots()) product *= uses_[orbits_[dot]];
    return product;
  }

 private:
  Square orbits_;
  std::vector<int> uses_;
};

}  // namespace

std::uint64_t best_choices_for_kernel(int order) {
  // By measurement, the best number grows by 14 bits from order 15, where it is the usual one, to order 19.
  const int more_bits = (order - 15) * 14 / 4;
  return std::uint64_t{1} << (std::countr_zero(kUsualChoicesForKernel) + more_bits);
}

std::optional<PartialSquare> draw_rare_base(PartialSquare blank, std::uint64_t round, Random& random,
                                            Effort& effort) {
  const int order = blank.order();
  COSTAS_ENSURE(has_rare_bases(order) && blank.group().contains(Symmetry::quarter_turn));
  const Square orbits = blank.orbits_of_cells();
  const std::uint64_t choices = best_choices_for_kernel(order);
  Board board = blank.open_cells();
  const Popularity popularity(orbits, draw_arrays(kArraysForPopularity, {board, orbits, choices},
                                                  blank.missable_rows(), blank, random, effort));

  // Row 0 and column 0 are in one orbit, which only one array may miss. So the rarest pair has column 1.
  for (LineSet& open : board.open) open &= ~only(1);
  const std::vector<Array> arrays = draw_arrays(arrays_to_choose_from(order, round), {board, orbits, choices},
                                                only(0), blank, random, effort);
  if (effort.exhausted()) return std::nullopt;
  blank.add(std::ranges::min(arrays, {}, [&](const Array& array) { return popularity.of(array); }));
  return blank;
}

}  // namespace costas::rounds
