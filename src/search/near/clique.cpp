#include "near/clique.hpp"

#include <algorithm>

#include "near/candidates.hpp"

namespace costas::near {
namespace {

template <class Set>
struct CliqueSearch {
  enumerate::Effort& effort;
  /// Memory for the candidates at each depth. There are as many depths as orbits are wanted.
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

Packing largest_packing(int order, std::span<const Array> arrays, Group group, int enough,
                        enumerate::Effort& effort) {
  return with_cell_set(order, [&]<class Set>(Set) {
    const Grid grid(order);
    const std::vector<Symmetry> symmetries = group.elements();
    std::vector<Set> orbits;
    orbits.reserve(arrays.size());
    for (const Array& array : arrays) {
      Set cells{};
      for (const Symmetry symmetry : symmetries)
        cells = cells | grid.image_of(grid.set_of<Set>(array), symmetry);
      orbits.push_back(cells);
    }
    CliqueSearch<Set> search{effort, std::vector<Selection<Set>>(enough / group.order()), {}, {}};
    search.extend(orbits);

    std::vector<Array> taken;
    for (const Set& cells : search.best)
      taken.push_back(arrays[std::ranges::find(orbits, cells) - orbits.begin()]);
    return closure(taken, group);
  });
}

}  // namespace costas::near
