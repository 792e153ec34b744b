#include "costas/search/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <span>

#include "costas/core/errors.hpp"

namespace costas {
namespace {

void add(std::uint64_t& sum, std::uint64_t term) {
  if (sum + term < sum) throw CheckError(fmt::format("the sum {} + {} passes 64 bits", sum, term));
  sum += term;
}

void add(Wide& sum, Wide term) { sum = checked_add(sum, term); }

template <class Number>
void add_each(std::vector<Number>& sums, const std::vector<Number>& terms) {
  sums.resize(std::max(sums.size(), terms.size()));
  for (std::size_t i = 0; i < terms.size(); ++i) add(sums[i], terms[i]);
}

}  // namespace

void Tally::add_hit(std::uint64_t weight, int automorphism_count) {
  add(hits, 1);
  add(weight_by_automorphisms[std::countr_zero(static_cast<unsigned>(automorphism_count))], weight);
}

std::uint64_t Tally::weight() const {
  std::uint64_t sum = 0;
  for (const std::uint64_t weight : weight_by_automorphisms) add(sum, weight);
  return sum;
}

Tally& Tally::operator+=(const Tally& other) {
  add(hits, other.hits);
  add(vatican_weight, other.vatican_weight);
  add(extendable, other.extendable);
  for (std::size_t i = 0; i < weight_by_automorphisms.size(); ++i) {
    add(weight_by_automorphisms[i], other.weight_by_automorphisms[i]);
  }
  add_each(weight_by_empty_cell, other.weight_by_empty_cell);
  add_each(sums, other.sums);
  return *this;
}

void Findings::store(Packing hit) {
  std::ranges::sort(hit);
  for (const Array& array : hit) {
    const int order = array.order();
    solutions.resize(solutions.size() + order);
    std::uint8_t* const bytes = solutions.data() + solutions.size() - order;
    for (int row = 0; row < order; ++row) bytes[row] = static_cast<std::uint8_t>(array[row] + 1);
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
