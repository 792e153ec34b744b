#include "near/count_by_halves.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "costas/core/errors.hpp"
#include "near/audit.hpp"
#include "near/symmetric_squares.hpp"
#include "split_version.hpp"

namespace costas::near {
namespace {

constexpr std::uint32_t kHalvesVersion = 2;
/// At order 7 a block then takes under a second.
constexpr std::uint64_t kPatternsInABlock = 32;

/// The halves count the squares, and cannot see their automorphisms. So the few that have some are met apart.
Tally tally_of_pattern(Grid grid, std::span<const Cells> list, const Root& root, std::uint32_t pattern,
                       HalfCounter& counter, std::uint64_t& steps) {
  const PatternPart part{root.empty, pattern};
  const std::vector<Cells> arrays = arrays_of_part(grid, list, part);
  Tally tally;
  tally.hits = counter.count(arrays, part, steps);
  if (tally.hits == 0) return tally;

  ByAutomorphisms squares = count_symmetric_squares(grid, arrays, root.empty);
  const std::uint64_t symmetric = std::reduce(squares.begin(), squares.end());
  COSTAS_ENSURE(symmetric <= tally.hits);
  squares[0] = tally.hits - symmetric;
  for (std::size_t i = 0; i < squares.size(); ++i)
    tally.weight_by_automorphisms[i] = squares[i] * root.cells * kWeightScale;
  if (root.empty) {
    tally.weight_by_empty_cell.resize(static_cast<std::size_t>(grid.order()) * grid.order());
    tally.weight_by_empty_cell[root.empty->row * grid.order() + root.empty->column] = tally.weight();
  }
  return tally;
}

/// The squares that have a root's empty cell, by the exact cover, which meets each of them.
Tally tally_by_exact_cover(int order, std::span<const Array> arrays, Root root) {
  root.group = Group::trivial();
  Findings findings;
  Effort effort;
  make_cover_list(order, arrays, order)->cover()->solve({root, {}}, Goal::count, findings, effort);
  return findings.tally;
}

void compare_with_exact_cover(const Tally& halves, const Tally& cover, int order, Comparison& comparison) {
  ++comparison.subtrees;
  comparison.solutions += cover.hits;
  if (comparison.disagreement || halves == cover) return;
  comparison.disagreement =
      fmt::format("the halves ({} squares) and the exact cover ({}) differ in their tallies at order {}",
                  halves.hits, cover.hits, order);
}

class HalvesSolver final : public Solver {
 public:
  HalvesSolver(Grid grid, std::span<const Cells> list, std::span<const Root> roots)
      : grid_(grid), list_(list), roots_(roots), counter_(grid) {}

  bool solve(UnitId first, UnitId last, Findings& findings, const StopFlag& stop) override {
    const std::uint32_t patterns = pattern_count(grid_.order());
    for (UnitId unit = first; unit < std::min<UnitId>(last, roots_.size() * patterns); ++unit) {
      if (stop) return false;
      findings.tally +=
          tally_of_pattern(grid_, list_, roots_[unit / patterns], unit % patterns, counter_, findings.steps);
    }
    return true;
  }

 private:
  Grid grid_;
  std::span<const Cells> list_;
  std::span<const Root> roots_;
  HalfCounter counter_;
};

class HalvesSearch final : public Search {
 public:
  HalvesSearch(const Question& question, std::span<const Array> arrays, Split split)
      : question_(question), grid_(question.order), roots_(roots_of(question)), split_(std::move(split)) {
    for (const Array& array : arrays) list_.push_back(grid_.set_of<CellSet<1>>(array).words[0]);
  }

  [[nodiscard]] const Question& question() const override { return question_; }
  [[nodiscard]] const Split& split() const override { return split_; }
  [[nodiscard]] UnitId units() const override { return roots_.size() * pattern_count(grid_.order()); }
  [[nodiscard]] std::string kernel() const override { return "near halves 1"; }
  [[nodiscard]] std::unique_ptr<Solver> solver() const override {
    return std::make_unique<HalvesSolver>(grid_, list_, roots_);
  }

  [[nodiscard]] std::uint64_t weight(const Packing& hit) const override {
    const Root* const root = root_of_square(hit, question_, roots_);
    return root == nullptr ? 0 : root->cells * kWeightScale;
  }

  /// On a random choice of the pattern's arrays, few enough for the exact cover to take under a second.
  [[nodiscard]] Comparison audit(UnitId unit, std::uint64_t seed) const override {
    constexpr std::size_t kSampleArrays = 1500;
    const Root& root = roots_.at(unit / pattern_count(grid_.order()));
    const auto pattern = static_cast<std::uint32_t>(unit % pattern_count(grid_.order()));
    std::vector<Cells> sample;
    std::ranges::sample(arrays_of_part(grid_, list_, {root.empty, pattern}), std::back_inserter(sample),
                        kSampleArrays, std::mt19937_64(seed));
    std::vector<Array> arrays;
    arrays.reserve(sample.size());
    for (const Cells cells : sample) arrays.push_back(grid_.array_of(CellSet<1>{{cells}}));

    Comparison comparison = self_check();
    HalfCounter counter(grid_);
    std::uint64_t steps = 0;
    compare_with_exact_cover(tally_of_pattern(grid_, sample, root, pattern, counter, steps),
                             tally_by_exact_cover(grid_.order(), arrays, root), grid_.order(), comparison);
    return comparison;
  }

  /// A whole count of a small order against the exact cover, which is itself held against the reference
  /// solver.
  [[nodiscard]] Comparison self_check() const override {
    Comparison comparison;
    compare_small(question_, 0, comparison);
    const Question small{question_.subject, kSmallOrder, kSmallOrder + 1, Group::dihedral(), Goal::count};
    const std::vector<Array> arrays = small_list(small.subject);
    Tally expected;
    for (const Root& root : roots_of(small)) expected += tally_by_exact_cover(small.order, arrays, root);
    compare_with_exact_cover(solve_whole(HalvesSearch(small, arrays, split_)).tally, expected, small.order,
                             comparison);
    return comparison;
  }

 private:
  Question question_;
  Grid grid_;
  std::vector<Root> roots_;
  Split split_;
  std::vector<Cells> list_;
};

bool suits_halves(const Question& question) {
  return question.goal == Goal::count && question.order >= kFirstOrderByHalves &&
         question.order <= kLastOrderByHalves;
}

}  // namespace

bool is_counted_by_halves(const Question& question, const std::optional<Split>& stored) {
  // Below this order the exact cover takes no time either.
  constexpr int kFirstOrderByDefault = 6;
  if (stored) return stored->version >= kHalvesVersion;
  return suits_halves(question) && question.order >= kFirstOrderByDefault;
}

std::unique_ptr<Search> make_count_by_halves(const Question& question, std::span<const Array> arrays,
                                             const std::optional<Split>& stored) {
  const Split split = stored.value_or(Split{kHalvesVersion, kPatternsInABlock, {}});
  if (!is_readable(split, kHalvesVersion) || !suits_halves(question) || !split.data.empty())
    throw InputError(
        fmt::format("the stored split does not fit the near squares of order {}", question.order));
  return std::make_unique<HalvesSearch>(question, arrays, split);
}

}  // namespace costas::near
