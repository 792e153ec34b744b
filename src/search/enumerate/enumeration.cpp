#include "enumerate/enumeration.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/invariant.hpp"
#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "enumerate/audit.hpp"
#include "enumerate/kernel.hpp"
#include "enumerate/prefixes.hpp"
#include "enumerate/symmetry_rule.hpp"

namespace costas::enumerate {
namespace {

std::uint64_t weight_of(const Array& hit, const Prefixes& prefixes) {
  const std::optional<SymmetryRule>& rule = prefixes.symmetry_rule();
  return rule ? rule->weight(hit) : kWeightScale;
}

/// The same as automorphisms(array).order(), but it allocates no images, because near arrays come by the
/// million.
int count_automorphisms(const Array& array) {
  const int order = array.order();
  int count = 1;
  for (int symmetry = 1; symmetry < Group::dihedral().order(); ++symmetry) {
    bool fixed = true;
    for (int row = 0; fixed && row < order; ++row) {
      if (array[row] == Array::kNoDot) continue;
      const Cell dot = image({row, array[row]}, static_cast<Symmetry>(symmetry), order);
      fixed = array[dot.row] == dot.column;
    }
    count += fixed ? 1 : 0;
  }
  return count;
}

class EnumerationSolver final : public Solver {
 public:
  EnumerationSolver(const Question& question, const Prefixes& prefixes)
      : question_(question), prefixes_(prefixes) {}

  bool solve(UnitId first, UnitId last, Findings& findings, const StopFlag& stop) override {
    const Visitor record = [&](const Array& hit) {
      COSTAS_ASSERT(question_.subject == Subject::arrays ? is_costas(hit) : is_near_costas(hit));
      const std::uint64_t weight = weight_of(hit, prefixes_);
      COSTAS_ENSURE(weight != 0);
      findings.tally.add_hit(weight, count_automorphisms(hit));
      if (question_.goal != Goal::count) findings.store({hit});
      return question_.goal != Goal::first;
    };
    Effort effort{&stop};
    bool going = true;
    for (UnitId unit = first; going && unit < std::min(last, prefixes_.units());) {
      const auto [board, next] = prefixes_[unit];
      going = !effort.exhausted() && (!board || kernel_for(*board).solve(*board, record, effort));
      unit = next;
    }
    findings.steps += effort.steps;
    return going;
  }

 private:
  Kernel& kernel_for(const Board& board) {
    if (!kernel_ || rows_ != board.rows) kernel_ = make_kernel(board.order, board.rows);
    rows_ = board.rows;
    return *kernel_;
  }

  const Question& question_;
  const Prefixes& prefixes_;
  std::unique_ptr<Kernel> kernel_;
  LineSet rows_ = 0;
};

class Enumeration final : public Search {
 public:
  Enumeration(const Question& question, const std::optional<Split>& stored)
      : question_(question), prefixes_(question, stored) {}

  [[nodiscard]] const Question& question() const override { return question_; }
  [[nodiscard]] const Split& split() const override { return prefixes_.split(); }
  [[nodiscard]] UnitId units() const override { return prefixes_.units(); }
  [[nodiscard]] std::string kernel() const override { return "enumeration 2"; }

  [[nodiscard]] std::unique_ptr<Solver> solver() const override {
    return std::make_unique<EnumerationSolver>(question_, prefixes_);
  }

  [[nodiscard]] std::uint64_t weight(const Packing& hit) const override {
    if (hit.size() != 1 || hit[0].order() != question_.order) return 0;
    return (near() ? is_near_costas(hit[0]) : is_costas(hit[0])) ? weight_of(hit[0], prefixes_) : 0;
  }

  [[nodiscard]] Comparison audit(UnitId unit, std::uint64_t seed) const override {
    Comparison comparison;
    if (const std::optional<Board> board = prefixes_[unit].board) compare_sample(*board, seed, comparison);
    // The kernel tests the free columns only when it seeks whole arrays, and only low orders have many of
    // those.
    Board small = small_board(9, seed);
    const int row = from_the_middle(small.order, small.rows).front();
    small.open[row] = only(static_cast<int>(seed / small.order % small.order));
    compare_whole(small, comparison);
    return comparison;
  }

  [[nodiscard]] Comparison self_check() const override {
    Comparison comparison;
    compare_whole(small_board(7, 1), comparison);
    // A few middle rows at the question's own order, since a high order has tables of two words.
    Board band(question_.order);
    const std::vector<int> rows = from_the_middle(band.order, band.rows);
    band.rows = 0;
    for (std::size_t i = 0; i < std::min<std::size_t>(rows.size(), 5); ++i) {
      band.rows |= only(rows[i]);
      band.open[rows[i]] &= first_lines(3) | ~first_lines(std::max(band.order - 3, 0));
    }
    compare_whole(band, comparison);
    return comparison;
  }

 private:
  [[nodiscard]] bool near() const { return question_.subject == Subject::near_arrays; }

  [[nodiscard]] Board small_board(int order, std::uint64_t seed) const {
    Board board(order);
    if (near()) board.rows &= ~only(static_cast<int>(seed % order));
    board.leaning_rings = 3;
    return board;
  }

  Question question_;
  Prefixes prefixes_;
};

}  // namespace

std::unique_ptr<Search> make_enumeration(const Question& question, const std::optional<Split>& stored) {
  if (question.size != 1) {
    throw InputError(fmt::format("an enumeration finds one array at a time, not {}", question.size));
  }
  if (question.subject == Subject::near_arrays && question.order < 2) {
    throw InputError("a near Costas array has order 2 or more");
  }
  return std::make_unique<Enumeration>(question, stored);
}

}  // namespace costas::enumerate
