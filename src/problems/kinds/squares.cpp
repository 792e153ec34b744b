// `squares`: the Costas latin squares of an order, and the Vatican squares among them.
#include <array>
#include <cstring>

#include "costas/core/array_bytes.hpp"
#include "problems/class_counter.hpp"
#include "problems/kinds/kinds.hpp"

namespace costas {
namespace {

/// No two neighbours in a row are the same pair of symbols. Few squares pass, and every Vatican square does.
/// The search has a test like it. They share no code, because each feeds one side of the double count.
bool neighbours_differ(ClassKeys::Bytes form, int order, bool transposed) {
  std::array<std::uint32_t, kMaxSearchOrder> followers{};
  for (int row = 0; row < order; ++row) {
    std::array<std::uint8_t, kMaxSearchOrder> symbols{};
    for (int symbol = 0; symbol < order; ++symbol) {
      const std::uint8_t* const array = &form[symbol * order];
      const auto column = transposed
                              ? static_cast<const std::uint8_t*>(std::memchr(array, row + 1, order)) - array
                              : array[row] - 1;
      symbols[column] = static_cast<std::uint8_t>(symbol);
    }
    for (int column = 1; column < order; ++column) {
      std::uint32_t& seen = followers[symbols[column - 1]];
      const std::uint32_t bit = 1U << symbols[column];
      if ((seen & bit) != 0) return false;
      seen |= bit;
    }
  }
  return true;
}

class VaticanCounter final : public ClassCounter {
 public:
  using ClassCounter::ClassCounter;

  [[nodiscard]] Counts counts() const override {
    Counts counts = ClassCounter::counts();
    counts.vatican_classes = vatican_.size();
    return counts;
  }
  [[nodiscard]] std::set<Packing> vatican_classes() const override { return vatican_; }

 private:
  void look_at(ClassKeys::Bytes least, std::uint64_t /*members*/) override {
    // Under the four symmetries that keep rows as rows, a class falls into that of a square and that of its
    // transpose. These may be the same.
    for (const Symmetry symmetry : {Symmetry::identity, Symmetry::transpose}) {
      if (!neighbours_differ(least, order(), symmetry == Symmetry::transpose)) continue;
      const Packing square = image(to_arrays(least, order()), symmetry);
      if (is_vatican(superimpose(square))) vatican_.insert(canonical(square, Group::keeping_rows()));
    }
  }

  std::set<Packing> vatican_;
};

class SquareRules final : public Rules {
 public:
  using Rules::Rules;

  [[nodiscard]] std::string noun() const override { return "square"; }
  [[nodiscard]] std::string solution_name() const override { return "Costas latin square"; }
  [[nodiscard]] ListKind list() const override { return ListKind::costas; }
  [[nodiscard]] int solution_size() const override { return job().order; }
  [[nodiscard]] Question question(SearchKey key) const override {
    return question_about(Subject::packings, key);
  }

  [[nodiscard]] std::unique_ptr<ClassCounter> class_counter(const Problem& problem) const override {
    return job().list.closed ? std::make_unique<VaticanCounter>(problem) : Rules::class_counter(problem);
  }

  [[nodiscard]] Facts facts(const Outcome& outcome) const override {
    Facts facts = packing_facts(outcome);
    if (outcome.complete() && outcome.counts)
      facts.squares = facts.packings_by_size[solution_size()] = *outcome.counts;
    return facts;
  }

 private:
  [[nodiscard]] Counts counts_of(const Tally& tally) const override {
    Counts counts = Rules::counts_of(tally);
    if (job().list.closed) {
      counts.vatican_classes = exact_quotient(
          tally.vatican_weight, Group::keeping_rows().order() * kWeightScale, "Vatican classes");
    }
    return counts;
  }
};

}  // namespace

std::unique_ptr<const Rules> square_rules(const Job& job) { return std::make_unique<SquareRules>(job); }

}  // namespace costas
