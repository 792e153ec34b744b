#include "costas/store/audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "costas/search/target.hpp"
#include "costas/store/merger.hpp"
#include "costas/store/result.hpp"
#include "layout.hpp"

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
    try {
      const Survey survey(problem_, {folder_}, Repeats::compare);
      for (const Damage& damage : survey.damage()) record_.faults.push_back(damage.message);
      record_.blocks_done = survey.outcome().blocks_done();
      for (const auto& [key, ledger] : survey.ledgers()) {
        if (key != kStartKey && ledger.done().size() != 0) sample(ledger);
      }
      check_solutions(survey);
    } catch (const CheckError& error) {
      record_.faults.emplace_back(error.what());
    } catch (const h5::DamageError& error) {
      record_.faults.emplace_back(error.what());
    }
    write_audit_file(folder_.audit_file(), without_paths(record_));
    return record_;
  }

 private:
  std::uint64_t below(std::uint64_t bound) { return random_() % bound; }

  void sample(const Ledger& ledger) {
    const Plan& plan = ledger.plan();
    const std::unique_ptr<Search> search = restore_search(problem_, plan, options_.maker);
    const std::unique_ptr<Solver> solver = search->solver();
    enter(search->self_check(), "the kernel fails its self-check");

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
    for (const BlockId block : blocks) {
      redo(*solver, ledger, block);
      const UnitId first = plan.first_unit(block);
      const UnitId unit = first + below(plan.first_unit(block + 1) - first);
      enter(search->audit(unit, random_()),
            fmt::format("in unit {} of search {} the kernel differs from the reference solver", unit,
                        plan.key.name()));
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
        recorded == ledger.digests().end() ? again.tally.hits == 0 : recorded->second == again.digest();
    ++record_.blocks_redone;
    if (whole && agrees) return;
    record_.faults.push_back(
        fmt::format("block {} of search {}, done again, differs from its record", block, plan.key.name()));
  }

  void enter(const Comparison& comparison, const std::string& what) {
    record_.subtrees_compared += comparison.subtrees;
    record_.solutions_compared += comparison.solutions;
    if (comparison.disagreement) record_.faults.push_back(what + ": " + *comparison.disagreement);
  }

  void check_solutions(const Survey& survey) {
    const Merged merged = merge(survey, {.maker = options_.maker});
    record_.solutions_verified = merged.solutions_verified;
    if (!is_present(folder_.result_file())) return;
    const ResultFile file(folder_.result_file());
    const std::uint64_t digest = file.digest();
    const Outcome& stored = file.outcome();
    // A result of part of the work, or of `pack` before --all was asked for, is not expected to agree.
    if (!stored.finished || stored.job != problem_.job) return;
    if (!merged.outcome.finished) {
      record_.faults.emplace_back("result.h5 is finished, but some of its segments are missing");
    } else if (digest != merged.digest || stored.counts != merged.outcome.counts ||
               !same_bounds(stored, merged.outcome)) {
      record_.faults.emplace_back("result.h5 differs from what the segments give");
    }
    if (record_.passed()) {
      (void)merge(survey, {.output = folder_.result_file(), .audit = record_, .maker = options_.maker});
    }
  }

  static bool same_bounds(const Outcome& first, const Outcome& second) {
    if (!first.bounds || !second.bounds) return !first.bounds && !second.bounds;
    return first.bounds->lower == second.bounds->lower && first.bounds->upper == second.bounds->upper;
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
};

}  // namespace

AuditRecord audit(const RunFolder& folder, const AuditOptions& options) {
  return Auditor(folder, options).run();
}

}  // namespace costas
