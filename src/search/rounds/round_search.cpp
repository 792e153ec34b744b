#include "rounds/round_search.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "costas/search/near_packing.hpp"
#include "near/packing_steps.hpp"
#include "rounds/algebraic_rounds.hpp"
#include "rounds/audit.hpp"
#include "rounds/cover_round.hpp"

namespace costas::rounds {
namespace {

using enumerate::Effort;

class RoundSolver final : public Solver {
 public:
  RoundSolver(const Question& question, const Recipe& recipe) : question_(question), recipe_(recipe) {}

  bool solve(UnitId first, UnitId last, Findings& findings, const StopFlag& stop) override {
    for (UnitId round = first; round < std::min(last, question_.rounds); ++round) {
      Random random(question_.seed, round);
      Effort effort{&stop};
      Packing packing = question_.subject == Subject::near_packings ? seek_packing(round, random, effort)
                                                                    : seek_square(round, random, effort);
      findings.steps += effort.steps;
      std::ranges::sort(packing);
      const bool found = std::ssize(packing) >= question_.size;
      if (std::ssize(packing) != question_.size && packing.size() > findings.larger.size())
        findings.larger = packing;
      if (found) {
        packing.resize(question_.size);
        findings.tally.add_hit(kWeightScale, automorphisms(packing).order());
        findings.store(std::move(packing));
      }
      if (found || stop) return false;
    }
    return true;
  }

 private:
  Packing seek_square(UnitId round, Random& random, Effort& effort) const {
    const int order = question_.order;
    if (recipe_.method == Method::exact_cover) return cover_round(order, recipe_, random, effort);
    if (recipe_.method == Method::rare_base) return rare_base_round(order, recipe_, round, random, effort);
    Packing strong = recipe_.method == Method::welch_row_shifts      ? welch_row_shifts(order, random)
                     : recipe_.method == Method::welch_column_shifts ? welch_column_shifts(order, random)
                                                                     : golomb_column_shifts(order, random);
    return question_.subject == Subject::strong_squares ? strong
                                                        : with_an_empty_cell(std::move(strong), random);
  }

  /// A square is a greatest packing, so it comes first where there is hope of one.
  Packing seek_packing(UnitId round, Random& random, Effort& effort) const {
    Packing square = is_quick(recipe_, question_.order) ? seek_square(round, random, effort) : Packing{};
    return square.empty()
               ? near::packing_on_random_base(question_.order, random.next(), *effort.stop, effort.steps)
               : square;
  }

  const Question& question_;
  Recipe recipe_;
};

class RoundSearch final : public Search {
 public:
  RoundSearch(const Question& question, const Split& split)
      : question_(question), split_(split), recipe_(recipe_in(split, question.order)) {
    if (question.subject == Subject::strong_squares && recipe_.is_a_search()) {
      throw InputError(
          fmt::format("rounds find a strong square only at an order that is {}", kAlgebraicOrders));
    }
  }

  [[nodiscard]] const Question& question() const override { return question_; }
  [[nodiscard]] const Split& split() const override { return split_; }
  [[nodiscard]] UnitId units() const override { return question_.rounds; }
  [[nodiscard]] std::string kernel() const override { return "near rounds 1"; }
  [[nodiscard]] std::unique_ptr<Solver> solver() const override {
    return std::make_unique<RoundSolver>(question_, recipe_);
  }

  /// Nothing is counted, so a hit stands for itself.
  [[nodiscard]] std::uint64_t weight(const Packing& hit) const override {
    return std::ssize(hit) == question_.size && !overlap_fault(hit) ? kWeightScale : 0;
  }

  [[nodiscard]] Comparison audit(UnitId unit, std::uint64_t seed) const override {
    Comparison comparison;
    Random random(seed, unit);
    compare_covers(recipe_.group, random, comparison);
    compare_listings(random, comparison);
    return comparison;
  }

  [[nodiscard]] Comparison self_check() const override {
    Comparison comparison;
    Random random(0, 0);
    compare_covers(Group::trivial(), random, comparison);
    return comparison;
  }

 private:
  Question question_;
  Split split_;
  Recipe recipe_;
};

Recipe recipe_for(const Question& question) {
  if (question.subject == Subject::strong_squares)
    return algebraic_recipe(question.order).value_or(recipe_without_symmetry());
  return question.group == Group::trivial() ? recipe_without_symmetry() : best_recipe(question.order);
}

}  // namespace

std::unique_ptr<Search> make_round_search(const Question& question, const std::optional<Split>& stored) {
  const int order = question.order;
  const bool of_squares =
      question.subject == Subject::near_squares || question.subject == Subject::strong_squares;
  if (question.goal != Goal::first || (!of_squares && question.subject != Subject::near_packings)) {
    throw InputError("rounds can only seek one near square, or one packing of near arrays");
  }
  if (order < 2) throw InputError("near Costas arrays begin at order 2");
  if (of_squares ? question.size != order + 1
                 : question.size < 1 || question.size > near_packing_bound(order)) {
    throw InputError(fmt::format("rounds cannot seek {} near arrays of order {}", question.size, order));
  }
  return std::make_unique<RoundSearch>(question, stored ? *stored : split_of(recipe_for(question)));
}

}  // namespace costas::rounds
