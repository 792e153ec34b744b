// A packing that a subgroup maps onto itself is a union of orbits. There are few orbits and few are needed,
// so a plain clique search over them finds packings that the full search would take hours to reach.
#include "costas/search/symmetric_packing.hpp"

#include <algorithm>
#include <bit>

#include "packing/explorer.hpp"
#include "packing/images.hpp"

namespace costas {
namespace {

using packing::ArrayId;
using packing::ArrayTable;
using Orbit = std::vector<ArrayId>;

/// Comparisons of an array with an orbit, for each subgroup: about a second's worth.
constexpr std::int64_t kEffort = 400'000'000;
/// With no symmetry the full search does better, so this is only for a start.
constexpr std::int64_t kEffortWithoutSymmetry = 1'000'000;

class OrbitSearch {
 public:
  OrbitSearch(const ArrayTable& table, const packing::Images& images, Group group, std::vector<ArrayId>& best,
              const StopFlag& stop)
      : table_(table),
        explorer_(table),
        orbits_(table.size()),
        best_(best),
        stop_(stop),
        effort_left_(group.order() == 1 ? kEffortWithoutSymmetry : kEffort) {
    for (const ArrayId id : table.ids()) {
      Orbit orbit = images.orbit(id, group);
      if (orbit.front() != id || explorer_.disjoint_from(id, orbit).size() + 1 != orbit.size()) continue;
      orbits_[id] = std::move(orbit);
      leaders_.push_back(id);
    }
  }

  void run() { extend(leaders_); }

 private:
  /// Orbits are named by their first arrays. One that is disjoint from a union of orbits has its whole orbit
  /// disjoint from it.
  void extend(std::vector<ArrayId> leaders) {
    if (chosen_.size() > best_.size()) best_ = chosen_;
    while (!leaders.empty() && effort_left_ > 0 && !stop_.load(std::memory_order_relaxed)) {
      // The orbits that share their first cell of the top row all meet, so each such cell gives one at most.
      std::array<std::size_t, kMaxSearchOrder> largest{};
      std::uint64_t cells = 0;
      std::size_t room = 0;
      for (const ArrayId leader : leaders) {
        std::size_t& size = largest[table_.cell(leader, {})];
        room += std::max(size, orbits_[leader].size()) - size;
        size = std::max(size, orbits_[leader].size());
        for (const ArrayId id : orbits_[leader]) cells |= std::uint64_t{1} << table_.cell(id, {});
      }
      if (chosen_.size() + std::min<std::size_t>(room, std::popcount(cells)) <= best_.size()) return;

      const int cell = table_.cell(leaders.back(), {});
      while (!leaders.empty() && table_.cell(leaders.back(), {}) == cell && effort_left_ > 0) {
        const Orbit& orbit = orbits_[leaders.back()];
        leaders.pop_back();
        take(orbit, leaders);
      }
    }
  }

  void take(const Orbit& orbit, std::vector<ArrayId> leaders) {
    constexpr int kCostOfANode = 30;
    effort_left_ -= std::ssize(leaders) + kCostOfANode;
    for (const ArrayId id : orbit) leaders = explorer_.disjoint_from(id, std::move(leaders));
    chosen_.insert(chosen_.end(), orbit.begin(), orbit.end());
    extend(std::move(leaders));
    chosen_.resize(chosen_.size() - orbit.size());
  }

  const ArrayTable& table_;
  packing::Explorer explorer_;
  /// By first array, for the orbits whose arrays are disjoint.
  std::vector<Orbit> orbits_;
  std::vector<ArrayId> leaders_;
  std::vector<ArrayId> chosen_;
  std::vector<ArrayId>& best_;
  const StopFlag& stop_;
  std::int64_t effort_left_;
};

}  // namespace

Packing symmetric_packing(std::span<const Array> arrays, Group group, const StopFlag& stop) {
  if (arrays.empty()) return {};
  const ArrayTable table(arrays.front().order(), arrays);
  const packing::Images images(table, group);
  std::vector<Group> subgroups = group.subgroups();
  // The larger the subgroup the quicker its search, and what it finds prunes the others.
  std::ranges::stable_sort(subgroups, std::greater(), [](Group subgroup) { return subgroup.order(); });

  std::vector<ArrayId> best = {0};
  for (const Group subgroup : subgroups) {
    // A mirror's conjugate has the mirrored packings.
    if (group == Group::dihedral() && subgroup.order() == 2 &&
        (subgroup.contains(Symmetry::mirror_rows) || subgroup.contains(Symmetry::antitranspose))) {
      continue;
    }
    OrbitSearch(table, images, subgroup, best, stop).run();
  }
  std::ranges::sort(best);
  return table.arrays(best);
}

}  // namespace costas
