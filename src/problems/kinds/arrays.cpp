// `enumerate`: the Costas arrays of an order, or the near ones. A solution is a packing of one array.
#include "problems/kinds/kinds.hpp"

namespace costas {
namespace {

class ArrayRules final : public Rules {
 public:
  using Rules::Rules;

  [[nodiscard]] std::string noun() const override { return "array"; }
  [[nodiscard]] std::string solution_name() const override {
    return is_near() ? "near Costas array" : "Costas array";
  }
  [[nodiscard]] ListKind list() const override { return ListKind::none; }
  [[nodiscard]] int solution_size() const override { return 1; }
  [[nodiscard]] Question question(SearchKey key) const override {
    return question_about(is_near() ? Subject::near_arrays : Subject::arrays, key);
  }
  [[nodiscard]] std::optional<SearchKey> listing_that_may_be_huge() const override {
    return is_near() && job().goal == Goal::list ? std::optional(SearchKey{1, Goal::list}) : std::nullopt;
  }

  [[nodiscard]] Facts facts(const Outcome& outcome) const override {
    return {.arrays = outcome.complete() ? outcome.counts : std::nullopt};
  }

 private:
  [[nodiscard]] bool is_near() const { return job().variant != Variant::costas; }
};

}  // namespace

std::unique_ptr<const Rules> array_rules(const Job& job) { return std::make_unique<ArrayRules>(job); }

}  // namespace costas
