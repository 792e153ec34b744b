#include "packing/random_descent.hpp"

#include <algorithm>

#include "packing/circle_choice.hpp"
#include "packing/planting.hpp"

namespace costas::packing {

RandomDescent::RandomDescent(const ArrayTable& table, const Tree& tree, UnitId unit, std::uint64_t seed)
    : table_(table), explorer_(table), random_(seed) {
  const Pass& pass = tree.pass_of(unit);
  const Root& root = tree.root_of(pass);
  node = tree.node_of(pass, explorer_);
  pass.select(unit, unit + 1, node);
  root.circle.cells_of(pass.number, cells);
  taken_ = {root.array};
}

bool RandomDescent::has_few_answers() const {
  constexpr double kFew = 1000;
  const auto candidates = static_cast<double>(node.members().size());
  // The unit's own array is the only choice in its bucket, and leaves about a third of the rest.
  return expected_packings(table_.order(), 2, candidates / 2.7, node.needed() - 1) < kFew;
}

std::set<Array> RandomDescent::descend(std::size_t most) {
  std::vector<ArrayId> members = node.members();
  while (members.size() > most && node.needed() > 1) {
    const int bucket = static_cast<int>(random_() % (node.deadlines.front() + 1));
    const std::span<const ArrayId> branches = node.in(node.buckets[bucket]);
    if (branches.empty()) break;
    taken_.push_back(branches[random_() % branches.size()]);
    Node child;
    explorer_.make_child(node, {&taken_.back(), 1}, bucket, child);
    node = std::move(child);
    cells.erase(cells.begin(), cells.begin() + bucket + 1);
    members = node.members();
  }
  std::ranges::shuffle(members, random_);
  members.resize(std::min(members.size(), most));
  const Packing arrays = table_.arrays(members);
  return {arrays.begin(), arrays.end()};
}

std::set<Packing> RandomDescent::plant(std::set<Array>& arrays, int count) {
  const int order = table_.order();
  const Packing taken = table_.arrays(taken_);
  std::set<Packing> planted;
  for (int i = 0; i < count; ++i) {
    // A whole latin square has an array for every bucket.
    const Packing rest = random_completion(order, taken, order - static_cast<int>(taken.size()), random_);
    const ArrayTable made(order, rest);
    Packing packing;
    int bucket = -1;
    for (const int deadline : node.deadlines) {
      bucket += 1 + static_cast<int>(random_() % (deadline - bucket));
      for (const ArrayId id : made.ids()) {
        if (made.cell(id, node.line) == cells[bucket]) packing.push_back(rest[id]);
      }
    }
    arrays.insert(packing.begin(), packing.end());
    std::ranges::sort(packing);
    planted.insert(std::move(packing));
  }
  return planted;
}

}  // namespace costas::packing
