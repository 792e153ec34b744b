#include "packing/reference.hpp"

#include <algorithm>

#include "costas/core/definitions.hpp"

namespace costas::packing {
namespace {

/// Takes the emptiest live cell of the first row: either one of its arrays is in the packing, or none is.
class Reference {
 public:
  Reference(std::span<const Array> arrays, int size)
      : arrays_(arrays), size_(size), apart_(arrays.size(), std::vector<char>(arrays.size())) {
    for (std::size_t a = 0; a < arrays.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b)
        apart_[a][b] = apart_[b][a] = disjoint(arrays[a], arrays[b]) ? 1 : 0;
    }
  }

  void search(std::vector<int> candidates) {
    const int needed = size_ - static_cast<int>(chosen_.size());
    if (needed == 0) {
      std::ranges::sort(found.emplace_back(chosen_));
      return;
    }
    while (static_cast<int>(candidates.size()) >= needed) {
      const int cell = emptiest_cell(candidates, needed);
      if (cell < 0) return;
      const auto through =
          std::partition(candidates.begin(), candidates.end(), [&](int a) { return arrays_[a][0] != cell; });
      for (const int taken : std::span(through, candidates.end())) {
        std::vector<int> rest;
        rest.reserve(candidates.size());
        std::ranges::copy_if(candidates, std::back_inserter(rest),
                             [&](int a) { return apart_[taken][a] != 0; });
        chosen_.push_back(taken);
        search(std::move(rest));
        chosen_.pop_back();
      }
      candidates.erase(through, candidates.end());
    }
  }

  std::vector<std::vector<int>> found;

 private:
  /// -1 if fewer than `needed` cells are live.
  [[nodiscard]] int emptiest_cell(const std::vector<int>& candidates, int needed) const {
    std::vector<int> counts(arrays_.front().order());
    for (const int a : candidates) ++counts[arrays_[a][0]];
    int emptiest = -1;
    for (int cell = 0; cell < static_cast<int>(counts.size()); ++cell) {
      if (counts[cell] == 0) continue;
      --needed;
      if (emptiest < 0 || counts[cell] < counts[emptiest]) emptiest = cell;
    }
    return needed > 0 ? -1 : emptiest;
  }

  std::span<const Array> arrays_;
  int size_;
  std::vector<std::vector<char>> apart_;
  std::vector<int> chosen_;
};

}  // namespace

std::vector<std::vector<int>> reference_packings(std::span<const Array> arrays, int size) {
  std::vector<int> all;
  all.reserve(arrays.size());
  for (int a = 0; a < static_cast<int>(arrays.size()); ++a) all.push_back(a);
  Reference reference(arrays, size);
  reference.search(std::move(all));
  std::ranges::sort(reference.found);
  return std::move(reference.found);
}

}  // namespace costas::packing
