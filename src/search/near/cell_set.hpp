// Near arrays as sets of bits.
//
// The grid gets a rim: one more column and one more row. An array that misses row r and column c also takes
// the rim's cells (r, n) and (n, c), and a full array takes its corner. Counting dots shows that the n + 1
// arrays of a square miss each line exactly once, except the row and column of an empty cell, which they miss
// twice. So two arrays that share any other cell of the rim cannot lie in one square, just as if they shared
// a dot.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "core/invariant.hpp"
#include "costas/core/symmetry.hpp"
#include "costas/search/question.hpp"

namespace costas::near {

template <int kWords>
struct CellSet {
  /// Left uninitialized by default, so that room for a long list costs nothing until it is used.
  std::array<std::uint64_t, kWords> words;

  void insert(int bit) {
    COSTAS_ASSERT(bit >= 0 && bit < 64 * kWords);
    words[bit / 64] |= std::uint64_t{1} << (bit % 64);
  }
  [[nodiscard]] bool contains(int bit) const {
    return (words[kWords == 1 ? 0 : bit / 64] >> (bit % 64) & 1) != 0;
  }
  [[nodiscard]] bool empty() const {
    std::uint64_t any = 0;
#pragma GCC unroll 4
    for (const std::uint64_t word : words) any |= word;
    return any == 0;
  }
  [[nodiscard]] bool meets(const CellSet& other) const { return !(*this & other).empty(); }
  /// The set must not be empty.
  [[nodiscard]] int first() const {
    COSTAS_ASSERT(!empty());
    int word = 0;
    while (word + 1 < kWords && words[word] == 0) ++word;
    return 64 * word + std::countr_zero(words[word]);
  }
  template <class Visit>
  void for_each(Visit visit) const {
    for (int word = 0; word < kWords; ++word) {
      for (std::uint64_t rest = words[word]; rest != 0; rest &= rest - 1) {
        visit(64 * word + std::countr_zero(rest));
      }
    }
  }

  friend CellSet operator&(const CellSet& left, const CellSet& right) {
    return combine(left, right, [](std::uint64_t a, std::uint64_t b) { return a & b; });
  }
  friend CellSet operator|(const CellSet& left, const CellSet& right) {
    return combine(left, right, [](std::uint64_t a, std::uint64_t b) { return a | b; });
  }
  friend CellSet operator-(const CellSet& left, const CellSet& right) {
    return combine(left, right, [](std::uint64_t a, std::uint64_t b) { return a & ~b; });
  }
  friend bool operator==(const CellSet&, const CellSet&) = default;

 private:
  template <class Operation>
  static CellSet combine(CellSet left, const CellSet& right, Operation operation) {
#pragma GCC unroll 4
    for (int word = 0; word < kWords; ++word)
      left.words[word] = operation(left.words[word], right.words[word]);
    return left;
  }
};

/// Numbers the cells of the grid and its rim, row by row.
class Grid {
 public:
  constexpr explicit Grid(int order) : order_(order) {}

  [[nodiscard]] int order() const { return order_; }
  [[nodiscard]] constexpr int bits() const { return (order_ + 1) * (order_ + 1); }
  [[nodiscard]] int bit(Cell cell) const { return cell.row * (order_ + 1) + cell.column; }
  [[nodiscard]] Cell cell(int bit) const { return {bit / (order_ + 1), bit % (order_ + 1)}; }
  [[nodiscard]] bool on_rim(Cell cell) const { return cell.row == order_ || cell.column == order_; }

  /// Every cell but those of the rim.
  template <class Set>
  [[nodiscard]] Set interior() const {
    Set set{};
    for (int index = 0; index < bits(); ++index) {
      if (!on_rim(cell(index))) set.insert(index);
    }
    return set;
  }

  /// The array misses at most one row and column.
  template <class Set>
  [[nodiscard]] Set set_of(const Array& array) const {
    Set set{};
    // The rim's row takes the one column from 0 to n that is left, which is found from the sum of them all.
    int last_column = order_ * (order_ + 1) / 2;
    for (int row = 0; row < order_; ++row) {
      const int column = array[row] == Array::kNoDot ? order_ : array[row];
      set.insert(bit({row, column}));
      last_column -= column;
    }
    set.insert(bit({order_, last_column}));
    return set;
  }

  template <class Set>
  [[nodiscard]] Array array_of(const Set& set) const {
    Array array(order_);
    set.for_each([&](int index) {
      if (const Cell dot = cell(index); !on_rim(dot)) array.set(dot.row, dot.column);
    });
    return array;
  }

  /// The image of the set's cells within the grid. Those of the rim are dropped.
  template <class Set>
  [[nodiscard]] Set image_of(const Set& set, Symmetry symmetry) const {
    Set result{};
    set.for_each([&](int index) {
      if (const Cell dot = cell(index); !on_rim(dot)) result.insert(bit(image(dot, symmetry, order_)));
    });
    return result;
  }

 private:
  int order_;
};

/// Calls `use` with a value of the narrowest type of set that serves the order, up to 32.
template <class Use>
auto with_cell_set(int order, Use use) {
  const int bits = Grid(order).bits();
  if (bits <= 64) return use(CellSet<1>{});
  if (bits <= 2 * 64) return use(CellSet<2>{});
  if (bits <= 3 * 64) return use(CellSet<3>{});
  if (bits <= 4 * 64) return use(CellSet<4>{});
  COSTAS_ENSURE(order <= kMaxSearchOrder);
  return use(CellSet<(Grid(kMaxSearchOrder).bits() + 63) / 64>{});
}

}  // namespace costas::near
