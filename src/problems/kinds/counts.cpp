// `count`: how many packings there are of each size, and how many classes. One search counts every size.
#include <fmt/format.h>

#include "problems/counting_by_size.hpp"
#include "problems/kinds/kinds.hpp"

namespace costas {
namespace {

class CountRules final : public Rules {
 public:
  using Rules::Rules;

  [[nodiscard]] std::string noun() const override { return "packing"; }
  [[nodiscard]] std::string solution_name() const override { return "packing"; }
  [[nodiscard]] std::vector<std::string> size_options() const override {
    if (wants_every_size()) return {};
    return {fmt::format("sizes {}-{}", job().least_size, job().size)};
  }
  [[nodiscard]] std::vector<std::string> goal_options() const override { return {}; }

  [[nodiscard]] ListKind list() const override { return ListKind::costas; }
  [[nodiscard]] int solution_size() const override { return wants_every_size() ? job().order : job().size; }
  [[nodiscard]] Question question(SearchKey key) const override {
    Question question = question_about(Subject::packing_counts, key);
    question.least_size = wants_every_size() ? 1 : job().least_size;
    return question;
  }

  [[nodiscard]] Facts facts(const Outcome& outcome) const override {
    Facts facts = packing_facts(outcome);
    if (!outcome.complete() || !outcome.counts) return facts;
    for (const SizeCounts& of_size : outcome.counts->by_size) {
      if (const std::optional<Counts> counts = as_counts(of_size))
        facts.packings_by_size[of_size.size] = *counts;
    }
    if (wants_every_size()) facts.upper = static_cast<int>(outcome.counts->by_size.size());
    return facts;
  }

 private:
  [[nodiscard]] bool wants_every_size() const { return job().size == 0; }

  [[nodiscard]] Counts counts_of(const Tally& tally) const override {
    Counts counts;
    counts.by_size = counts_by_size(job(), question({solution_size(), job().goal}), tally);
    // Every size means every size that there is, so the list ends at D(n).
    if (wants_every_size())
      std::erase_if(counts.by_size, [](const SizeCounts& size) { return size.packings == 0; });
    return counts;
  }
};

}  // namespace

std::unique_ptr<const Rules> count_rules(const Job& job) { return std::make_unique<CountRules>(job); }

}  // namespace costas
