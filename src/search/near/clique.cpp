#include "near/clique.hpp"

#include "near/candidates.hpp"

namespace costas::near {
namespace {

template <class Set>
struct CliqueSearch {
  enumerate::Effort& effort;
  /// One for each array that is wanted.
  std::vector<Selection<Set>> levels;
  std::vector<Set> taken;
  std::vector<Set> best;

  bool extend(std::span<const Set> candidates) {
    if (taken.size() > best.size()) best = taken;
    if (best.size() == levels.size()) return false;
    while (taken.size() + candidates.size() > best.size()) {
      const Set array = candidates.front();
      candidates = candidates.subspan(1);
      const auto rest =
          levels[taken.size()].of(candidates, [array](const Set& set) { return !set.meets(array); });
      taken.push_back(array);
      if (!extend(rest) || !effort.spend(candidates.size() + 1)) return false;
      taken.pop_back();
    }
    return true;
  }
};

}  // namespace

Packing largest_packing(int order, std::span<const Array> arrays, int enough, enumerate::Effort& effort) {
  return with_cell_set(order, [&]<class Set>(Set) {
    const Grid grid(order);
    const Set interior = grid.interior<Set>();
    std::vector<Set> sets;
    sets.reserve(arrays.size());
    for (const Array& array : arrays) sets.push_back(grid.set_of<Set>(array) & interior);
    CliqueSearch<Set> search{effort, std::vector<Selection<Set>>(enough), {}, {}};
    search.extend(sets);
    Packing packing;
    for (const Set& set : search.best) packing.push_back(grid.array_of(set));
    return packing;
  });
}

}  // namespace costas::near
