// A packing that a subgroup maps onto itself is a union of orbits. There are few orbits and few are needed,
// so a plain clique search over them finds packings that the full search would take hours to reach.
#include "costas/search/symmetric_packing.hpp"

#include <algorithm>
#include <bit>

#include "core/invariant.hpp"
#include "packing/explorer.hpp"
#include "packing/images.hpp"

namespace costas {
namespace {

using packing::ArrayId;
using packing::ArrayTable;
using Orbit = std::vector<ArrayId>;

/// Comparisons of an array with an orbit, for each subgroup: about a second's worth.
constexpr std::int64_t kEffort = 400'000'000;
/// Without symmetry the full search is far quicker than this one, which need only find some packing.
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
  /// An orbit is named by its leader, its first array. The arrays chosen are a union of orbits, so if a
  /// leader is disjoint from them then so is its whole orbit.
  void extend(std::vector<ArrayId> leaders) {
    if (chosen_.size() > best_.size()) best_ = chosen_;
    while (!leaders.empty() && may_go_on()) {
      // Two bounds on the arrays that can be added. Orbits whose leaders share a cell of the top row meet, so
      // each cell gives at most its largest orbit; and each array needs a cell of the top row to itself.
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
      while (!leaders.empty() && table_.cell(leaders.back(), {}) == cell && may_go_on()) {
        const Orbit& orbit = orbits_[leaders.back()];
        leaders.pop_back();
        take(orbit, leaders);
      }
    }
  }

  [[nodiscard]] bool may_go_on() const { return effort_left_ > 0 && !stop_.load(std::memory_order_relaxed); }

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
  /// By leader, for the orbits whose arrays are disjoint.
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
    // These two reflections are conjugate to the other two, so their packings are images of those packings.
    if (group == Group::dihedral() && subgroup.order() == 2 &&
        (subgroup.contains(Symmetry::mirror_rows) || subgroup.contains(Symmetry::antitranspose))) {
      continue;
    }
    if (!stop) OrbitSearch(table, images, subgroup, best, stop).run();
  }
  COSTAS_ENSURE(table.are_disjoint(best));
  std::ranges::sort(best);
  return table.arrays(best);
}

}  // namespace costas
