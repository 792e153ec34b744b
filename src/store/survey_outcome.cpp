// What follows from a survey: the bounds with their grounds, and the progress.
#include <fmt/format.h>

#include <algorithm>

#include "costas/store/survey.hpp"
#include "layout.hpp"

namespace costas {
namespace {

std::vector<std::string> distinct(const Efforts& efforts, std::string Effort::*field) {
  std::set<std::string> values;
  for (const auto& [process, effort] : efforts) values.insert(effort.*field);
  return {values.begin(), values.end()};
}

SearchRecord record_of(const Ledger& ledger, bool has_witness) {
  const Plan& plan = ledger.plan();
  std::uint64_t steps = 0;
  for (const auto& [process, effort] : ledger.efforts()) steps += effort.steps;
  return {.key = plan.key,
          .split_version = plan.split.version,
          .units = plan.units,
          .blocks = plan.blocks(),
          .blocks_done = ledger.done().size(),
          .hits = ledger.tally().hits,
          .extendable = ledger.tally().extendable,
          .found = has_witness && plan.key.goal == Goal::first,
          .steps = steps,
          .cpu_seconds = ledger.cpu_seconds(),
          .kernels = distinct(ledger.efforts(), &Effort::kernel),
          .targets = distinct(ledger.efforts(), &Effort::target),
          .programs = distinct(ledger.efforts(), &Effort::program)};
}

/// The upper bound with every proof of it.
class UpperBound {
 public:
  void prove(int most, const std::string& grounds) {
    if (grounds_.empty() || most < most_) {
      most_ = most;
      grounds_ = grounds;
    } else if (most == most_) {
      grounds_ += "; " + grounds;
    }
  }
  [[nodiscard]] int most() const { return most_; }
  [[nodiscard]] const std::string& grounds() const { return grounds_; }

 private:
  int most_ = 0;
  std::string grounds_;
};

}  // namespace

Bounds Survey::bounds() const {
  const Job& job = problem_->job;
  UpperBound upper;
  if (job.variant == Variant::costas) {
    upper.prove(job.order, fmt::format("a row has only {} cells", job.order));
  } else {
    upper.prove(unrefuted(), "the square has too few cells for more");
  }
  int known = lower();
  for (const auto& [key, ledger] : ledgers_) {
    const Tally& tally = ledger.tally();
    if (tally.hits != 0) known = std::max(known, key.size + (tally.extendable != 0 ? 1 : 0));
    if (key == kStartKey || !ledger.finished()) continue;
    if (tally.hits == 0) {
      upper.prove(key.size - 1, fmt::format("an exhaustive search found no packing of {}", key.size));
    } else if (tally.extendable == 0 && key.size < job.order) {
      upper.prove(key.size, fmt::format("no packing of {} extends", key.size));
    }
  }
  if (known > upper.most()) {
    throw CheckError(fmt::format("the run contradicts itself: a packing of {} arrays was found, yet {}",
                                 known, upper.grounds()));
  }

  Bounds bounds{lower(), upper.most(), "a packing, verified from the definitions", upper.grounds()};
  if (job.size != 0) bounds.lower = std::min(bounds.lower, job.size);
  if (bounds.lower == 0) bounds.lower_grounds = "no packing is known yet";
  if (job.list.partial) {
    bounds.upper.reset();
    bounds.upper_grounds = "none follows from a partial list";
  }
  return bounds;
}

void Survey::add_progress(Outcome& outcome) const {
  std::vector<SearchKey> keys = required();
  if (keys.size() > 1) std::erase(keys, kStartKey);
  outcome.remaining_cpu_seconds = 0;
  double sum = 0;
  for (const SearchKey key : keys) {
    const auto record = std::ranges::find(outcome.searches, key, &SearchRecord::key);
    if (is_finished(key)) {
      sum += 1;
    } else if (record == outcome.searches.end() || !record->remaining_cpu_seconds()) {
      if (record != outcome.searches.end()) sum += record->fraction_done();
      outcome.remaining_cpu_seconds.reset();
    } else {
      sum += record->fraction_done();
      if (outcome.remaining_cpu_seconds) *outcome.remaining_cpu_seconds += *record->remaining_cpu_seconds();
    }
  }
  outcome.fraction_done = sum / static_cast<double>(keys.size());
}

Outcome Survey::outcome() const {
  Outcome outcome;
  outcome.job = problem_->job;
  outcome.program = program_version();
  outcome.witness = witness_;
  if (outcome.job.kind == JobKind::pack) {
    outcome.bounds = bounds();
    outcome.witness.resize(outcome.bounds->lower);
  }
  for (const auto& [key, ledger] : ledgers_) {
    outcome.cpu_seconds += ledger.cpu_seconds();
    if (key != kStartKey) outcome.searches.push_back(record_of(ledger, with_witness_.contains(key)));
  }
  add_progress(outcome);
  if (folders_.size() == 1) outcome.audit = read_audit_file(folders_.front().audit_file());
  return outcome;
}

}  // namespace costas
