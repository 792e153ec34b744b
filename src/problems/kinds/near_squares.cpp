// `squares --near`: n + 1 near arrays that leave one cell empty, or with --strong n near arrays and a full
// one.
#include <algorithm>

#include "core/full.hpp"
#include "problems/class_counter.hpp"
#include "problems/kinds/kinds.hpp"
#include "problems/kinds/round_options.hpp"

namespace costas {
namespace {

/// Cells that a symmetry exchanges are empty in equally many squares. `sums` may have entered a square under
/// any cell of that orbit, so each orbit's sum is shared out evenly, and divided by `scale`.
std::vector<std::uint64_t> spread_over_orbits(std::vector<std::uint64_t> sums, int order,
                                              std::uint64_t scale) {
  sums.resize(static_cast<std::size_t>(order) * order);
  std::vector<std::uint64_t> spread;
  for (int cell = 0; cell < order * order; ++cell) {
    std::uint64_t sum = 0;
    for (const Symmetry symmetry : Group::dihedral().elements()) {
      const Cell other = image({cell / order, cell % order}, symmetry, order);
      sum += sums[other.row * order + other.column];
    }
    spread.push_back(exact_quotient(sum, Group::dihedral().order() * scale, "squares for an empty cell"));
  }
  return spread;
}

class EmptyCellCounter final : public ClassCounter {
 public:
  explicit EmptyCellCounter(const Problem& problem)
      : ClassCounter(problem), by_empty_cell_(static_cast<std::size_t>(order()) * order()) {}

  [[nodiscard]] Counts counts() const override {
    Counts counts = ClassCounter::counts();
    counts.by_empty_cell = spread_over_orbits(by_empty_cell_, order(), 1);
    return counts;
  }

 private:
  void look_at(ClassKeys::Bytes least, std::uint64_t members) override {
    // The columns of a full row add up to 1 + ... + n, so what a row lacks of that is its empty column.
    for (int row = 0; row < order(); ++row) {
      int lacking = order() * (order() + 1) / 2;
      for (std::size_t at = row; at < least.size(); at += order()) lacking -= least[at];
      if (lacking != 0) by_empty_cell_[row * order() + lacking - 1] += members;
    }
  }

  std::vector<std::uint64_t> by_empty_cell_;
};

class NearSquareRules final : public Rules {
 public:
  using Rules::Rules;

  [[nodiscard]] std::string noun() const override { return "square"; }
  [[nodiscard]] std::string solution_name() const override {
    return std::string(is_strong() ? "strong " : "") + "near Costas latin square";
  }
  [[nodiscard]] std::vector<std::string> goal_options() const override {
    return with_round_options(Rules::goal_options(), job());
  }
  [[nodiscard]] ListKind list() const override {
    if (is_in_rounds()) return ListKind::none;
    return is_strong() ? ListKind::near_and_costas : ListKind::near;
  }
  [[nodiscard]] int solution_size() const override { return job().order + 1; }
  [[nodiscard]] Question question(SearchKey key) const override {
    return question_about(is_strong() ? Subject::strong_squares : Subject::near_squares, key);
  }
  [[nodiscard]] std::optional<SearchKey> listing_that_may_be_huge() const override {
    return job().goal == Goal::list ? std::optional(SearchKey{solution_size(), Goal::list}) : std::nullopt;
  }

  [[nodiscard]] Fault array_fault(const Array& array) const override {
    return is_strong() && is_full(array) ? costas_fault(array) : near_costas_fault(array);
  }
  [[nodiscard]] Fault shape_fault(const Packing& solution) const override {
    if (is_strong() && std::ranges::count_if(solution, is_full) != 1)
      return "it does not have exactly one full array";
    return Rules::shape_fault(solution);
  }

  /// Rounds that find no square have not shown that there is none.
  [[nodiscard]] std::optional<Counts> counts(const Evidence& evidence) const override {
    return is_in_rounds() ? std::nullopt : Rules::counts(evidence);
  }
  [[nodiscard]] bool is_whole_answer(const Outcome& outcome) const override {
    return is_in_rounds() ? !outcome.witness.empty() : Rules::is_whole_answer(outcome);
  }

  [[nodiscard]] std::unique_ptr<ClassCounter> class_counter(const Problem& problem) const override {
    return counts_by_empty_cell() ? std::make_unique<EmptyCellCounter>(problem)
                                  : Rules::class_counter(problem);
  }

  [[nodiscard]] Facts facts(const Outcome& outcome) const override {
    const std::optional<Counts> total = outcome.complete() ? outcome.counts : std::nullopt;
    // A strong square has a full array, so it is no packing of near arrays.
    if (is_strong()) return {.strong_squares = total};
    Facts facts = packing_facts(outcome);
    if (total) facts.squares = facts.packings_by_size[solution_size()] = *total;
    return facts;
  }

 private:
  [[nodiscard]] bool is_strong() const { return job().variant == Variant::strong; }
  [[nodiscard]] bool is_in_rounds() const { return job().rounds != 0; }
  [[nodiscard]] bool counts_by_empty_cell() const { return !is_strong() && job().list.closed; }

  [[nodiscard]] Counts counts_of(const Tally& tally) const override {
    Counts counts = Rules::counts_of(tally);
    if (counts_by_empty_cell()) {
      counts.by_empty_cell = spread_over_orbits(tally.weight_by_empty_cell, job().order, kWeightScale);
    }
    return counts;
  }
};

}  // namespace

std::unique_ptr<const Rules> near_square_rules(const Job& job) {
  return std::make_unique<NearSquareRules>(job);
}

}  // namespace costas
