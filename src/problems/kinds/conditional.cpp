// `enumerate` and `squares` under --fixed-by or --containing, and which jobs take conditions at all.
#include "search/conditional/conditional.hpp"

#include <fmt/format.h>

#include "core/condition_checks.hpp"
#include "costas/core/array_bytes.hpp"
#include "costas/core/errors.hpp"
#include "problems/class_counter.hpp"
#include "problems/kinds/conditional_rules.hpp"
#include "problems/kinds/kinds.hpp"

namespace costas {
namespace {

Job plain_listing(Job job) {
  job.conditions = {};
  job.goal = Goal::list;
  return job;
}

Subject subject_of(const Job& job) {
  const bool is_costas = job.variant == Variant::costas;
  if (job.kind == JobKind::enumerate) return is_costas ? Subject::arrays : Subject::near_arrays;
  if (is_costas) return Subject::packings;
  return job.variant == Variant::strong ? Subject::strong_squares : Subject::near_squares;
}

bool counts_vatican_classes(const Job& job) {
  return job.kind == JobKind::squares && job.variant == Variant::costas && job.list.closed;
}

bool counts_by_empty_cell(const Job& job) {
  return subject_of(job) == Subject::near_squares && job.list.closed;
}

/// Looks at each member of a class that meets the conditions, since those need not be alike.
class MemberCounter final : public ClassCounter {
 public:
  explicit MemberCounter(const Problem& problem) : ClassCounter(problem), job_(problem.job) {
    if (counts_by_empty_cell(job_)) by_empty_cell_.resize(static_cast<std::size_t>(order()) * order());
  }

  [[nodiscard]] Counts counts() const override {
    Counts counts = ClassCounter::counts();
    if (counts_vatican_classes(job_)) counts.vatican_classes = vatican_.size();
    counts.by_empty_cell = by_empty_cell_;
    return counts;
  }
  [[nodiscard]] std::set<Packing> vatican_classes() const override { return vatican_; }

 private:
  void look_at(ClassKeys::Bytes least, std::uint64_t members) override {
    if (!counts_vatican_classes(job_) && !counts_by_empty_cell(job_)) return;
    const Packing first = to_arrays(least, order());
    for (const Packing& member :
         members == 1 ? std::vector<Packing>{first} : images_that_meet(first, job_.conditions)) {
      const Square square = superimpose(member);
      if (counts_by_empty_cell(job_)) {
        const Cell empty = square.empty_cells().at(0);
        ++by_empty_cell_[empty.row * order() + empty.column];
      } else if (is_vatican(square)) {
        vatican_.insert(images_that_meet(member, job_.conditions, Group::keeping_rows()).front());
      }
    }
  }

  const Job& job_;
  std::set<Packing> vatican_;
  std::vector<std::uint64_t> by_empty_cell_;
};

void require_a_search_for(const Job& job) {
  const bool has_square = job.conditions.containing.order() != 0;
  if (job.kind == JobKind::count)
    throw InputError("'count' takes no conditions; 'pack --size K --count-only' does");
  if (job.kind == JobKind::enumerate && has_square)
    throw InputError("'enumerate' takes no partly filled square");
  if (job.kind == JobKind::pack && job.variant != Variant::costas) {
    throw InputError("'pack --near' takes no conditions; 'squares --near' does");
  }
  if (job.seed != 0 || job.rounds != 0) {
    throw InputError("a search with conditions draws nothing at random, so it takes no seed and no rounds");
  }
}

}  // namespace

ConditionalRules::ConditionalRules(const Job& job) : Rules(job), plain_(rules_of(plain_listing(job))) {}

Question ConditionalRules::question(SearchKey key) const {
  Question question = question_about(subject_of(job()), key);
  question.conditions = job().conditions;
  return question;
}

std::optional<SearchKey> ConditionalRules::listing_that_may_be_huge() const {
  return job().goal == Goal::list ? plain_->listing_that_may_be_huge() : std::nullopt;
}

Fault ConditionalRules::shape_fault(const Packing& solution) const {
  if (Fault fault = plain_->shape_fault(solution)) return fault;
  return condition_fault(solution, job().conditions);
}

std::unique_ptr<ClassCounter> ConditionalRules::class_counter(const Problem& problem) const {
  return std::make_unique<MemberCounter>(problem);
}

Counts ConditionalRules::counts_of(const Tally& tally) const {
  Counts counts = totals(exact_quotient(tally.weight(), kWeightScale, "solutions"), std::nullopt);
  // A hit's share of its class supposes that the list has every member that meets the conditions.
  if (!job().list.closed) return counts;

  const auto classes_in = [&](std::size_t sum) {
    return exact_quotient(sum < tally.sums.size() ? static_cast<std::uint64_t>(tally.sums[sum]) : 0,
                          kWeightScale, "classes");
  };
  counts.classes = 0;
  for (std::size_t sum = 0; sum < conditional::kVaticanSum; ++sum) {
    if (classes_in(sum) != 0) counts.automorphisms[1 << sum] = classes_in(sum);
    *counts.classes += classes_in(sum);
  }
  if (counts_vatican_classes(job())) counts.vatican_classes = classes_in(conditional::kVaticanSum);
  if (counts_by_empty_cell(job())) {
    counts.by_empty_cell = tally.weight_by_empty_cell;
    counts.by_empty_cell.resize(static_cast<std::size_t>(job().order) * job().order);
    for (std::uint64_t& squares : counts.by_empty_cell)
      squares = exact_quotient(squares, kWeightScale, "squares");
  }
  return counts;
}

std::unique_ptr<const Rules> conditional_rules(const Job& job) {
  require_a_search_for(job);
  return job.kind == JobKind::pack ? conditional_packing_rules(job) : std::make_unique<ConditionalRules>(job);
}

}  // namespace costas
