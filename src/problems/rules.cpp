#include "problems/rules.hpp"

#include <fmt/format.h>

#include "costas/core/errors.hpp"
#include "problems/bounds.hpp"
#include "problems/class_counter.hpp"
#include "problems/counting_by_size.hpp"
#include "problems/kinds/kinds.hpp"

namespace costas {

std::unique_ptr<const Rules> rules_of(const Job& job) {
  if (job.conditions.any()) return conditional_rules(job);
  const bool near = job.variant != Variant::costas;
  switch (job.kind) {
    case JobKind::enumerate:
      return array_rules(job);
    case JobKind::squares:
      return near ? near_square_rules(job) : square_rules(job);
    case JobKind::pack:
      return near ? near_packing_rules(job) : packing_rules(job);
    case JobKind::count:
      return count_rules(job);
  }
  throw InputError("there is no such kind of job");
}

std::string Rules::activity(SearchKey key) const {
  if (key == kStartKey) return "finding a packing to start from";
  if (key.goal == Goal::first) return "seeking one " + noun();
  return fmt::format("{} {}s", key.goal == Goal::list ? "listing" : "counting", noun());
}

std::vector<std::string> Rules::goal_options() const {
  if (job_.goal == Goal::list) return {};
  return {job_.goal == Goal::first ? "first" : "count-only"};
}

Question Rules::question_about(Subject subject, SearchKey key) const {
  const Group group = job_.symmetry && job_.list.closed ? Group::dihedral() : Group::trivial();
  return {.subject = subject,
          .order = job_.order,
          .size = key.size,
          .group = group,
          .goal = key.goal,
          .seed = job_.seed,
          .rounds = job_.rounds};
}

std::vector<SearchKey> Rules::required(const Evidence& /*evidence*/) const {
  return {{solution_size(), job_.goal}};
}

std::vector<SearchKey> Rules::unfinished(const Evidence& evidence) const {
  std::vector<SearchKey> keys = required(evidence);
  std::erase_if(keys, [&](SearchKey key) { return evidence.is_finished(key); });
  return keys;
}

StartingPacking Rules::starting_packing(std::span<const Array> /*arrays*/, const StopFlag& /*stop*/) const {
  return {};
}

int Rules::ending_size(SearchKey key) const { return key.goal == Goal::first ? key.size : 0; }

std::vector<SearchKey> Rules::fallbacks(SearchKey /*key*/, const Evidence& /*evidence*/) const { return {}; }

std::optional<Prediction> Rules::predict(const Search& search, std::span<const Array> arrays,
                                         Thoroughness thoroughness, std::uint64_t seed,
                                         const StopFlag& stop) const {
  if (search.question().goal != Goal::count_by_size) return std::nullopt;
  return predict_counts(search, arrays, thoroughness, seed, stop);
}

Fault Rules::array_fault(const Array& array) const {
  return job_.variant == Variant::costas ? costas_fault(array) : near_costas_fault(array);
}

Fault Rules::shape_fault(const Packing& solution) const {
  if (std::ssize(solution) == solution_size()) return std::nullopt;
  return fmt::format("it has {} arrays, not {}", solution.size(), solution_size());
}

std::vector<SearchKey> Rules::counting_searches(const Evidence& evidence) const {
  std::vector<SearchKey> keys = required(evidence);
  std::erase_if(keys, [](SearchKey key) { return key.goal == Goal::first; });
  return keys;
}

std::optional<Counts> Rules::counts(const Evidence& evidence) const {
  if (job_.goal != Goal::first) return counts_of(evidence.searches.at({solution_size(), job_.goal}).tally);
  // A search for one solution that found none has counted them.
  return evidence.witness.empty() ? std::optional(counts_of({})) : std::nullopt;
}

Counts Rules::counts_of(const Tally& tally) const { return counts_from_weights(job_, tally); }

std::unique_ptr<ClassCounter> Rules::class_counter(const Problem& problem) const {
  return std::make_unique<ClassCounter>(problem);
}

std::optional<Bounds> Rules::bounds(const Evidence& /*evidence*/) const { return std::nullopt; }

bool Rules::is_whole_answer(const Outcome& /*outcome*/) const { return !job_.list.partial; }

Facts Rules::packing_facts(const Outcome& outcome) const {
  Facts facts{.witness = outcome.witness};
  if (!job_.list.partial && job_.list.arrays != 0) facts.arrays = totals(job_.list.arrays, job_.list.classes);
  if (outcome.bounds) {
    facts.upper = outcome.bounds->upper;
  } else if (!outcome.audit_failure_stands) {
    facts.upper = proved_bounds(job_, {.searches = {}, .witness = outcome.witness}).upper;
  }
  return facts;
}

}  // namespace costas
