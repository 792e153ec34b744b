#include "packing/plan.hpp"

#include <algorithm>

namespace costas::packing {

void Plan::cells_of(int pass, std::vector<int>& cells) const {
  cells.clear();
  for (int j = 0; j < passes(); ++j) {
    const std::vector<int>& group = groups[(pass + j) % passes()];
    cells.insert(cells.end(), group.begin(), group.end());
  }
}

void Plan::deadlines_of(int pass, std::vector<int>& deadlines) const {
  // Each group after the first allows one more hole, and the latest that an array can come is when that hole
  // is the group's first cell. Every other lane is then some array's deadline.
  deadlines.clear();
  int lane = 0;
  for (int j = 0; j < passes(); ++j) {
    const int end = lane + static_cast<int>(groups[(pass + j) % passes()].size());
    if (j > 0) ++lane;
    while (lane < end) deadlines.push_back(lane++);
  }
}

Node Plan::node_of(int pass, const ArrayTable& table, std::span<const ArrayId> candidates) const {
  std::vector<int> cells;
  cells_of(pass, cells);
  Node node;
  node.fill(table, line, cells, candidates);
  deadlines_of(pass, node.deadlines);
  return node;
}

bool Plan::fits(const CellCounts& counts, int needed) const {
  std::vector<int> live = live_cells(counts);
  const int holes = static_cast<int>(live.size()) - needed;
  if (holes < 0) return groups.empty();
  if (passes() != holes + 1 || std::ranges::any_of(groups, &std::vector<int>::empty)) return false;
  std::vector<int> cells;
  cells_of(0, cells);
  std::ranges::sort(cells);
  std::ranges::sort(live);
  return cells == live;
}

}  // namespace costas::packing
