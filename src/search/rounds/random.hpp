// The random choices of one round. They depend on the seed and the round's number alone, and are the same
// with every standard library, which is not so of std::shuffle or the distributions.
#pragma once

#include <bit>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

#include "core/invariant.hpp"
#include "enumerate/board.hpp"

namespace costas::rounds {

class Random {
 public:
  Random(std::uint64_t seed, std::uint64_t round)
      : Random(std::seed_seq{seed, seed >> 32, round, round >> 32}) {}

  [[nodiscard]] std::uint64_t next() { return engine_(); }
  [[nodiscard]] std::size_t below(std::size_t bound) {
    COSTAS_ENSURE(bound > 0);
    return next() % bound;
  }
  [[nodiscard]] int line_of(enumerate::LineSet lines) {
    return enumerate::member_of_rank(lines, below(std::popcount(lines)));
  }
  template <class Item>
  [[nodiscard]] Item one_of(const std::vector<Item>& items) {
    return items[below(items.size())];
  }
  template <class Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

 private:
  explicit Random(std::seed_seq&& seeds) : engine_(seeds) {}

  std::mt19937_64 engine_;
};

}  // namespace costas::rounds
