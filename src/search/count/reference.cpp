#include "count/reference.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace costas::count {
namespace {

bool share_a_cell(const Packing& first, const Packing& second) {
  for (const Array& a : first) {
    for (const Array& b : second) {
      for (int row = 0; row < a.order(); ++row) {
        if (a[row] == b[row]) return true;
      }
    }
  }
  return false;
}

/// Shows each packing of a wanted size to a visitor, as the ascending numbers of its pieces.
class PlainWalk {
 public:
  using Visitor = std::function<void(const std::vector<int>&)>;

  PlainWalk(std::span<const Packing> pieces, int least, int most, std::uint64_t budget)
      : least_(least), most_(most), budget_(budget), are_disjoint_(pieces.size()) {
    for (std::size_t a = 0; a < pieces.size(); ++a) {
      are_disjoint_[a].resize(pieces.size());
      for (std::size_t b = a + 1; b < pieces.size(); ++b) {
        are_disjoint_[a][b] = share_a_cell(pieces[a], pieces[b]) ? 0 : 1;
      }
    }
  }

  /// Returns false if the budget ran out.
  bool run(const Visitor& visit) {
    std::vector<int> all(are_disjoint_.size());
    std::iota(all.begin(), all.end(), 0);
    return extend(all, visit);
  }

 private:
  bool extend(const std::vector<int>& candidates, const Visitor& visit) {
    if (std::ssize(chosen_) >= least_) visit(chosen_);
    if (std::ssize(chosen_) == most_) return true;
    std::vector<int> remaining;
    for (auto next = candidates.begin(); next != candidates.end(); ++next) {
      const std::ptrdiff_t left = candidates.end() - next;
      if (std::ssize(chosen_) + left < least_) break;
      if (budget_ < static_cast<std::uint64_t>(left)) return false;
      budget_ -= left;
      remaining.clear();
      std::copy_if(next + 1, candidates.end(), std::back_inserter(remaining),
                   [&](int other) { return are_disjoint_[*next][other] != 0; });
      chosen_.push_back(*next);
      if (!extend(remaining, visit)) return false;
      chosen_.pop_back();
    }
    return true;
  }

  int least_;
  int most_;
  std::uint64_t budget_;
  std::vector<std::vector<char>> are_disjoint_;
  std::vector<int> chosen_;
};

}  // namespace

std::optional<std::vector<std::uint64_t>> reference_counts(std::span<const Packing> pieces, int least,
                                                           int most, std::uint64_t budget) {
  std::vector<std::uint64_t> counts(most + 1);
  const auto visit = [&](const std::vector<int>& chosen) { ++counts[chosen.size()]; };
  if (!PlainWalk(pieces, least, most, budget).run(visit)) return std::nullopt;
  return counts;
}

std::optional<std::vector<SizeTotal>> reference_totals(std::span<const Array> arrays, int least, int most,
                                                       std::uint64_t budget) {
  std::vector<Packing> pieces;
  for (const Array& array : arrays) pieces.push_back({array});
  std::vector<std::vector<int>> maps;
  for (const Symmetry symmetry : Group::dihedral().elements()) {
    std::vector<int>& map = maps.emplace_back();
    for (const Array& array : arrays) {
      map.push_back(
          static_cast<int>(std::ranges::lower_bound(arrays, image(array, symmetry)) - arrays.begin()));
    }
  }

  std::vector<SizeTotal> totals;
  for (int size = least; size <= most; ++size) totals.push_back({size});
  std::vector<int> moved;
  const auto visit = [&](const std::vector<int>& chosen) {
    SizeTotal& total = totals[chosen.size() - least];
    ++total.packings;
    int automorphisms = 0;
    for (const std::vector<int>& map : maps) {
      moved.clear();
      for (const int id : chosen) moved.push_back(map[id]);
      std::ranges::sort(moved);
      if (moved < chosen) return;
      if (moved == chosen) ++automorphisms;
    }
    ++total.classes;
    ++total.automorphisms[automorphisms];
  };
  if (!PlainWalk(pieces, least, most, budget).run(visit)) return std::nullopt;
  return totals;
}

}  // namespace costas::count
