// The (near) Costas arrays that a group fixes.
//
// A unit has one digit for the empty row of a near array, and then one for each of the first few orbits: the
// column of the dot in the row that is nearest the middle and has none yet. Below that the kernel chooses its
// own rows.
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <random>

#include "conditional/conditional.hpp"
#include "conditional/hit_recorder.hpp"
#include "conditional/orbit_placer.hpp"
#include "conditional/reference.hpp"
#include "conditional/unit_digits.hpp"
#include "core/condition_checks.hpp"
#include "costas/core/errors.hpp"

namespace costas::conditional {
namespace {

using enumerate::first_lines;
using enumerate::only;

bool is_near(const Question& question) { return question.subject == Subject::near_arrays; }

Split split_for_arrays(const Question& question) {
  // Each orbit that a unit fixes makes up for about four more rows. This keeps a unit under a second or so.
  const int orbits = std::clamp((question.order - (is_near(question) ? 11 : 12)) / 4, 2, 5);
  const auto order = static_cast<std::uint32_t>(question.order);
  // Most units at the last digit are empty or small, so they are recorded together.
  return split_with(std::vector(orbits + (is_near(question) ? 1 : 0), order), orbits > 3 ? order : 1);
}

/// The half turn commutes with every symmetry, so it exchanges the arrays that a group fixes among
/// themselves. Of each such pair only the one is sought whose dot in the upper middle row is further left. If
/// those dots tie, both are. An array that still lacks a dot in a middle row is not ruled out.
std::uint64_t weight_of(const Question& question, std::span<const std::uint8_t> columns) {
  const int order = question.order;
  const int upper = columns[(order - 1) / 2];
  const int lower = columns[order / 2];
  if (is_near(question) || !question.group.contains(Symmetry::half_turn) || upper == 0 || lower == 0)
    return kWeightScale;
  const int upper_when_turned = order + 1 - lower;
  if (upper == upper_when_turned) return kWeightScale;
  return upper < upper_when_turned ? 2 * kWeightScale : 0;
}

Array array_of(const PartialArray& partial, int order) {
  return Array::from_one_based(std::span(partial.columns).first(order));
}

class ArraySearch final : public Search {
 public:
  /// Takes a node, and says whether to go on.
  using NodeVisitor = OrbitPlacer::Visitor;

  ArraySearch(const Question& question, const std::optional<Split>& stored)
      : question_(question),
        placer_(question.order, question.conditions.fixed_by),
        split_(stored ? readable(*stored) : split_for_arrays(question)),
        digits_(split_.data) {}

  [[nodiscard]] const Question& question() const override { return question_; }
  [[nodiscard]] const Split& split() const override { return split_; }
  [[nodiscard]] UnitId units() const override { return digits_.units(); }
  [[nodiscard]] std::string kernel() const override { return "fixed arrays 1"; }
  [[nodiscard]] std::unique_ptr<Solver> solver() const override;

  [[nodiscard]] std::uint64_t weight(const Packing& hit) const override {
    if (hit.size() != 1 || hit[0].order() != question_.order || !meets(hit, question_.conditions)) return 0;
    Findings as_bytes;
    as_bytes.store(hit);
    return weight_of(question_, as_bytes.solutions);
  }

  [[nodiscard]] Comparison audit(UnitId unit, std::uint64_t seed) const override {
    Comparison comparison;
    std::mt19937_64 random(seed);
    // Many units are empty. The first node from this unit on is as good a sample.
    for_each_node({unit, units()}, [&](const PartialArray& node) {
      compare_below(node, random, comparison);
      return false;
    });
    compare_small_order(static_cast<int>(7 + seed % 4), comparison);
    return comparison;
  }

  [[nodiscard]] Comparison self_check() const override {
    Comparison comparison;
    compare_small_order(6, comparison);
    return comparison;
  }

  [[nodiscard]] const OrbitPlacer& placer() const { return placer_; }

  /// Visits the nodes at which the digits of these units end. Returns false if the visitor ended that.
  bool for_each_node(UnitRange range, const NodeVisitor& visit) const {
    const LineSet all_rows = first_lines(question_.order);
    if (!is_near(question_)) return range.empty() || descend(placer_.start(all_rows), 0, range, visit);
    for (int row = 0; row < question_.order; ++row) {
      const UnitRange part = digits_.narrow(0, range, row);
      if (!part.empty() && !descend(placer_.start(all_rows & ~only(row)), 1, part, visit)) return false;
    }
    return true;
  }

 private:
  bool descend(const PartialArray& node, int level, UnitRange range, const NodeVisitor& visit) const {
    if (weight_of(question_, node.columns) == 0) return true;
    if (node.rows_left == 0 || level >= digits_.levels()) return !range.owns_the_node() || visit(node);
    const int row = enumerate::from_the_middle(question_.order, node.rows_left).front();
    PartialArray child;
    for (LineSet rest = node.open[row]; rest != 0; rest &= rest - 1) {
      const int column = std::countr_zero(rest);
      const UnitRange part = digits_.narrow(level, range, column);
      if (part.empty() || !placer_.place(node, {row, column}, child)) continue;
      if (!descend(child, level + 1, part, visit)) return false;
    }
    return true;
  }

  /// Compares the two solvers on the node's dots and a random set of further rows. At a high order those can
  /// seldom all be filled, so it takes fewer and fewer, until there are solutions to agree on.
  void compare_below(const PartialArray& node, std::mt19937_64& random, Comparison& comparison) const {
    constexpr int kMostRows = 12;
    const Array dots = array_of(node, question_.order);
    LineSet rows = node.rows_left;
    for (bool has_solutions = false; rows != 0 && !has_solutions;) {
      if (std::popcount(rows) <= kMostRows) {
        const std::vector<Array> expected = reference_arrays(dots, rows, question_.conditions.fixed_by);
        if (completions(dots, node.filled_rows | rows) != expected) {
          comparison.disagreement = fmt::format("they fill the rows {:#x} in different ways", rows);
        }
        ++comparison.subtrees;
        comparison.solutions += expected.size();
        has_solutions = !expected.empty();
      }
      rows &= ~only(enumerate::member_of_rank(rows, random() % std::popcount(rows)));
    }
  }

  /// By the kernel, and sorted.
  [[nodiscard]] std::vector<Array> completions(const Array& dots, LineSet rows) const {
    std::vector<Array> found;
    PartialArray node = placer_.start(rows);
    for (const Cell dot : dots.dots()) {
      if ((node.rows_left & only(dot.row)) != 0 && !placer_.place(PartialArray(node), dot, node))
        return found;
    }
    const auto keep = [&](const PartialArray& array) {
      found.push_back(array_of(array, question_.order));
      return true;
    };
    Effort effort;
    placer_.complete(node, keep, effort);
    std::ranges::sort(found);
    return found;
  }

  /// Compares the totals of a whole search, which rest on its units and weights too.
  void compare_small_order(int order, Comparison& comparison) const {
    Question small = question_;
    small.order = order;
    small.goal = Goal::count;
    std::vector<Packing> expected;
    for (int row = 0; row < (is_near(small) ? order : 1); ++row) {
      const LineSet rows = first_lines(order) & ~(is_near(small) ? only(row) : 0);
      for (const Array& array : reference_arrays(Array(order), rows, small.conditions.fixed_by))
        expected.push_back({array});
    }
    const Tally wanted = reference_tally(small, expected);
    const Tally found = solve_whole(ArraySearch(small, std::nullopt)).tally;
    if (found.weight_by_automorphisms != wanted.weight_by_automorphisms || found.sums != wanted.sums) {
      comparison.disagreement = fmt::format("they count the arrays of order {} differently", order);
    }
    ++comparison.subtrees;
    comparison.solutions += expected.size();
  }

  Question question_;
  OrbitPlacer placer_;
  Split split_;
  UnitDigits digits_;
};

class ArraySolver final : public Solver {
 public:
  explicit ArraySolver(const ArraySearch& search) : search_(search), recorder_(search.question()) {}

  bool solve(UnitId first, UnitId last, Findings& findings, const StopFlag& stop) override {
    const OrbitPlacer::Visitor record = [&](const PartialArray& array) {
      const std::uint64_t weight = weight_of(search_.question(), array.columns);
      const ArrayBytes bytes = array.columns.data();
      return weight == 0 || recorder_.record({&bytes, 1}, weight, findings);
    };
    Effort effort{&stop};
    const bool whole = search_.for_each_node(
        {first, std::min(last, search_.units())},
        [&](const PartialArray& node) { return search_.placer().complete(node, record, effort); });
    findings.steps += effort.steps;
    return whole;
  }

 private:
  const ArraySearch& search_;
  HitRecorder recorder_;
};

std::unique_ptr<Solver> ArraySearch::solver() const { return std::make_unique<ArraySolver>(*this); }

}  // namespace

std::unique_ptr<Search> make_array_search(const Question& question, const std::optional<Split>& stored) {
  if (question.conditions.containing.order() != 0)
    throw InputError("an enumeration takes no partly filled square");
  if (question.size != 1) throw InputError("an enumeration finds one array at a time");
  if (is_near(question) && question.order < 2) throw InputError("a near Costas array has order 2 or more");
  return std::make_unique<ArraySearch>(question, stored);
}

}  // namespace costas::conditional
