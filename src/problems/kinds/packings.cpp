// `pack`: D(n), or whether there is a packing of a given size, and with --all every such packing.
//
// It starts from a packing that some symmetry fixes, and seeks one of one more array. A find raises the
// bound, and the next size is sought. An exhaustive search with no find settles D(n).
#include <algorithm>

#include "costas/core/errors.hpp"
#include "costas/search/symmetric_packing.hpp"
#include "problems/counting_by_size.hpp"
#include "problems/kinds/kinds.hpp"
#include "problems/kinds/pack_rules.hpp"

namespace costas {
namespace {

class PackingRules final : public PackRules {
 public:
  using PackRules::PackRules;

  [[nodiscard]] ListKind list() const override { return ListKind::costas; }
  [[nodiscard]] int solution_size() const override { return job().order; }
  [[nodiscard]] Question question(SearchKey key) const override {
    if (key.goal != Goal::count_by_size) return question_about(Subject::packings, key);
    Question question = question_about(Subject::packing_counts, key);
    question.least_size = key.size;
    return question;
  }

  [[nodiscard]] std::vector<SearchKey> required(const Evidence& evidence) const override {
    std::vector<SearchKey> keys = {kStartKey};
    const int reached = evidence.witness_size();
    const SearchKey sought{wants_greatest() ? reached + 1 : job().size, Goal::first};
    const bool is_open = sought.size <= largest_size_not_ruled_out(job(), evidence);
    if (sought.size > reached && (is_open || evidence.is_finished(sought))) keys.push_back(sought);
    if (const std::optional<SearchKey> key = counting_search(evidence)) keys.push_back(*key);
    return keys;
  }

  [[nodiscard]] bool asks_for(SearchKey key) const override {
    return key.goal == Goal::first ||
           job().goal == (key.goal == Goal::count_by_size ? Goal::count : key.goal);
  }

  [[nodiscard]] StartingPacking starting_packing(std::span<const Array> arrays,
                                                 const StopFlag& stop) const override {
    Packing packing =
        symmetric_packing(arrays, job().list.closed ? Group::dihedral() : Group::trivial(), stop);
    std::ranges::sort(packing);
    return {std::move(packing), "a search among symmetric packings"};
  }

  /// A larger packing shows that a listing of the greatest packings has the wrong size.
  [[nodiscard]] int ending_size(SearchKey key) const override {
    return key.goal != Goal::first && wants_greatest() ? key.size + 1 : Rules::ending_size(key);
  }

  /// Each larger size is far quicker to refute, and gives an upper bound.
  [[nodiscard]] std::vector<SearchKey> fallbacks(SearchKey key, const Evidence& evidence) const override {
    std::vector<SearchKey> larger;
    if (!wants_greatest() || key.goal != Goal::first) return larger;
    for (int size = key.size + 1; size <= largest_size_not_ruled_out(job(), evidence); ++size) {
      larger.push_back({size, Goal::first});
    }
    return larger;
  }

  /// The greatest packings are scarce, but smaller ones may be countless.
  [[nodiscard]] std::optional<SearchKey> listing_that_may_be_huge() const override {
    if (job().goal != Goal::list || wants_greatest() || job().size >= job().order) return std::nullopt;
    return SearchKey{job().size, Goal::list};
  }

  [[nodiscard]] std::optional<Counts> counts(const Evidence& evidence) const override {
    if (job().goal == Goal::first) return std::nullopt;
    const std::optional<SearchKey> key = counting_search(evidence);
    const Tally tally = key ? evidence.searches.at(*key).tally : Tally{};
    if (!key || key->goal != Goal::count_by_size) return counts_of(tally);
    const SizeCounts wide = counts_by_size(job(), question(*key), tally).front();
    if (std::optional<Counts> counts = as_counts(wide)) return counts;
    throw InputError("there are " + to_string(wide.packings) +
                     " packings, which is more than a result of 'pack' "
                     "can hold; 'costas count' has no such limit");
  }

  /// A partial list gives no total, but a packing that fills the square settles D(n) whatever the list.
  [[nodiscard]] bool is_whole_answer(const Outcome& outcome) const override {
    return !job().list.partial || (job().goal == Goal::first && bounds_meet(outcome));
  }

  [[nodiscard]] Facts facts(const Outcome& outcome) const override {
    Facts facts = packing_facts(outcome);
    if (outcome.complete() && outcome.counts) {
      facts.packings_by_size[wants_greatest() ? outcome.bounds->lower : job().size] = *outcome.counts;
    }
    return facts;
  }

 private:
  [[nodiscard]] bool wants_greatest() const { return job().size == 0; }

  /// Nothing if no count is asked for, or if there is known to be no packing to count.
  [[nodiscard]] std::optional<SearchKey> counting_search(const Evidence& evidence) const {
    const int size = wants_greatest() ? evidence.witness_size() : job().size;
    if (job().goal == Goal::first || size == 0 || size > largest_size_not_ruled_out(job(), evidence)) {
      return std::nullopt;
    }
    return SearchKey{size, is_better_counted_by_size(size, evidence) ? Goal::count_by_size : job().goal};
  }

  /// Well below D(n) packings are too many to meet one by one. Near D(n) that is quicker, since the packing
  /// kernel prunes harder. A search that has begun is kept to, whichever it is.
  [[nodiscard]] bool is_better_counted_by_size(int size, const Evidence& evidence) const {
    constexpr int kLeastDistanceFromTheGreatest = 2;
    if (job().goal != Goal::count || evidence.has_begun({size, Goal::count})) return false;
    return evidence.has_begun({size, Goal::count_by_size}) ||
           size + kLeastDistanceFromTheGreatest <= evidence.witness_size();
  }
};

}  // namespace

std::unique_ptr<const Rules> packing_rules(const Job& job) { return std::make_unique<PackingRules>(job); }

}  // namespace costas
