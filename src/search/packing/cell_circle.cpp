#include "packing/cell_circle.hpp"

#include <algorithm>

namespace costas::packing {

void CellCircle::cells_of(int pass, std::vector<int>& cells) const {
  cells.clear();
  for (int j = 0; j < passes(); ++j) {
    const std::vector<int>& arc = arcs[(pass + j) % passes()];
    cells.insert(cells.end(), arc.begin(), arc.end());
  }
}

void CellCircle::deadlines_of(int pass, std::vector<int>& deadlines) const {
  // Each arc after the first allows one more hole, and the latest that an array can come is when that hole
  // is the arc's first cell. Every other bucket is then some array's deadline.
  deadlines.clear();
  int bucket = 0;
  for (int j = 0; j < passes(); ++j) {
    const int end = bucket + static_cast<int>(arcs[(pass + j) % passes()].size());
    if (j > 0) ++bucket;
    while (bucket < end) deadlines.push_back(bucket++);
  }
}

Node CellCircle::node_of(int pass, const ArrayTable& table, std::span<const ArrayId> candidates) const {
  std::vector<int> cells;
  cells_of(pass, cells);
  Node node;
  node.fill(table, line, cells, candidates);
  deadlines_of(pass, node.deadlines);
  return node;
}

bool CellCircle::fits(const CellCounts& counts, int needed) const {
  std::vector<int> live = live_cells(counts);
  const int holes = static_cast<int>(live.size()) - needed;
  if (holes < 0) return arcs.empty();
  if (passes() != holes + 1 || std::ranges::any_of(arcs, &std::vector<int>::empty)) return false;
  std::vector<int> cells;
  cells_of(0, cells);
  std::ranges::sort(cells);
  std::ranges::sort(live);
  return cells == live;
}

}  // namespace costas::packing
