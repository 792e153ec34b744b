// `pack` under --fixed-by or --containing: the greatest packing that meets the conditions, or one of a given
// size.
//
// A part of such a packing need not meet them, so there may be packings of 8 and of 10 arrays and none of 9.
// Every size above the best known is therefore searched by itself, from the order downwards. Each is far
// quicker than the next, each that is refuted lowers the upper bound, and the first that is found is the
// greatest.
#include <fmt/format.h>

#include <algorithm>

#include "costas/core/errors.hpp"
#include "problems/conditions.hpp"
#include "problems/kinds/conditional_rules.hpp"
#include "problems/kinds/kinds.hpp"
#include "search/conditional/conditional.hpp"

namespace costas {
namespace {

class ConditionalPackingRules final : public ConditionalRules {
 public:
  explicit ConditionalPackingRules(const Job& job)
      : ConditionalRules(job), unconditional_(packing_rules(job)) {}

  [[nodiscard]] std::string activity(SearchKey key) const override { return unconditional_->activity(key); }
  [[nodiscard]] std::vector<std::string> size_options() const override {
    return unconditional_->size_options();
  }
  [[nodiscard]] std::vector<std::string> goal_options() const override {
    return unconditional_->goal_options();
  }
  [[nodiscard]] bool goals_share_a_folder() const override { return true; }

  [[nodiscard]] std::vector<SearchKey> required(const Evidence& evidence) const override {
    std::vector<SearchKey> keys = {wants_greatest() ? kStartKey : SearchKey{job().size, Goal::first}};
    // Refuted sizes are left out, lest the quick ones make a run seem nearly done.
    for (int size = job().order; wants_greatest() && size > evidence.witness_size(); --size) {
      if (!is_ruled_out(size, evidence)) keys.push_back({size, Goal::first});
    }
    if (const std::optional<SearchKey> key = counting_search(evidence)) keys.push_back(*key);
    return keys;
  }

  [[nodiscard]] bool asks_for(SearchKey key) const override {
    return key.goal == Goal::first || key.goal == job().goal;
  }

  [[nodiscard]] StartingPacking starting_packing(std::span<const Array> arrays,
                                                 const StopFlag& stop) const override {
    return {conditional::quick_packing(job().order, job().conditions, arrays, stop),
            "a short search under the condition"};
  }

  [[nodiscard]] Fault shape_fault(const Packing& solution) const override {
    if (wants_greatest() || std::ssize(solution) == job().size)
      return ConditionalRules::shape_fault(solution);
    return fmt::format("it has {} arrays, not {}", solution.size(), job().size);
  }

  [[nodiscard]] std::optional<Counts> counts(const Evidence& evidence) const override {
    if (job().goal == Goal::first) return std::nullopt;
    const std::optional<SearchKey> key = counting_search(evidence);
    return counts_of(key ? evidence.searches.at(*key).tally : Tally{});
  }

  [[nodiscard]] std::optional<Bounds> bounds(const Evidence& evidence) const override {
    const int lower = evidence.witness_size();
    require_possible(lower, evidence);
    for (const auto& [key, search] : evidence.searches) {
      if (search.tally.hits != 0) require_possible(key.size, evidence);
    }
    int upper = job().order;
    while (upper > 0 && is_ruled_out(upper, evidence)) --upper;

    const std::string phrase = condition_phrase(job().conditions);
    Bounds bounds{lower, upper,
                  lower == 0 ? fmt::format("no packing {} is known", phrase)
                             : fmt::format("a packing {}, verified from the definitions", phrase),
                  upper == job().order ? fmt::format("a row has only {} cells", upper)
                                       : fmt::format("exhaustive search found no larger packing {}", phrase)};
    if (job().list.partial && lower != job().order) {
      bounds.upper.reset();
      bounds.upper_grounds = "none follows from a partial list";
    }
    return bounds;
  }

  [[nodiscard]] bool is_whole_answer(const Outcome& outcome) const override {
    return unconditional_->is_whole_answer(outcome);
  }

 private:
  [[nodiscard]] bool wants_greatest() const { return job().size == 0; }

  [[nodiscard]] bool is_ruled_out(int size, const Evidence& evidence) const {
    if (size < symbols_ || size > job().order) return true;
    // With no symmetry to keep, the arrays that hold no given cell can be dropped one by one.
    const bool rules_out_larger = job().conditions.fixed_by == Group::trivial();
    return std::ranges::any_of(evidence.searches, [&](const auto& entry) {
      const auto& [key, search] = entry;
      const bool found_none = key != kStartKey && search.exhausted && search.tally.hits == 0;
      return found_none &&
             (key.size == size || (rules_out_larger && symbols_ <= key.size && key.size < size));
    });
  }

  void require_possible(int size, const Evidence& evidence) const {
    if (size == 0 || !is_ruled_out(size, evidence)) return;
    throw CheckError(fmt::format(
        "the run contradicts itself: a packing of {} arrays was found, and also ruled out", size));
  }

  /// Nothing if no count is asked for, or if there is known to be no packing to count.
  [[nodiscard]] std::optional<SearchKey> counting_search(const Evidence& evidence) const {
    const int size = wants_greatest() ? evidence.witness_size() : job().size;
    if (job().goal == Goal::first || size == 0 || is_ruled_out(size, evidence)) return std::nullopt;
    return SearchKey{size, job().goal};
  }

  /// The rules of `pack` with the same goal, which are asked only what the conditions do not change.
  std::unique_ptr<const Rules> unconditional_;
  int symbols_ = static_cast<int>(job().conditions.containing.symbols().size());
};

}  // namespace

std::unique_ptr<const Rules> conditional_packing_rules(const Job& job) {
  return std::make_unique<ConditionalPackingRules>(job);
}

}  // namespace costas
