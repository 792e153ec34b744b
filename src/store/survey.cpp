#include "costas/store/survey.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "costas/core/errors.hpp"
#include "problems/bounds.hpp"
#include "problems/verifier.hpp"

namespace costas {
namespace fs = std::filesystem;

Survey::Survey(const Problem& problem, std::vector<RunFolder> folders, Repeats repeats, Reading reading)
    : problem_(&problem), rules_(rules_of(problem.job)), folders_(std::move(folders)) {
  if (std::ranges::count(required(), kStartKey) != 0)
    ledgers_.emplace(kStartKey, Ledger(start_plan(), repeats));
  for (const RunFolder& folder : folders_) read_plans(folder, repeats);
  const auto visit = [&](const fs::path& file, Segment& segment) { enter(file, segment); };
  for (const RunFolder& folder : folders_)
    folder.read_segments(problem.job, std::nullopt, damage_, visit, reading);
}

void Survey::read_plans(const RunFolder& folder, Repeats repeats) {
  for (const Plan& plan : folder.plans(problem_->job, damage_)) {
    if (ledgers_.try_emplace(plan.key, plan, repeats).first->second.plan() == plan) continue;
    throw InputError(fmt::format("{} splits search {} in another way than {}, so their work cannot be joined",
                                 folder.path().string(), plan.key.name(), folders_.front().path().string()));
  }
}

void Survey::enter(const fs::path& file, Segment& segment) {
  skimmed_ = skimmed_ || segment.skimmed;
  if (!segment.witness.empty()) {
    // A search may also record a packing that falls short of what it seeks.
    if (std::ssize(segment.witness) >= segment.key.size) with_witness_.insert(segment.key);
    if (const Fault fault =
            keep_better(witness_, segment.witness) ? Verifier(*problem_).fault(witness_) : Fault()) {
      throw CheckError(fmt::format("the witness in {} is wrong: {}", file.string(), *fault));
    }
  }
  // Without its plan, which the next resume writes again, a segment's block numbers mean nothing.
  const auto found = ledgers_.find(segment.key);
  if (found == ledgers_.end()) return;
  if (segment.plan != found->second.plan().fingerprint()) {
    throw InputError(fmt::format("{} belongs to another split of search {}; move it out of the folder",
                                 file.string(), segment.key.name()));
  }
  found->second.enter(segment);
}

const Ledger* Survey::ledger(SearchKey key) const {
  const auto found = ledgers_.find(key);
  return found == ledgers_.end() ? nullptr : &found->second;
}

Evidence Survey::evidence() const {
  Evidence evidence{.searches = {}, .witness = witness_};
  for (const auto& [key, ledger] : ledgers_) evidence.searches[key] = {ledger.finished(), ledger.tally()};
  return evidence;
}

int Survey::unrefuted() const { return largest_size_not_ruled_out(problem_->job, evidence()); }

std::optional<SearchKey> Survey::listing() const {
  const std::vector<SearchKey> keys = rules_->counting_searches(evidence());
  return keys.empty() ? std::nullopt : std::optional(keys.back());
}

std::vector<SearchKey> Survey::required() const { return rules_->required(evidence()); }

std::vector<SearchKey> Survey::unfinished() const { return rules_->unfinished(evidence()); }

Problem common_problem(const std::vector<RunFolder>& folders) {
  Problem problem = folders.front().problem();
  for (const RunFolder& folder : folders) {
    const Job job = folder.job();
    if (job.fingerprint() != problem.job.fingerprint()) {
      const bool same_words = job.command() == problem.job.command();
      throw InputError(
          fmt::format("{} holds {}, but {} holds '{}'", folder.path().string(),
                      same_words ? "a run on another catalogue" : "another job, '" + job.command() + "'",
                      folders.front().path().string(), problem.job.command()));
    }
    if (job.goes_beyond(problem.job)) problem.job = job;
  }
  return problem;
}

}  // namespace costas
