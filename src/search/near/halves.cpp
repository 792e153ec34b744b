#include "near/halves.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>

namespace costas::near {
namespace {

constexpr int kPatternRows = 2;
static_assert((kLastOrderByHalves - kPatternRows) * (kLastOrderByHalves + 1) <= CellSetCounts::kKeyBits);

using Family = std::vector<Cells>;

/// The lines and cells that a part singles out.
class PartShape {
 public:
  PartShape(Grid grid, const PatternPart& part)
      : grid_(grid),
        family_row_(part.empty && part.empty->row == kPatternRows ? kPatternRows + 1 : kPatternRows) {
    const int order = grid.order();
    if (part.empty) {
      empty_ = only(*part.empty);
      missed_twice_ = only({part.empty->row, order}) | only({order, part.empty->column});
    }
    for (int place = 0; place < kPatternRows * order; ++place) {
      const Cells cell = only({place / order, place % order});
      pattern_rows_ |= cell;
      patterns_[(part.pattern >> place & 1) != 0 ? 0 : 1] |= cell;
    }
    patterns_[1] &= ~empty_;
    rest_ = grid.interior<CellSet<1>>().words[0] & ~pattern_rows_ & ~empty_;
  }

  /// The cells of the pattern rows that the first half, 0, or the second half, 1, covers.
  [[nodiscard]] Cells pattern(int half) const { return patterns_[half]; }
  [[nodiscard]] int families_in_first_half() const { return (grid_.order() + 1) / 2; }
  [[nodiscard]] int family_of(Cells array) const {
    return std::countr_zero(array >> grid_.bit({family_row_, 0}));
  }

  [[nodiscard]] bool admits(Cells array) const {
    const int half = family_of(array) < families_in_first_half() ? 0 : 1;
    return (array & empty_) == 0 && (array & pattern_rows_ & ~patterns_[half]) == 0;
  }

  /// Each array of a half has a dot in a pattern row, but for the one or two that miss it.
  [[nodiscard]] bool is_possible() const {
    for (int row = 0; row < kPatternRows; ++row) {
      const Cells cells = patterns_[0] >> grid_.bit({row, 0}) & ((Cells{1} << grid_.order()) - 1);
      const int missing = families_in_first_half() - std::popcount(cells);
      if (missing < 0 || missing > ((missed_twice_ & only({row, grid_.order()})) != 0 ? 2 : 1)) return false;
    }
    return (patterns_[0] & empty_) == 0;
  }

  /// The cells of an array that no other array of the square has; see cell_set.hpp.
  [[nodiscard]] Cells exclusive_cells(Cells array) const { return array & ~missed_twice_; }
  /// The cells of a half that are still to be matched, packed for the table.
  [[nodiscard]] std::uint64_t key_of(Cells half) const {
    return (half & rest_) >> grid_.bit({kPatternRows, 0});
  }

 private:
  [[nodiscard]] Cells only(Cell cell) const { return Cells{1} << grid_.bit(cell); }

  Grid grid_;
  int family_row_;
  Cells empty_ = 0;
  Cells missed_twice_ = 0;
  Cells pattern_rows_ = 0;
  std::array<Cells, 2> patterns_{};
  /// The cells of the other rows that a square covers.
  Cells rest_ = 0;
};

/// Sets of cells, grouped by those that they have in the pattern rows.
using ByPattern = std::map<Cells, std::vector<Cells>>;

ByPattern grouped(const Family& family, Cells pattern) {
  ByPattern groups;
  for (const Cells array : family) groups[array & pattern].push_back(array);
  return groups;
}

void append_disjoint_unions(const Family& firsts, const Family& seconds, std::vector<Cells>& unions) {
  std::size_t kept = unions.size();
  unions.resize(kept + firsts.size() * seconds.size());
  for (const Cells first : firsts) {
    // Whether two arrays meet is unpredictable, so each union is written, and the end then moves or not.
    for (const Cells second : seconds) {
      unions[kept] = first | second;
      kept += (first & second) == 0 ? 1 : 0;
    }
  }
  unions.resize(kept);
}

/// The unions of disjoint arrays, one from each of the one or two families.
ByPattern quarters_of(std::span<const Family> families, Cells pattern) {
  COSTAS_ENSURE(families.size() == 1 || families.size() == 2);
  ByPattern firsts = grouped(families.front(), pattern);
  if (families.size() == 1) return firsts;
  ByPattern quarters;
  for (const auto& [second_cells, seconds] : grouped(families.back(), pattern)) {
    for (const auto& [first_cells, group] : firsts) {
      if ((first_cells & second_cells) == 0)
        append_disjoint_unions(group, seconds, quarters[first_cells | second_cells]);
    }
  }
  return quarters;
}

/// Finds the quarters of a list that are disjoint from a given one, 64 at a time.
class QuarterIndex {
 public:
  QuarterIndex(const std::vector<Cells>& quarters, const PartShape& shape)
      : blocks_((quarters.size() + kBlockSize - 1) / kBlockSize) {
    for (std::size_t i = 0; i < quarters.size(); ++i) {
      Block& block = blocks_[i / kBlockSize];
      const std::size_t word = i % kBlockSize / 64;
      const std::uint64_t bit = std::uint64_t{1} << (i % 64);
      block.present[word] |= bit;
      block.keys[i % kBlockSize] = shape.key_of(quarters[i]);
      for (Cells rest = quarters[i]; rest != 0; rest &= rest - 1)
        block.through[std::countr_zero(rest)][word] |= bit;
    }
  }

  /// Writes the key of the union with each quarter that has none of the cells, and returns the new end.
  std::uint64_t* join(Cells cells, std::uint64_t key, std::uint64_t* end) const {
    for (const Block& block : blocks_) {
      Members disjoint = block.present;
      for (Cells rest = cells; rest != 0; rest &= rest - 1) {
        const Members& through = block.through[std::countr_zero(rest)];
#pragma GCC unroll 8
        for (std::size_t word = 0; word < kWordsInBlock; ++word) disjoint[word] &= ~through[word];
      }
      for (std::size_t word = 0; word < kWordsInBlock; ++word) {
        for (std::uint64_t rest = disjoint[word]; rest != 0; rest &= rest - 1)
          *end++ = key | block.keys[64 * word + std::countr_zero(rest)];
      }
    }
    return end;
  }

 private:
  /// Few enough to stay in registers.
  static constexpr std::size_t kWordsInBlock = 8;
  static constexpr std::size_t kBlockSize = 64 * kWordsInBlock;
  using Members = std::array<std::uint64_t, kWordsInBlock>;

  struct Block {
    Members present{};
    /// For each cell, the quarters that have it.
    std::array<Members, 64> through{};
    std::array<std::uint64_t, kBlockSize> keys{};
  };

  std::vector<Block> blocks_;
};

/// Calls `take` with batches of keys: one for each choice of disjoint arrays, one from each family, that
/// covers just this pattern. Two quarters that do so cannot meet in the pattern rows.
template <class Take>
void for_each_half(std::span<const Family> families, Cells pattern, const PartShape& shape,
                   const Take& take) {
  constexpr std::ptrdiff_t kBatch = 128;
  const std::size_t middle = families.size() / 2;
  const ByPattern seconds = quarters_of(families.subspan(middle), pattern);
  for (const auto& [cells, quarters] : quarters_of(families.first(middle), pattern)) {
    const auto partners = seconds.find(pattern & ~cells);
    if (partners == seconds.end()) continue;
    const QuarterIndex index(partners->second, shape);
    std::vector<std::uint64_t> keys(kBatch + partners->second.size());
    std::uint64_t* end = keys.data();
    for (const Cells quarter : quarters) {
      end = index.join(quarter & ~pattern, shape.key_of(quarter), end);
      if (end - keys.data() >= kBatch) take(std::span(keys.data(), std::exchange(end, keys.data())));
    }
    take(std::span(keys.data(), end));
  }
}

}  // namespace

std::vector<Cells> arrays_of_part(Grid grid, std::span<const Cells> arrays, const PatternPart& part) {
  const PartShape shape(grid, part);
  std::vector<Cells> admitted;
  if (shape.is_possible())
    std::ranges::copy_if(arrays, std::back_inserter(admitted),
                         [&](Cells array) { return shape.admits(array); });
  return admitted;
}

HalfCounter::HalfCounter(Grid grid) : grid_(grid) {
  COSTAS_ENSURE(grid.order() >= kFirstOrderByHalves && grid.order() <= kLastOrderByHalves);
}

std::uint64_t HalfCounter::count(std::span<const Cells> arrays, const PatternPart& part,
                                 std::uint64_t& steps) {
  const PartShape shape(grid_, part);
  std::vector<Family> families(grid_.order() + 1);
  for (const Cells array : arrays) {
    COSTAS_ENSURE(shape.admits(array));
    families[shape.family_of(array)].push_back(shape.exclusive_cells(array));
  }
  const std::span<const Family> all(families);

  first_halves_.clear();
  for_each_half(all.first(shape.families_in_first_half()), shape.pattern(0), shape,
                [&](std::span<std::uint64_t> keys) {
                  first_halves_.enter(keys);
                  steps += keys.size();
                });
  if (first_halves_.empty()) return 0;

  const std::uint64_t everything = shape.key_of(~Cells{0});
  std::uint64_t squares = 0;
  for_each_half(all.subspan(shape.families_in_first_half()), shape.pattern(1), shape,
                [&](std::span<std::uint64_t> keys) {
                  for (std::uint64_t& key : keys) key ^= everything;
                  squares += first_halves_.sum_of_counts(keys);
                  steps += keys.size();
                });
  return squares;
}

}  // namespace costas::near
