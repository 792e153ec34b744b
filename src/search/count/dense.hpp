// Counts the packings among candidates of which most pairs are disjoint.
//
// The algebraic arrays give such sets, with far too many packings to visit: 28 disjoint arrays alone have
// 2^28. So this works with the polynomial whose coefficient of x^j is the number of packings of j pieces. If
// the candidates fall into groups that do not meet each other, the polynomial is the product of the groups'.
// If they do not, the candidate that meets most others is either left out or taken.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "count/kernel.hpp"

namespace costas::count {

class DenseCounter {
 public:
  static constexpr int kMostCandidates = 256;

  /// The numbers of packings of up to `most` of the pieces, or nothing if it was stopped. They are below
  /// 2^102, which is what 32 cells with 8 candidates each would give.
  [[nodiscard]] std::optional<ByPieces> count(const Pieces& pieces, std::span<const PieceId> candidates,
                                              int most, const StopFlag& stop);

  std::uint64_t steps = 0;

 private:
  using Set = std::array<Word, kMostCandidates / kWordBits>;
  using Polynomial = std::vector<Wide>;
  struct Hash {
    std::size_t operator()(const Set& set) const;
  };

  [[nodiscard]] Set group_of_first(const Set& set) const;
  [[nodiscard]] Polynomial of_set(Set set);
  [[nodiscard]] Polynomial of_group(const Set& group);

  int most_ = 0;
  const StopFlag* stop_ = nullptr;
  /// For each candidate, those that it meets, and itself.
  std::array<Set, kMostCandidates> meets_{};
  std::unordered_map<Set, Polynomial, Hash> known_;
};

}  // namespace costas::count
