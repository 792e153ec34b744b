#include "near/roots.hpp"

#include <algorithm>

#include "core/full.hpp"
#include "costas/core/definitions.hpp"
#include "costas/search/findings.hpp"
#include "near/list_check.hpp"

namespace costas::near {
namespace {

bool least_in_orbit(Cell cell, Group group, int order) {
  return std::ranges::none_of(group.elements(),
                              [&](Symmetry symmetry) { return image(cell, symmetry, order) < cell; });
}

Root root_at(Cell empty, Group group, int order) {
  const Group around_empty = stabilizer(empty, group, order);
  Root root{empty, empty, Group::trivial(), group.order() / around_empty.order()};
  for (int index = 0; index < order * order; ++index) {
    const Cell anchor{index / order, index % order};
    const Group kept = stabilizer(anchor, around_empty, order);
    if (anchor == empty || (root.anchor != empty && kept.order() <= root.group.order())) continue;
    root.anchor = anchor;
    root.group = kept;
  }
  return root;
}

/// Disjoint arrays with the right numbers of dots, which so leave the right number of cells empty.
bool has_the_shape(const Packing& square, const Question& question) {
  const int order = question.order;
  const auto with_dots = [&](int dots) {
    return std::ranges::count_if(square,
                                 [&](const Array& array) { return count_dots(array, order) == dots; });
  };
  const int full = question.subject == Subject::strong_squares ? 1 : 0;
  return std::ssize(square) == question.size && with_dots(order) == full &&
         with_dots(order - 1) == question.size - full && !overlap_fault(square);
}

}  // namespace

const Array* array_through(Cell cell, const Packing& square) {
  const auto found = std::ranges::find_if(square, [&](const Array& array) {
    return cell.row == array.order() ? is_full(array) : array[cell.row] == cell.column;
  });
  return found == square.end() ? nullptr : &*found;
}

const Root* root_of_square(const Packing& square, const Question& question, std::span<const Root> roots) {
  if (!has_the_shape(square, question)) return nullptr;
  const auto found = std::ranges::find_if(
      roots, [&](const Root& root) { return !root.empty || array_through(*root.empty, square) == nullptr; });
  return found == roots.end() ? nullptr : &*found;
}

Group stabilizer(Cell cell, Group group, int order) {
  std::uint8_t mask = 0;
  for (const Symmetry symmetry : group.elements()) {
    if (image(cell, symmetry, order) == cell) mask |= 1U << static_cast<int>(symmetry);
  }
  return Group(mask);
}

// Every array in the orbit of `anchored` lies in equally many squares, and every cell in the orbit of the
// empty cell is left empty by equally many. So a hit stands for the product of the sizes of the two orbits.
std::uint64_t Root::weight(const Array& anchored) const {
  if (group == Group::trivial()) return kWeightScale * cells;
  const std::vector<Array> images = orbit(anchored, group);
  return images.front() == anchored ? kWeightScale * cells * images.size() : 0;
}

std::vector<Root> roots_of(const Question& question) {
  const int order = question.order;
  if (question.subject == Subject::strong_squares) return {{std::nullopt, {order, order}, question.group, 1}};
  std::vector<Root> roots;
  for (int index = order * order - 1; index >= 0; --index) {
    const Cell empty{index / order, index % order};
    if (least_in_orbit(empty, question.group, order)) roots.push_back(root_at(empty, question.group, order));
  }
  return roots;
}

}  // namespace costas::near
