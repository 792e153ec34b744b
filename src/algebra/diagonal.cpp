// Branch and bound with greedy colouring: a clique takes at most one vertex of each colour.
#include "costas/algebra/diagonal.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>

#include "costas/algebra/constructions.hpp"
#include "costas/core/definitions.hpp"

namespace costas {
namespace {

constexpr std::uint64_t kStepsInLargeFields = 200'000;

class CliqueSearch {
 public:
  CliqueSearch(const std::vector<Array>& arrays, std::uint64_t steps)
      : joined_(arrays.size(), std::vector<char>(arrays.size())), steps_left_(steps) {
    for (std::size_t i = 0; i < arrays.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j)
        joined_[i][j] = joined_[j][i] = disjoint(arrays[i], arrays[j]) ? 1 : 0;
    }
  }

  std::vector<int> run() {
    std::vector<int> all(joined_.size());
    std::iota(all.begin(), all.end(), 0);
    extend(all);
    return best_;
  }

 private:
  [[nodiscard]] std::vector<std::vector<int>> colour_classes(const std::vector<int>& vertices) const {
    std::vector<std::vector<int>> classes;
    for (const int vertex : vertices) {
      const auto home = std::ranges::find_if(classes, [&](const std::vector<int>& members) {
        return std::ranges::none_of(members, [&](int member) { return joined_[vertex][member] != 0; });
      });
      (home == classes.end() ? classes.emplace_back() : *home).push_back(vertex);
    }
    return classes;
  }

  void extend(std::vector<int> candidates) {
    if (chosen_.size() > best_.size()) best_ = chosen_;
    for (auto classes = colour_classes(candidates); !classes.empty(); classes.pop_back()) {
      for (const int vertex : classes.back()) {
        if (chosen_.size() + classes.size() <= best_.size() || steps_left_ == 0) return;
        --steps_left_;
        std::erase(candidates, vertex);
        std::vector<int> neighbours = candidates;
        std::erase_if(neighbours, [&](int other) { return joined_[vertex][other] == 0; });
        chosen_.push_back(vertex);
        extend(std::move(neighbours));
        chosen_.pop_back();
      }
    }
  }

  std::vector<std::vector<char>> joined_;
  std::uint64_t steps_left_;
  std::vector<int> chosen_;
  std::vector<int> best_;
};

}  // namespace

DiagonalPacking golomb_diagonal_packing(const Field& field) {
  // Conjugate elements give one array, which takes the symbol of the least.
  std::vector<Field::Element> symbols;
  std::vector<Array> arrays;
  for (const Field::Element alpha : field.primitive_elements()) {
    Array array = golomb_array(field, alpha, alpha);
    if (std::ranges::find(arrays, array) != arrays.end()) continue;
    symbols.push_back(alpha);
    arrays.push_back(std::move(array));
  }
  DiagonalPacking packing{Square(field.size() - 2), field.size() <= kLastExactDiagonalField};
  const std::uint64_t steps =
      packing.greatest ? std::numeric_limits<std::uint64_t>::max() : kStepsInLargeFields;
  for (const int vertex : CliqueSearch(arrays, steps).run()) {
    for (const Cell dot : arrays[vertex].dots()) packing.square[dot] = symbols[vertex];
  }
  return packing;
}

}  // namespace costas
