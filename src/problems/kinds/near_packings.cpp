// `pack --near`: bounds on D_near(n). The near arrays are too many for an exhaustive search, so the upper
// bound is that of counting cells, and the lower one is a construction that a search tries to enlarge. By
// default that search has a fixed effort and is part of finding the starting packing. With --rounds it is a
// search of its own.
#include <algorithm>

#include "costas/algebra/constructions.hpp"
#include "costas/search/near_packing.hpp"
#include "problems/kinds/kinds.hpp"
#include "problems/kinds/pack_rules.hpp"
#include "problems/kinds/round_options.hpp"
#include "search/near/packing_steps.hpp"

namespace costas {
namespace {

class NearPackingRules final : public PackRules {
 public:
  using PackRules::PackRules;

  [[nodiscard]] std::vector<std::string> size_options() const override {
    return with_round_options(PackRules::size_options(), job());
  }

  [[nodiscard]] ListKind list() const override { return ListKind::none; }
  [[nodiscard]] int solution_size() const override { return job().order + 1; }
  [[nodiscard]] Question question(SearchKey key) const override {
    return question_about(Subject::near_packings, key);
  }
  [[nodiscard]] std::vector<SearchKey> required(const Evidence& /*evidence*/) const override {
    const int most = near_packing_bound(job().order);
    if (job().rounds == 0 || job().size > most) return {kStartKey};
    return {kStartKey, {job().size != 0 ? job().size : most, Goal::first}};
  }

  [[nodiscard]] StartingPacking starting_packing(std::span<const Array> /*arrays*/,
                                                 const StopFlag& stop) const override {
    const NearConstruction best = best_near_packing(job().order).value_or(NearConstruction{});
    const bool enough = job().size != 0 && std::ssize(best.packing) >= job().size;
    const auto enlarge = job().rounds == 0 ? enlarge_near_packing : near::with_arrays_added;
    Packing packing = enough ? best.packing : enlarge(job().order, best.packing, stop);
    std::ranges::sort(packing);
    const bool enlarged = packing.size() > best.packing.size();
    return {std::move(packing), enlarged ? "a search among near arrays" : best.origin};
  }

  [[nodiscard]] std::optional<Counts> counts(const Evidence& /*evidence*/) const override {
    return std::nullopt;
  }
  [[nodiscard]] bool is_whole_answer(const Outcome& outcome) const override { return bounds_meet(outcome); }
  [[nodiscard]] Facts facts(const Outcome& outcome) const override { return packing_facts(outcome); }
};

}  // namespace

std::unique_ptr<const Rules> near_packing_rules(const Job& job) {
  return std::make_unique<NearPackingRules>(job);
}

}  // namespace costas
