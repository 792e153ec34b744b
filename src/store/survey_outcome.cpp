// What follows from a survey: the record of each search, the progress, and the bounds.
#include <algorithm>

#include "audit_failure.hpp"
#include "costas/store/survey.hpp"
#include "problems/rules.hpp"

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

}  // namespace

void Survey::add_progress(Outcome& outcome) const {
  const Evidence shown = evidence();
  std::vector<SearchKey> keys = rules_->required(shown);
  if (keys.size() > 1) std::erase(keys, kStartKey);
  double fractions = 0;
  double seconds_left = 0;
  bool is_foreseen = true;
  for (const SearchKey key : keys) {
    if (shown.is_finished(key)) {
      fractions += 1;
      continue;
    }
    const auto record = std::ranges::find(outcome.searches, key, &SearchRecord::key);
    const bool has_begun = record != outcome.searches.end();
    const std::optional<double> left = has_begun ? record->remaining_cpu_seconds() : std::nullopt;
    if (has_begun) fractions += record->fraction_done();
    is_foreseen = is_foreseen && left;
    seconds_left += left.value_or(0);
  }
  outcome.fraction_done = fractions / static_cast<double>(keys.size());
  if (is_foreseen) outcome.remaining_cpu_seconds = seconds_left;
}

Outcome Survey::outcome() const {
  Outcome outcome;
  outcome.job = problem_->job;
  outcome.program = program_version();
  outcome.witness = witness_;
  for (const auto& [key, ledger] : ledgers_) {
    outcome.cpu_seconds += ledger.cpu_seconds();
    if (key == kStartKey) continue;
    SearchRecord& record = outcome.searches.emplace_back(record_of(ledger, with_witness_.contains(key)));
    if (record.fraction_done() == 1) continue;
    if (const auto forecast = folders_.front().forecast(ledger.plan()))
      record.sampled_cpu_seconds = forecast->cpu_seconds;
  }
  add_progress(outcome);

  std::optional<AuditRecord> failure;
  for (const RunFolder& folder : folders_) {
    if (!failure) failure = standing_failure(folder, *this);
  }
  outcome.audit = failure || folders_.size() > 1 ? failure : last_audit(folders_.front());
  // Searches that an audit has faulted prove nothing, and may even contradict each other.
  outcome.bounds = rules_->bounds(failure ? Evidence{.searches = {}, .witness = witness_} : evidence());
  if (outcome.bounds) outcome.witness.resize(outcome.bounds->lower);
  if (failure) outcome.withhold_claims();
  return outcome;
}

}  // namespace costas
