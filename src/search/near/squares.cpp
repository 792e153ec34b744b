#include "near/squares.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "near/audit.hpp"
#include "near/list_check.hpp"
#include "near/parts.hpp"

namespace costas::near {
namespace {

class SquareSolver final : public Solver {
 public:
  SquareSolver(Goal goal, const Parts& parts, const CoverList& list)
      : goal_(goal), parts_(parts), cover_(list.cover()) {}

  bool solve(UnitId first, UnitId last, Findings& findings, const StopFlag& stop) override {
    Effort effort{&stop};
    bool going = true;
    for (UnitId unit = first; going && unit < std::min(last, parts_.units()); ++unit) {
      going = !effort.exhausted() && cover_->solve(parts_[unit], goal_, findings, effort);
    }
    findings.steps += effort.steps;
    return going;
  }

 private:
  Goal goal_;
  const Parts& parts_;
  std::unique_ptr<Cover> cover_;
};

class SquareSearch final : public Search {
 public:
  SquareSearch(const Question& question, std::span<const Array> arrays, const std::optional<Split>& stored)
      : question_(question),
        list_(make_cover_list(question.order, arrays, question.order)),
        parts_(question, *list_, stored) {}

  [[nodiscard]] const Question& question() const override { return question_; }
  [[nodiscard]] const Split& split() const override { return parts_.split(); }
  [[nodiscard]] UnitId units() const override { return parts_.units(); }
  [[nodiscard]] std::string kernel() const override { return "near cover 1"; }

  [[nodiscard]] std::unique_ptr<Solver> solver() const override {
    return std::make_unique<SquareSolver>(question_.goal, parts_, *list_);
  }

  [[nodiscard]] std::uint64_t weight(const Packing& hit) const override {
    if (!has_the_shape(hit)) return 0;
    const auto through = [&](Cell cell) {
      return std::ranges::find_if(hit, [&](const Array& array) {
        return cell.row == question_.order ? is_full(array) : array[cell.row] == cell.column;
      });
    };
    for (const Root& root : parts_.roots()) {
      if (!root.empty || through(*root.empty) == hit.end()) return root.weight(*through(root.anchor));
    }
    return 0;
  }

  [[nodiscard]] Comparison audit(UnitId unit, std::uint64_t seed) const override {
    Comparison comparison;
    compare_sample(question_.order, *list_, parts_[unit], seed, comparison);
    if (comparison.solutions == 0) compare_small(question_, seed, comparison);
    return comparison;
  }

  [[nodiscard]] Comparison self_check() const override {
    Comparison comparison;
    compare_small(question_, 0, comparison);
    return comparison;
  }

 private:
  [[nodiscard]] bool is_full(const Array& array) const {
    return count_dots(array, question_.order) == question_.order;
  }

  /// Disjoint arrays with the right numbers of dots, which so leave the right number of cells empty.
  [[nodiscard]] bool has_the_shape(const Packing& hit) const {
    const int order = question_.order;
    const auto with_dots = [&](int dots) {
      return std::ranges::count_if(hit, [&](const Array& array) { return count_dots(array, order) == dots; });
    };
    const int full = question_.subject == Subject::strong_squares ? 1 : 0;
    return std::ssize(hit) == question_.size && with_dots(order) == full &&
           with_dots(order - 1) == question_.size - full && !overlap_fault(hit);
  }

  Question question_;
  std::unique_ptr<CoverList> list_;
  Parts parts_;
};

}  // namespace

std::unique_ptr<Search> make_square_search(const Question& question, std::span<const Array> arrays,
                                           const std::optional<Split>& stored) {
  if (question.order < 2) throw InputError("a near Costas latin square has order 2 or more");
  if (question.size != question.order + 1) {
    throw InputError(fmt::format("a near square of order {} has {} arrays, not {}", question.order,
                                 question.order + 1, question.size));
  }
  check_list(question, arrays);
  return std::make_unique<SquareSearch>(question, arrays, stored);
}

}  // namespace costas::near
