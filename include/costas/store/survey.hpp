// What the folders of a job hold, what follows from it, and what is left to do.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <vector>

#include "costas/store/ledger.hpp"
#include "costas/store/outcome.hpp"
#include "costas/store/run_folder.hpp"

namespace costas {

class Rules;
struct Evidence;

class Survey {
 public:
  /// Reads every segment, and verifies the witnesses. Damaged files are listed and not counted. The problem
  /// must outlive the survey.
  Survey(const Problem& problem, std::vector<RunFolder> folders, Repeats repeats = Repeats::skip)
      : Survey(problem, std::move(folders), repeats, Reading::whole) {}
  /// Repeats are skipped. Damage that a skim misses is met by the merger, which always reads the whole.
  Survey(const Problem& problem, std::vector<RunFolder> folders, Reading reading)
      : Survey(problem, std::move(folders), Repeats::skip, reading) {}

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const std::vector<RunFolder>& folders() const { return folders_; }
  [[nodiscard]] const std::vector<Damage>& damage() const { return damage_; }
  [[nodiscard]] const std::map<SearchKey, Ledger>& ledgers() const { return ledgers_; }
  /// Null if that search has not begun.
  [[nodiscard]] const Ledger* ledger(SearchKey key) const;

  /// Some solutions were left unread.
  [[nodiscard]] bool skimmed() const { return skimmed_; }

  /// For the project's own layers: what the job means, and what its searches have shown.
  [[nodiscard]] const Rules& rules() const { return *rules_; }
  [[nodiscard]] Evidence evidence() const;

  /// The size of the best witness.
  [[nodiscard]] int lower() const { return static_cast<int>(witness_.size()); }
  /// For `pack`: the greatest size that no search for one packing has ruled out in the job's list.
  [[nodiscard]] int unrefuted() const;
  /// The search that lists or counts the job's solutions, as far as the bounds now tell.
  [[nodiscard]] std::optional<SearchKey> listing() const;
  /// The searches on which the answer rests, as far as the bounds now tell, in the order of doing them.
  [[nodiscard]] std::vector<SearchKey> required() const;
  /// Those of them with work left.
  [[nodiscard]] std::vector<SearchKey> unfinished() const;

  /// Everything but the counts, and never `finished`: those are for the merger. Throws CheckError if the
  /// searches contradict each other.
  [[nodiscard]] Outcome outcome() const;

 private:
  Survey(const Problem& problem, std::vector<RunFolder> folders, Repeats repeats, Reading reading);

  void read_plans(const RunFolder& folder, Repeats repeats);
  void enter(const std::filesystem::path& file, Segment& segment);
  void add_progress(Outcome& outcome) const;

  const Problem* problem_;
  std::shared_ptr<const Rules> rules_;
  std::vector<RunFolder> folders_;
  std::vector<Damage> damage_;
  std::map<SearchKey, Ledger> ledgers_;
  std::set<SearchKey> with_witness_;
  Packing witness_;
  bool skimmed_ = false;
};

/// The problem that the folders share, with the widest of their goals. Throws InputError if they share none.
[[nodiscard]] Problem common_problem(const std::vector<RunFolder>& folders);

}  // namespace costas
