#include "collect.hpp"

#include <fmt/format.h>

#include <map>
#include <tuple>

#include "console.hpp"
#include "costas/core/errors.hpp"
#include "costas/store/merger.hpp"
#include "costas/store/result.hpp"

namespace costas::cli {
namespace fs = std::filesystem;
namespace {

class Collector {
 public:
  void add(const fs::path& path) {
    if (!fs::is_directory(path)) return add_outcome(ResultFile(path).outcome());
    if (!add_folder(path)) throw InputError(fmt::format("{} holds no run and no result", path.string()));
  }

  std::vector<Outcome> outcomes() {
    for (const auto& [fingerprint, folders] : folders_) {
      const Problem problem = common_problem(folders);
      const Survey survey(problem, folders);
      for (const Damage& damage : survey.damage()) tell(damage.message + "; it is left out");
      add_outcome(current_outcome(survey));
    }
    std::vector<Outcome> all;
    all.reserve(outcomes_.size());
    for (auto& [fingerprint, outcome] : outcomes_) all.push_back(std::move(outcome));
    return all;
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
      // A link is followed to a run, but no further, lest it lead in a circle.
      const bool enter = entry.is_directory() && (!entry.is_symlink() || RunFolder(entry).holds_run());
      if (enter) any = add_folder(entry) || any;
      if (entry.is_regular_file() && entry.path().extension() == ".h5") any = add_if_result(entry) || any;
    }
    return any;
  }

  bool add_if_result(const fs::path& file) {
    try {
      add_outcome(ResultFile(file).outcome());
      return true;
    } catch (const InputError& error) {
      tell(fmt::format("{}; it is left out", error.what()));
      return false;
    }
  }

  /// Of two accounts of one job, the fuller is kept.
  void add_outcome(const Outcome& outcome) {
    const auto fullness = [](const Outcome& account) {
      return std::tuple(account.finished, account.finished && account.counts, account.witness.size(),
                        account.blocks_done());
    };
    Outcome& known = outcomes_.try_emplace(outcome.job.fingerprint(), outcome).first->second;
    if (known.finished && outcome.finished && known.counts && outcome.counts &&
        known.counts != outcome.counts) {
      throw CheckError(fmt::format("two results of '{}' disagree", outcome.job.command()));
    }
    if (fullness(outcome) > fullness(known)) known = outcome;
  }

  std::map<std::uint64_t, std::vector<RunFolder>> folders_;
  std::map<std::uint64_t, Outcome> outcomes_;
};

}  // namespace

std::vector<Outcome> collect_outcomes(const std::vector<std::string>& paths) {
  Collector collector;
  for (const std::string& path : paths) collector.add(path);
  return collector.outcomes();
}

}  // namespace costas::cli
