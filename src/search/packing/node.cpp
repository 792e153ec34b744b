#include "packing/node.hpp"

#include <algorithm>

namespace costas::packing {

std::uint32_t Node::extent() const {
  std::uint32_t end = 0;
  for (const Lane lane : lanes) end = std::max(end, lane.end);
  return end;
}

std::vector<ArrayId> Node::members() const {
  std::vector<ArrayId> ids;
  for (const Lane lane : lanes) ids.insert(ids.end(), in(lane).begin(), in(lane).end());
  return ids;
}

void Node::fill(const ArrayTable& table, Line along, std::span<const int> cells,
                std::span<const ArrayId> arrays) {
  line = along;
  columns.forget();
  const CellCounts counts = counts_on(table, line, arrays);

  CellCounts next{};
  std::uint32_t end = 0;
  lanes.clear();
  for (const int cell : cells) {
    next[cell] = end;
    end += counts[cell];
    lanes.push_back({next[cell], end});
  }
  candidates.resize(arrays.size());
  for (const ArrayId id : arrays) candidates[next[table.cell(id, line)]++] = id;
}

bool Node::tidy() {
  std::array<int, kMaxSearchOrder> last_live{};  // by old lane: the new number of the last live lane up to it
  int live = 0;
  for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
    if (lanes[lane].size() != 0) lanes[live++] = lanes[lane];
    last_live[lane] = live - 1;
  }

  int later = live;  // each array needs a lane before the next one's
  for (int i = needed() - 1; i >= 0; --i) {
    later = deadlines[i] = std::min(later - 1, last_live[deadlines[i]]);
    if (later < 0) return false;
  }
  lanes.resize(deadlines.empty() ? 0 : deadlines.back() + 1);

  // A run of consecutive deadlines asks only for so many arrays by the end of the run, so the lanes between
  // the ends of two runs may come in any order.
  auto first = lanes.begin();
  for (int i = 0; i < needed(); ++i) {
    if (i + 1 < needed() && deadlines[i + 1] == deadlines[i] + 1) continue;
    const auto last = lanes.begin() + deadlines[i] + 1;
    std::sort(first, last,
              [](Lane a, Lane b) { return std::pair(a.size(), a.begin) < std::pair(b.size(), b.begin); });
    first = last;
  }
  return true;
}

}  // namespace costas::packing
