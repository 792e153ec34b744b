#include "costas/store/survey.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "costas/core/errors.hpp"
#include "verifier.hpp"

namespace costas {
namespace fs = std::filesystem;

Survey::Survey(const Problem& problem, std::vector<RunFolder> folders, Repeats repeats, Reading reading)
    : problem_(&problem), folders_(std::move(folders)) {
  if (problem.job.kind == JobKind::pack) ledgers_.emplace(kStartKey, Ledger(start_plan(), repeats));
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
  if (!segment.witness.empty()) {
    with_witness_.insert(segment.key);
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

bool Survey::is_finished(SearchKey key) const {
  if (key != kStartKey && key.goal == Goal::first && lower() >= key.size) return true;
  const Ledger* const found = ledger(key);
  return found != nullptr && found->finished();
}

int Survey::unrefuted() const {
  const Job& job = problem_->job;
  // Each array takes a cell of the first row; each near array takes order - 1 cells of the square.
  int most = job.variant == Variant::costas ? job.order : job.order * job.order / (job.order - 1);
  for (const auto& [key, ledger] : ledgers_) {
    if (key != kStartKey && key.goal == Goal::first && ledger.finished()) most = std::min(most, key.size - 1);
  }
  return most;
}

std::optional<SearchKey> Survey::listing() const {
  const Job& job = problem_->job;
  if (job.goal == Goal::first) return std::nullopt;
  if (job.kind != JobKind::pack) return SearchKey{job.solution_size(), job.goal};
  const int size = job.size != 0 ? job.size : lower();
  if (size == 0 || size > unrefuted()) return std::nullopt;
  return SearchKey{size, job.goal};
}

std::vector<SearchKey> Survey::required() const {
  const Job& job = problem_->job;
  if (job.kind != JobKind::pack) return {{job.solution_size(), job.goal}};
  std::vector<SearchKey> keys = {kStartKey};
  if (job.variant != Variant::costas) return keys;
  const SearchKey open{job.size != 0 ? job.size : lower() + 1, Goal::first};
  if (open.size > lower() && (open.size <= unrefuted() || is_finished(open))) keys.push_back(open);
  if (const std::optional<SearchKey> key = listing()) keys.push_back(*key);
  return keys;
}

std::vector<SearchKey> Survey::unfinished() const {
  std::vector<SearchKey> keys = required();
  std::erase_if(keys, [&](SearchKey key) { return is_finished(key); });
  return keys;
}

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
