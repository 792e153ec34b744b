#include "packing/roots.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <optional>

#include "core/invariant.hpp"
#include "packing/explorer.hpp"

namespace costas::packing {
namespace {

/// The number of arrays outside the `size - 1` fullest cells of a line. Every packing includes one of them.
std::uint64_t branches_on(CellCounts counts, int order, int size) {
  if (size > order) return 0;
  std::sort(counts.begin(), counts.begin() + order, std::greater());
  return std::accumulate(counts.begin() + size - 1, counts.begin() + order, std::uint64_t{0});
}

/// The arrays that no root's orbit has removed yet. The degree of one is the number of them from which it is
/// disjoint.
class RemainingArrays {
 public:
  RemainingArrays(const ArrayTable& table, const Images& images, Group group)
      : images_(images),
        group_(group),
        explorer_(table),
        ids_(table.ids()),
        coverage_(table, ids_),
        leader_(table.size(), Images::kAbsent),
        degree_(table.size()) {
    // The list stays closed under the group, so all of an orbit has one degree. It is stored for the orbit's
    // leader, its first member.
    for (const ArrayId id : ids_) {
      if (leader_[id] != Images::kAbsent) continue;
      for (const ArrayId member : images.orbit(id, group)) leader_[member] = id;
    }
  }

  [[nodiscard]] const std::vector<ArrayId>& ids() const { return ids_; }
  [[nodiscard]] const Coverage& coverage() const { return coverage_; }

  /// Counted on first use, since only the arrays of a few cells are ever asked about.
  [[nodiscard]] std::size_t degree(ArrayId id) {
    std::optional<std::size_t>& known = degree_[leader_[id]];
    if (!known) {
      known = explorer_.disjoint_from(id, ids_).size();
      counted_.push_back(leader_[id]);
    }
    return *known;
  }

  void remove_orbit(ArrayId root) {
    for (const ArrayId member : images_.orbit(root, group_)) {
      COSTAS_ASSERT(std::ranges::binary_search(ids_, member));
      ids_.erase(std::ranges::lower_bound(ids_, member));
      coverage_.remove(member);
      for (const ArrayId leader : explorer_.disjoint_from(member, counted_)) --*degree_[leader];
    }
  }

 private:
  const Images& images_;
  Group group_;
  Explorer explorer_;
  std::vector<ArrayId> ids_;
  Coverage coverage_;
  std::vector<ArrayId> leader_;
  std::vector<ArrayId> counted_;
  std::vector<std::optional<std::size_t>> degree_;
};

}  // namespace

bool has_line_too_empty(const ArrayTable& table, const Coverage& coverage, int size) {
  return std::ranges::any_of(table.lines(), [&](Line line) { return count_live(coverage.on(line)) < size; });
}

std::vector<ArrayId> choose_roots(const ArrayTable& table, const Images& images, const Question& question) {
  // Listing the packings of D arrays proves again that none has D + 1. Ties are broken the other way here, so
  // that the two proofs have different trees.
  const bool reversed = question.goal != Goal::first;
  std::vector<Line> lines = table.lines();
  if (reversed) std::ranges::reverse(lines);

  RemainingArrays remaining(table, images, question.group);
  std::vector<ArrayId> roots;
  while (true) {
    Line line;
    std::uint64_t fewest = std::numeric_limits<std::uint64_t>::max();
    for (const Line other : lines) {
      const std::uint64_t branches =
          branches_on(remaining.coverage().on(other), table.order(), question.size);
      if (branches < fewest) std::tie(line, fewest) = std::pair(other, branches);
    }
    if (fewest == 0) return roots;

    // The early roots are searched against the longest list, so those of least degree go first.
    const int cell = live_cells(remaining.coverage().on(line)).front();
    std::vector<ArrayId> through;
    std::ranges::copy_if(remaining.ids(), std::back_inserter(through),
                         [&](ArrayId id) { return table.cell(id, line) == cell; });
    if (reversed) std::ranges::reverse(through);
    roots.push_back(*std::ranges::min_element(through, {}, [&](ArrayId id) { return remaining.degree(id); }));
    remaining.remove_orbit(roots.back());
  }
}

}  // namespace costas::packing
