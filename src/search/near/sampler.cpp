#include "near/sampler.hpp"

#include <algorithm>
#include <bit>

#include "costas/core/definitions.hpp"
#include "enumerate/kernel.hpp"

namespace costas::near {
namespace {

using enumerate::Board;
using enumerate::first_lines;
using enumerate::LineSet;
using enumerate::only;

/// What the enumeration's work costs in the steps of the near searches, each a test of one candidate.
constexpr std::uint64_t kStepsPerNode = 10;
constexpr std::uint64_t kStepsPerArray = 500;
constexpr std::uint64_t kStepsPerBoard = 100'000;

bool apart_from_its_images(const Array& array, Group group) {
  return std::ranges::all_of(group.elements(), [&](Symmetry symmetry) {
    return symmetry == Symmetry::identity || disjoint(array, image(array, symmetry));
  });
}

}  // namespace

void Base::add(const Array& array) {
  LineSet rows = 0;
  LineSet columns = 0;
  for (const Cell dot : array.dots()) {
    COSTAS_ENSURE((board.open[dot.row] & only(dot.column)) != 0);
    board.open[dot.row] &= ~only(dot.column);
    rows |= only(dot.row);
    columns |= only(dot.column);
  }
  unmissed_rows &= rows;
  unmissed_columns &= columns;
  arrays.push_back(array);
}

Base Sampler::random_base(int size, Group group) {
  Base base(order_);
  bool growing = true;
  while (growing && std::ssize(base.arrays) + group.order() <= size) growing = add_random_array(base, group);
  return base;
}

std::vector<Array> Sampler::arrays_beside(const Base& base, Group group) {
  std::vector<Array> arrays = arrays_on(base.board, first_lines(order_), group);
  std::erase_if(arrays, [&](const Array& array) { return canonical(array, group) != array; });
  // std::shuffle differs between standard libraries.
  for (std::size_t i = arrays.size(); i > 1; --i) std::swap(arrays[i - 1], arrays[random_() % i]);
  return arrays;
}

/// Opens random free cells, one more in each row at a time, until an array fits.
bool Sampler::add_random_array(Base& base, Group group) {
  // No array may miss the middle row or column, since its half turn would miss the same one.
  const LineSet middle = order_ % 2 == 1 && group.order() > 1 ? only(order_ / 2) : 0;
  const LineSet empty_row = random_member(base.unmissed_rows & ~middle);
  const LineSet columns = ~random_member(base.unmissed_columns & ~middle);
  Board thin(order_);
  std::ranges::fill(thin.open, 0);
  for (int width = 0; width < order_ && !effort_.exhausted(); ++width) {
    for (int row = 0; row < order_; ++row) {
      thin.open[row] |= random_member(base.board.open[row] & columns & ~thin.open[row]);
    }
    const std::vector<Array> arrays = arrays_on(thin, empty_row, group);
    if (arrays.empty()) continue;
    for (const Array& array : orbit(arrays[random_() % arrays.size()], group)) base.add(array);
    return true;
  }
  return false;
}

/// The near arrays of the board that miss one of `empty_rows`. The order in which they are found depends on
/// the vector target, so they are sorted, and none is returned if the effort runs out.
std::vector<Array> Sampler::arrays_on(Board board, LineSet empty_rows, Group group) {
  std::vector<Array> arrays;
  const enumerate::Visitor keep = [&](const Array& array) {
    if (apart_from_its_images(array, group)) arrays.push_back(array);
    return true;
  };
  for (int row = 0; row < order_; ++row) {
    if ((empty_rows & only(row)) == 0) continue;
    board.rows = first_lines(order_) & ~only(row);
    enumerate::Effort nodes{effort_.stop, effort_.left() / kStepsPerNode};
    enumerate::make_kernel(order_, board.rows)->solve(board, keep, nodes);
    if (!effort_.spend(nodes.steps * kStepsPerNode + kStepsPerBoard)) return {};
  }
  effort_.steps += arrays.size() * kStepsPerArray;
  std::ranges::sort(arrays);
  return arrays;
}

/// A set of one random member, or the empty set if there is none.
LineSet Sampler::random_member(LineSet set) {
  return set == 0 ? 0 : only(enumerate::member_of_rank(set, random_() % std::popcount(set)));
}

}  // namespace costas::near
