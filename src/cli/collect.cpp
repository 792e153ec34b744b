#include "collect.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <map>
#include <tuple>

#include "console.hpp"
#include "costas/core/errors.hpp"
#include "costas/store/merger.hpp"
#include "store/audit_failure.hpp"
#include "store/stored_result.hpp"

namespace costas::cli {
namespace fs = std::filesystem;
namespace {

/// A link is followed to a run, but no further, lest it lead in a circle.
bool may_enter(const fs::directory_entry& entry) {
  return entry.is_directory() && (!entry.is_symlink() || RunFolder(entry).holds_run());
}

class Collector {
 public:
  void add(const fs::path& path) {
    if (!fs::is_directory(path)) return add_result(path);
    if (!add_folder(path)) throw InputError(fmt::format("{} holds no run and no result", path.string()));
  }

  Collected finish() {
    for (const auto& [fingerprint, folders] : folders_) {
      const Problem problem = common_problem(folders);
      const Survey survey(problem, folders);
      for (const Damage& damage : survey.damage()) tell(damage.message + "; it is left out");
      for (const RunFolder& folder : folders) {
        if (standing_failure(folder, survey)) faulted_.push_back(folder.path());
      }
      add_outcome(current_outcome(survey));
    }
    std::vector<Outcome> all;
    all.reserve(outcomes_.size());
    for (auto& [fingerprint, outcome] : outcomes_) all.push_back(std::move(outcome));
    return {std::move(all), faulted_};
  }

 private:
  /// Returns whether it held anything.
  bool add_folder(const fs::path& path) {
    if (const RunFolder folder(path); folder.holds_run()) {
      folders_[folder.job().fingerprint()].push_back(folder);
      return true;
    }
    bool any = false;
    for (const fs::directory_entry& entry : fs::directory_iterator(path)) {
      if (may_enter(entry)) any = add_folder(entry) || any;
      if (entry.is_regular_file() && entry.path().extension() == ".h5") any = add_if_result(entry) || any;
    }
    return any;
  }

  void add_result(const fs::path& file) {
    const Outcome outcome = read_outcome(file);
    if (outcome.audit_failure_stands) faulted_.push_back(file);
    add_outcome(outcome);
  }

  bool add_if_result(const fs::path& file) {
    try {
      add_result(file);
      return true;
    } catch (const InputError& error) {
      tell(fmt::format("{}; it is left out", error.what()));
      return false;
    }
  }

  /// Of two accounts of one job, the fuller is kept.
  void add_outcome(const Outcome& outcome) {
    const auto fullness = [](const Outcome& account) {
      return std::tuple(account.audit_failure_stands, account.finished, account.finished && account.counts,
                        account.witness.size(), account.blocks_done());
    };
    Outcome& known = outcomes_.try_emplace(outcome.job.fingerprint(), outcome).first->second;
    if (known.finished && outcome.finished && known.counts && outcome.counts &&
        known.counts != outcome.counts) {
      throw CheckError(fmt::format("two results of '{}' disagree", outcome.job.command()));
    }
    // A copy of a result may be older than the audit that faulted its run, so the failure outranks it.
    if (fullness(outcome) > fullness(known)) known = outcome;
  }

  std::map<std::uint64_t, std::vector<RunFolder>> folders_;
  std::map<std::uint64_t, Outcome> outcomes_;
  std::vector<fs::path> faulted_;
};

}  // namespace

Collected collect_outcomes(const std::vector<std::string>& paths) {
  Collector collector;
  for (const std::string& path : paths) collector.add(path);
  return collector.finish();
}

std::vector<fs::path> runs_under(const fs::path& path) {
  if (!fs::is_directory(path)) return {};
  if (const RunFolder folder(path); folder.holds_run() || fs::is_regular_file(folder.result_file()))
    return {path};
  std::vector<fs::path> runs;
  for (const fs::directory_entry& entry : fs::directory_iterator(path)) {
    if (!may_enter(entry)) continue;
    const std::vector<fs::path> found = runs_under(entry);
    runs.insert(runs.end(), found.begin(), found.end());
  }
  std::ranges::sort(
      runs, [](const fs::path& a, const fs::path& b) { return ::strverscmp(a.c_str(), b.c_str()) < 0; });
  return runs;
}

}  // namespace costas::cli
