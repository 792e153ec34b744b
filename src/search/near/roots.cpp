#include "near/roots.hpp"

#include <algorithm>

#include "costas/search/findings.hpp"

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

}  // namespace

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
