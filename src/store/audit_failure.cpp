#include "audit_failure.hpp"

#include <algorithm>

#include "core/digest.hpp"
#include "layout.hpp"
#include "result_writer.hpp"
#include "stored_result.hpp"

namespace costas {
namespace fs = std::filesystem;
namespace {

bool is_faulted(const AuditRecord& audit, SearchKey key, const Efforts& efforts) {
  if (audit.faults.size() == audit.faults_in_files || efforts.empty()) return false;
  return audit.faulted_work.empty() || std::ranges::any_of(audit.faulted_work, [&](const FaultedWork& work) {
           return work.key == key && efforts.contains(work.process);
         });
}

std::optional<Outcome> withdrawn_result(const RunFolder& folder) {
  std::optional<Outcome> stored = outcome_if_sound(folder.result_file());
  return stored && stored->audit_failure_stands ? stored : std::nullopt;
}

}  // namespace

std::optional<AuditRecord> last_audit(const RunFolder& folder) {
  if (std::optional<AuditRecord> audit = read_audit_file(folder.audit_file())) return audit;
  const std::optional<Outcome> withdrawn = withdrawn_result(folder);
  return withdrawn ? withdrawn->audit : std::nullopt;
}

bool has_faulted_work(const AuditRecord& audit, const Survey& survey) {
  return std::ranges::any_of(survey.ledgers(), [&](const auto& entry) {
    return is_faulted(audit, entry.first, entry.second.efforts());
  });
}

std::optional<AuditRecord> standing_failure(const RunFolder& folder, const Survey& survey) {
  std::optional<AuditRecord> audit = last_audit(folder);
  if (!audit || audit->passed()) return std::nullopt;
  const bool stands =
      has_faulted_work(*audit, survey) || !survey.damage().empty() || withdrawn_result(folder);
  return stands ? audit : std::nullopt;
}

void withdraw_result(const RunFolder& folder, const AuditRecord& audit) {
  const fs::path file = folder.result_file();
  if (!is_present(file)) return;
  Outcome outcome;
  outcome.job = folder.job();
  outcome = outcome_if_sound(file).value_or(outcome);
  if (!outcome.audit_failure_stands) folder.set_aside(file);
  outcome.withhold_claims();
  outcome.audit = audit;
  ResultWriter(file, outcome.job.order, 1).publish(outcome, {}, Digest().value());
}

void set_aside_faulted_work(const RunFolder& folder, const Job& job) {
  const std::optional<AuditRecord> audit = last_audit(folder);
  if (!audit || audit->passed()) return;
  std::vector<Damage> left_for_the_survey;
  const auto set_aside = [&](const fs::path& file, const Segment& segment) {
    if (is_faulted(*audit, segment.key, segment.efforts)) folder.set_aside(file);
  };
  folder.read_segments(job, std::nullopt, left_for_the_survey, set_aside, Reading::skim);
}

void forget_failed_audit(const RunFolder& folder) {
  const std::optional<AuditRecord> audit = last_audit(folder);
  if (!audit || audit->passed()) return;
  // A result that release 1.0.0 left beside its failed audit still states the value.
  if (is_present(folder.result_file())) {
    withdrawn_result(folder) ? remove_file(folder.result_file()) : folder.set_aside(folder.result_file());
  }
  remove_file(folder.audit_file());
}

}  // namespace costas
