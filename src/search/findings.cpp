#include "costas/search/findings.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <span>

namespace costas {

void Tally::add_hit(std::uint64_t weight, int automorphism_count) {
  ++hits;
  weight_by_automorphisms[std::countr_zero(static_cast<unsigned>(automorphism_count))] += weight;
}

std::uint64_t Tally::weight() const {
  return std::accumulate(weight_by_automorphisms.begin(), weight_by_automorphisms.end(), std::uint64_t{0});
}

Tally& Tally::operator+=(const Tally& other) {
  hits += other.hits;
  vatican_weight += other.vatican_weight;
  extendable += other.extendable;
  for (std::size_t i = 0; i < weight_by_automorphisms.size(); ++i) {
    weight_by_automorphisms[i] += other.weight_by_automorphisms[i];
  }
  weight_by_empty_cell.resize(std::max(weight_by_empty_cell.size(), other.weight_by_empty_cell.size()));
  for (std::size_t i = 0; i < other.weight_by_empty_cell.size(); ++i) {
    weight_by_empty_cell[i] += other.weight_by_empty_cell[i];
  }
  return *this;
}

void Findings::store(Packing hit) {
  std::ranges::sort(hit);
  for (const Array& array : hit) {
    for (int row = 0; row < array.order(); ++row) {
      solutions.push_back(static_cast<std::uint8_t>(array[row] + 1));
    }
  }
}

Packing stored_solution(const std::vector<std::uint8_t>& bytes, std::size_t index, int order, int size) {
  Packing packing;
  packing.reserve(size);
  for (int i = 0; i < size; ++i) {
    packing.push_back(Array::from_one_based(std::span(bytes).subspan((index * size + i) * order, order)));
  }
  return packing;
}

}  // namespace costas
