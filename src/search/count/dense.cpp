#include "count/dense.hpp"

#include <algorithm>

#include "core/invariant.hpp"

namespace costas::count {
namespace {

/// Keeps the known polynomials to a few tens of megabytes.
constexpr std::size_t kMostKnown = 1 << 16;

template <class Set, class Operation>
Set combine(Set a, const Set& b, Operation operation) {
  for (std::size_t word = 0; word < a.size(); ++word) a[word] = operation(a[word], b[word]);
  return a;
}

constexpr auto kWithout = [](Word a, Word b) { return a & ~b; };

template <class Set>
SetView view_of(const Set& set) {
  return {set.data(), 0, static_cast<int>(set.size())};
}

template <class Set>
int members_in(const Set& set) {
  int size = 0;
  for (const Word word : set) size += word == 0 ? 0 : std::popcount(word);
  return size;
}

}  // namespace

std::size_t DenseCounter::Hash::operator()(const Set& set) const {
  Word hash = 0;
  for (const Word word : set) hash = std::rotl((hash ^ word) * 0x9e3779b97f4a7c15, 29);
  return hash;
}

std::optional<ByPieces> DenseCounter::count(const Pieces& pieces, std::span<const PieceId> candidates,
                                            int most, const StopFlag& stop) {
  COSTAS_ENSURE(candidates.size() <= kMostCandidates && most >= 1);
  most_ = most;
  stop_ = &stop;
  known_.clear();
  Set all{};
  std::vector<Set> through(pieces.order() * pieces.order());
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const Word bit = Word{1} << (i % kWordBits);
    all[i / kWordBits] |= bit;
    for (const std::uint16_t cell : pieces.cells(candidates[i])) through[cell][i / kWordBits] |= bit;
  }
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    meets_[i] = {};
    for (const std::uint16_t cell : pieces.cells(candidates[i]))
      meets_[i] = combine(meets_[i], through[cell], std::bit_or());
  }

  const Polynomial polynomial = of_set(all);
  if (stop.load(std::memory_order_relaxed)) return std::nullopt;
  ByPieces counts{};
  std::ranges::copy(polynomial, counts.begin());
  return counts;
}

DenseCounter::Set DenseCounter::group_of_first(const Set& set) const {
  Set fresh{};
  const std::size_t word = std::ranges::find_if(set, [](Word bits) { return bits != 0; }) - set.begin();
  fresh[word] = set[word] & -set[word];
  Set group = fresh;
  while (fresh != Set{} && group != set) {
    Set met{};
    view_of(fresh).for_each([&](int member) { met = combine(met, meets_[member], std::bit_or()); });
    fresh = combine(combine(met, set, std::bit_and()), group, kWithout);
    group = combine(group, fresh, std::bit_or());
  }
  return group;
}

DenseCounter::Polynomial DenseCounter::of_set(Set set) {
  Polynomial product = {1};
  while (set != Set{}) {
    const Set group = group_of_first(set);
    set = combine(set, group, kWithout);
    Polynomial factor = of_group(group);
    if (product.size() == 1) {
      product = std::move(factor);
      continue;
    }
    Polynomial next(std::min<std::size_t>(product.size() + factor.size() - 1, most_ + 1));
    for (std::size_t i = 0; i < product.size(); ++i) {
      for (std::size_t j = 0; j < factor.size() && i + j < next.size(); ++j)
        next[i + j] += product[i] * factor[j];
    }
    product = std::move(next);
  }
  return product;
}

DenseCounter::Polynomial DenseCounter::of_group(const Set& group) {
  const int size = members_in(group);
  steps += 100;
  if (size <= 2 || stop_->load(std::memory_order_relaxed)) return {1, static_cast<Wide>(size)};
  if (const auto known = known_.find(group); known != known_.end()) return known->second;

  int busiest = 0;
  int most_met = 0;
  view_of(group).for_each([&](int member) {
    const int met = members_in(combine(meets_[member], group, std::bit_and()));
    if (met > most_met) std::tie(busiest, most_met) = std::pair(member, met);
  });
  steps += 200 + 15 * size;
  Set others = group;
  others[busiest / kWordBits] ^= Word{1} << (busiest % kWordBits);
  Polynomial sum = of_set(others);
  const Polynomial with_it = of_set(combine(group, meets_[busiest], kWithout));
  sum.resize(std::min<std::size_t>(std::max(sum.size(), with_it.size() + 1), most_ + 1));
  for (std::size_t j = 1; j < sum.size() && j <= with_it.size(); ++j) sum[j] += with_it[j - 1];

  if (known_.size() == kMostKnown) known_.clear();
  known_.emplace(group, sum);
  return sum;
}

}  // namespace costas::count
