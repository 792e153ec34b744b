#include "packing/walk.hpp"

#include <algorithm>

#include "packing/planner.hpp"
#include "packing/planting.hpp"

namespace costas::packing {

Walk::Walk(const ArrayTable& table, const Tree& tree, UnitId unit, std::uint64_t seed)
    : table_(table), explorer_(table), random_(seed) {
  const Pass& pass = tree.pass_of(unit);
  const Root& root = tree.root_of(pass);
  node = tree.node_of(pass, explorer_);
  pass.select(unit, unit + 1, node);
  root.plan.cells_of(pass.number, cells);
  taken_ = {root.array};
}

bool Walk::has_few_answers() const {
  constexpr double kFew = 1000;
  const auto candidates = static_cast<double>(node.members().size());
  // The unit's own array is the only choice in its lane, and leaves about a third of the rest.
  return expected_packings(table_.order(), 2, candidates / 2.7, node.needed() - 1) < kFew;
}

std::set<Array> Walk::descend(std::size_t most) {
  std::vector<ArrayId> members = node.members();
  while (members.size() > most && node.needed() > 1) {
    const int lane = static_cast<int>(random_() % (node.deadlines.front() + 1));
    const std::span<const ArrayId> branches = node.in(node.lanes[lane]);
    if (branches.empty()) break;
    taken_.push_back(branches[random_() % branches.size()]);
    Node child;
    explorer_.make_child(node, {&taken_.back(), 1}, lane, child);
    node = std::move(child);
    cells.erase(cells.begin(), cells.begin() + lane + 1);
    members = node.members();
  }
  std::ranges::shuffle(members, random_);
  members.resize(std::min(members.size(), most));
  const Packing arrays = table_.arrays(members);
  return {arrays.begin(), arrays.end()};
}

std::set<Packing> Walk::plant(std::set<Array>& arrays, int count) {
  const int order = table_.order();
  const Packing taken = table_.arrays(taken_);
  std::set<Packing> planted;
  for (int i = 0; i < count; ++i) {
    // A whole latin square has an array for every lane.
    const Packing rest = random_completion(order, taken, order - static_cast<int>(taken.size()), random_);
    const ArrayTable made(order, rest);
    Packing packing;
    int lane = -1;
    for (const int deadline : node.deadlines) {
      lane += 1 + static_cast<int>(random_() % (deadline - lane));
      for (const ArrayId id : made.ids()) {
        if (made.cell(id, node.line) == cells[lane]) packing.push_back(rest[id]);
      }
    }
    arrays.insert(packing.begin(), packing.end());
    std::ranges::sort(packing);
    planted.insert(std::move(packing));
  }
  return planted;
}

}  // namespace costas::packing
