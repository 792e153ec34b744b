#include "near/squares.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "costas/core/errors.hpp"
#include "near/audit.hpp"
#include "near/count_by_halves.hpp"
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
    const Root* const root = root_of_square(hit, question_, parts_.roots());
    return root == nullptr ? 0 : root->weight(*array_through(root->anchor, hit));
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
  if (is_counted_by_halves(question, stored)) return make_count_by_halves(question, arrays, stored);
  return std::make_unique<SquareSearch>(question, arrays, stored);
}

}  // namespace costas::near
