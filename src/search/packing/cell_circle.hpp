// Cuts the question "which sets of `needed` candidates are disjoint?" into passes: nodes with early
// deadlines.
//
// Let a line have m live cells. A packing of `needed` arrays leaves s = m - needed of them uncovered: its
// holes. Set the live cells round a circle, and cut it into s + 1 arcs. By the cycle lemma there is exactly
// one arc from which, going round, the first j + 1 arcs hold at most j holes for every j. So there is one
// pass for each starting arc, and each packing is in exactly one pass.
//
// A pass allows no hole in its first arc, and only one in its first two. Ordinary branching would allow all
// s holes at the top of the tree, where each of them doubles the work.
#pragma once

#include <span>
#include <vector>

#include "packing/node.hpp"

namespace costas::packing {

struct CellCircle {
  Line line;
  /// The live cells of the line, in s + 1 arcs of which none is empty. There are no arcs if the line has
  /// too few live cells for any packing.
  std::vector<std::vector<int>> arcs;

  [[nodiscard]] int passes() const { return static_cast<int>(arcs.size()); }
  /// The cells in the order of the pass.
  void cells_of(int pass, std::vector<int>& cells) const;
  /// The deadlines of the pass, of which the first is always 0.
  void deadlines_of(int pass, std::vector<int>& deadlines) const;

  [[nodiscard]] Node node_of(int pass, const ArrayTable& table, std::span<const ArrayId> candidates) const;

  /// Whether the arcs are as described above, for candidates with these counts on the line.
  [[nodiscard]] bool fits(const CellCounts& counts, int needed) const;
};

}  // namespace costas::packing
