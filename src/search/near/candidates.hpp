// Lists of the arrays that still fit, and the choice of a cell to branch on.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "near/cell_set.hpp"

namespace costas::near {

/// Reusable memory for the sets of a list that pass a test.
template <class Set>
class Selection {
 public:
  /// The result is valid until the next call. Whether a set is kept is unpredictable, so each is written and
  /// the end then moves or not, with no jump.
  template <class Test>
  std::span<const Set> of(std::span<const Set> list, Test keep) {
    if (capacity_ < list.size()) {
      capacity_ = list.size() + list.size() / 4;
      sets_ = std::make_unique_for_overwrite<Set[]>(capacity_);
    }
    Set* end = sets_.get();
    for (const Set& set : list) {
      const bool kept = keep(set);
      *end = set;
      end += kept ? 1 : 0;
    }
    return {sets_.get(), end};
  }

 private:
  std::unique_ptr<Set[]> sets_;
  std::size_t capacity_ = 0;
};

/// The first of the cells, of which there must be one, that the fewest sets of the list contain.
template <class Set>
int emptiest_cell(std::span<const Set> list, const Set& cells) {
  std::array<std::uint32_t, 8 * sizeof(Set)> counts{};
  for (const Set& set : list) set.for_each([&](int cell) { ++counts[cell]; });
  int best = cells.first();
  cells.for_each([&](int cell) { best = counts[cell] < counts[best] ? cell : best; });
  return best;
}

inline constexpr int kNoCell = -1;

/// A cell that few sets contain. For a short list it is nearly as good as emptiest_cell() and much quicker,
/// because it counts in every cell at once, though only up to three. Returns kNoCell if some cell is in no
/// set.
template <class Set>
int sparse_cell(std::span<const Set> list, const Set& cells) {
  Set once{};
  Set twice{};
  Set thrice{};
  for (const Set& set : list) {
    thrice = thrice | (twice & set);
    twice = twice | (once & set);
    once = once | set;
  }
  if (!(cells - once).empty()) return kNoCell;
  const Set single = cells - twice;
  const Set rare = single.empty() ? cells - thrice : single;
  return (rare.empty() ? cells : rare).first();
}

}  // namespace costas::near
