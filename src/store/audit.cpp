#include "costas/store/audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "audit_failure.hpp"
#include "costas/search/target.hpp"
#include "costas/store/merger.hpp"
#include "costas/store/result.hpp"
#include "layout.hpp"
#include "problems/rules.hpp"
#include "stored_result.hpp"

namespace costas {
namespace {

class Auditor {
 public:
  Auditor(const RunFolder& folder, const AuditOptions& options)
      : folder_(folder), options_(options), problem_(folder.problem()), random_(options.seed) {
    record_.seed = options.seed;
    record_.target = current_target();
    record_.program = program_version();
  }

  AuditRecord run() {
    std::optional<Survey> survey;
    try {
      survey.emplace(problem_, std::vector{folder_}, Repeats::compare);
      // Another sample might well miss the fault, so an audit never passes in place of one that stands.
      if (std::optional<AuditRecord> failure = standing_failure(folder_, *survey)) return *std::move(failure);
      record_.blocks_done = survey->outcome().blocks_done();
    } catch (const CheckError& error) {
      // The searches contradict each other or the definitions, and nothing shows which of them is wrong.
      record_.faults.emplace_back(error.what());
      survey.reset();
    }
    if (survey && survey->damage().empty() && stored_result_of_lost_work(*survey)) {
      // Nothing speaks against the result, so this is not saved as a failure that would withdraw it.
      fault_in_file("segments are missing, so result.h5 cannot be checked; restore them, or resume the run");
      return record_;
    }
    if (survey) examine(*survey);
    if (folder_.is_writable()) save(survey);
    return record_;
  }

 private:
  std::uint64_t below(std::uint64_t bound) { return random_() % bound; }

  void fault_in_file(const std::string& fault) {
    record_.faults.push_back(fault);
    ++record_.faults_in_files;
  }

  /// A sample shows a fault in a few blocks, but the kernel that made it may have made it anywhere in the
  /// search.
  void fault_in_search(const Ledger& ledger, const std::string& fault) {
    record_.faults.push_back(fault);
    for (const auto& [process, effort] : ledger.efforts()) {
      const FaultedWork work{ledger.plan().key, process};
      if (faulted_.insert(work).second) record_.faulted_work.push_back(work);
    }
  }

  void examine(const Survey& survey) {
    for (const Damage& damage : survey.damage()) fault_in_file(damage.message);
    for (const auto& [key, ledger] : survey.ledgers()) {
      if (key != kStartKey && ledger.done().size() != 0) sample(ledger);
    }
    check_solutions(survey);
  }

  void save(const std::optional<Survey>& survey) const {
    const AuditRecord record = without_paths(record_);
    write_audit_file(folder_.audit_file(), record);
    if (!record.passed()) return withdraw_result(folder_, record);
    if (survey && result_agrees_) {
      (void)merge(*survey, {.output = folder_.result_file(), .audit = record, .maker = options_.maker});
    }
  }

  void sample(const Ledger& ledger) {
    const Plan& plan = ledger.plan();
    const std::unique_ptr<Search> search = restore_search(problem_, plan, options_.maker);
    const std::unique_ptr<Solver> solver = search->solver();
    // This would be a fault of the auditing machine, and would say nothing of the run.
    if (const Fault fault = enter(search->self_check())) {
      throw CheckError("the kernel fails its self-check, so audit with another --target: " + *fault);
    }

    // Blocks without hits are where a loss would hide, and those with hits are where there is most to
    // compare.
    std::vector<BlockId> with_hits;
    for (const auto& [block, digest] : ledger.digests()) with_hits.push_back(block);
    const auto samples = static_cast<std::uint64_t>(options_.samples);
    std::set<BlockId> blocks;
    for (std::uint64_t draw = 0; draw < std::min(samples, ledger.done().size()); ++draw) {
      const bool all = samples >= ledger.done().size();
      if (!all && draw % 4 == 3 && !with_hits.empty()) {
        blocks.insert(with_hits[below(with_hits.size())]);
      } else {
        blocks.insert(ledger.done().nth(all ? draw : below(ledger.done().size())));
      }
    }
    if (options_.announce) {
      const double share = static_cast<double>(blocks.size()) / static_cast<double>(ledger.done().size());
      options_.announce(blocks.size(), share * ledger.cpu_seconds());
    }
    for (const BlockId block : blocks) {
      redo(*solver, ledger, block);
      const UnitId first = plan.first_unit(block);
      const UnitId unit = first + below(plan.first_unit(block + 1) - first);
      if (const Fault fault = enter(search->audit(unit, random_()))) {
        fault_in_search(
            ledger, fmt::format("in unit {} of search {} the kernel differs from the reference solver: {}",
                                unit, plan.key.name(), *fault));
      }
    }
  }

  void redo(Solver& solver, const Ledger& ledger, BlockId block) {
    const Plan& plan = ledger.plan();
    const StopFlag never(false);
    Findings findings;
    const bool whole = solver.solve(plan.first_unit(block), plan.first_unit(block + 1), findings, never);
    const BlockRecord again{block, findings.tally, std::move(findings.solutions)};
    const auto recorded = ledger.digests().find(block);
    const bool agrees =
        recorded == ledger.digests().end() ? again.tally == Tally{} : recorded->second == again.digest();
    ++record_.blocks_redone;
    if (whole && agrees) return;
    fault_in_search(ledger, fmt::format("block {} of search {}, done again, differs from its record", block,
                                        plan.key.name()));
  }

  /// Returns the disagreement, if there is one.
  Fault enter(const Comparison& comparison) {
    record_.subtrees_compared += comparison.subtrees;
    record_.solutions_compared += comparison.solutions;
    return comparison.disagreement;
  }

  void check_solutions(const Survey& survey) {
    Merged merged;
    try {
      merged = merge(survey, {.maker = options_.maker});
    } catch (const CheckError& error) {
      for (const SearchKey key : survey.rules().counting_searches(survey.evidence())) {
        if (const Ledger* const ledger = survey.ledger(key)) fault_in_search(*ledger, error.what());
      }
      if (record_.passed()) throw;
      return;
    }
    record_.solutions_verified = merged.solutions_verified;
    if (is_present(folder_.result_file())) check_result(merged);
  }

  void check_result(const Merged& merged) {
    try {
      const ResultFile file(folder_.result_file());
      const std::uint64_t digest = file.digest();
      const Outcome& stored = file.outcome();
      // A result of part of the work, or of `pack` before --all was asked for, is not expected to agree.
      if (!stored.finished || !merged.outcome.finished || stored.job != problem_.job) return;
      const auto upper = [](const Outcome& outcome) {
        return outcome.bounds ? outcome.bounds->upper : std::nullopt;
      };
      result_agrees_ = digest == merged.digest && same_answer(stored, merged.outcome) &&
                       (!upper(stored) || upper(stored) >= upper(merged.outcome));
      if (!result_agrees_) fault_in_file("result.h5 differs from what the segments give");
    } catch (const h5::DamageError& error) {
      fault_in_file(error.what());
    }
  }

  /// A run folder may be moved or published, so it does not say where it is.
  [[nodiscard]] AuditRecord without_paths(AuditRecord record) const {
    const std::string prefix = (folder_.path() / "").string();
    for (std::string& fault : record.faults) {
      if (const std::size_t at = fault.find(prefix); at != std::string::npos) fault.erase(at, prefix.size());
    }
    return record;
  }

  const RunFolder& folder_;
  const AuditOptions& options_;
  Problem problem_;
  std::mt19937_64 random_;
  AuditRecord record_;
  std::set<FaultedWork> faulted_;
  bool result_agrees_ = false;
};

}  // namespace

AuditRecord audit(const RunFolder& folder, const AuditOptions& options) {
  return Auditor(folder, options).run();
}

}  // namespace costas
