// What a kind of job means. The store, the cluster and the library know a job only through its rules, so a
// new kind is one new file in kinds/ and a line in rules_of(). The defaults describe a job of one search.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "costas/core/definitions.hpp"
#include "costas/problems/outcome.hpp"
#include "problems/approximation.hpp"
#include "problems/evidence.hpp"

namespace costas {

class ClassCounter;

/// The arrays among which a job searches.
enum class ListKind : std::uint8_t { none, costas, near, near_and_costas };

/// A quick prediction gives only the cost, in a fraction of a second. A careful one takes some seconds.
enum class Thoroughness : std::uint8_t { quick, careful };

/// What is recorded under kStartKey: a good packing, found quickly and with no claim to be the greatest.
struct StartingPacking {
  Packing packing;
  std::string method;
};

/// What one outcome establishes about its order, for the table. The counts are totals.
struct Facts {
  std::optional<Counts> arrays = {};
  std::optional<Counts> squares = {};
  std::optional<Counts> strong_squares = {};
  std::map<int, Counts> packings_by_size = {};
  Packing witness = {};
  /// On the number of disjoint arrays.
  std::optional<int> upper = {};
};

class Rules {
 public:
  explicit Rules(Job job) : job_(std::move(job)) {}
  virtual ~Rules() = default;

  [[nodiscard]] const Job& job() const { return job_; }

  // Its words.

  /// The stem of its JSON keys: "array", "square" or "packing".
  [[nodiscard]] virtual std::string noun() const = 0;
  /// In the singular, such as "near Costas latin square".
  [[nodiscard]] virtual std::string solution_name() const = 0;
  /// What one of its searches does, such as "listing packings of 12".
  [[nodiscard]] virtual std::string activity(SearchKey key) const;
  /// The options that give the job its sizes, and its goal, without their dashes.
  [[nodiscard]] virtual std::vector<std::string> size_options() const { return {}; }
  [[nodiscard]] virtual std::vector<std::string> goal_options() const;
  /// Jobs that differ only in their goal have searches in common, and so use one folder.
  [[nodiscard]] virtual bool goals_share_a_folder() const { return false; }

  // Which search comes next.

  [[nodiscard]] virtual ListKind list() const = 0;
  /// The number of arrays in a solution, or in the greatest that there could be.
  [[nodiscard]] virtual int solution_size() const = 0;
  [[nodiscard]] virtual Question question(SearchKey key) const = 0;
  /// The searches on which the answer rests, as far as the evidence tells, in the order of doing them.
  [[nodiscard]] virtual std::vector<SearchKey> required(const Evidence& evidence) const;
  /// Those of them with work left.
  [[nodiscard]] std::vector<SearchKey> unfinished(const Evidence& evidence) const;
  /// Whether this job could ever require the search, which another goal may have left in the folder.
  [[nodiscard]] virtual bool asks_for(SearchKey /*key*/) const { return true; }
  /// For a job that requires kStartKey. It is the same on every machine, unless it is stopped.
  [[nodiscard]] virtual StartingPacking starting_packing(std::span<const Array> arrays,
                                                         const StopFlag& stop) const;
  /// A solution of this many arrays makes the rest of the search needless; 0 if none does.
  [[nodiscard]] virtual int ending_size(SearchKey key) const;
  /// Searches that give a weaker result than this one at less cost, the strongest first. One of them may be
  /// done before it, so that a run which is stopped has something to show.
  [[nodiscard]] virtual std::vector<SearchKey> fallbacks(SearchKey key, const Evidence& evidence) const;
  /// The job's listing, if it may have more solutions than a disk holds.
  [[nodiscard]] virtual std::optional<SearchKey> listing_that_may_be_huge() const { return std::nullopt; }
  /// For a search that meets no solutions one by one, and whose units may be too long to sample.
  [[nodiscard]] virtual std::optional<Prediction> predict(const Search& search, std::span<const Array> arrays,
                                                          Thoroughness thoroughness, std::uint64_t seed,
                                                          const StopFlag& stop) const;

  // What a valid solution is. The Verifier also sees that its arrays are disjoint and in the list.

  [[nodiscard]] virtual Fault array_fault(const Array& array) const;
  /// In the number of its arrays, or of each sort of them.
  [[nodiscard]] virtual Fault shape_fault(const Packing& solution) const;

  // What is counted.

  /// Those of the required searches that list or count solutions. At most one of them lists.
  [[nodiscard]] std::vector<SearchKey> counting_searches(const Evidence& evidence) const;
  /// From the tallies of a job with no work left; nothing if it does not count. Throws CheckError if they do
  /// not come to whole numbers.
  [[nodiscard]] virtual std::optional<Counts> counts(const Evidence& evidence) const;
  /// The second count, from the classes of a listing. The problem must outlive it.
  [[nodiscard]] virtual std::unique_ptr<ClassCounter> class_counter(const Problem& problem) const;

  // What follows.

  /// For a job that asks how many arrays can be disjoint. Throws CheckError if the evidence contradicts
  /// itself.
  [[nodiscard]] virtual std::optional<Bounds> bounds(const Evidence& evidence) const;
  /// Of an outcome that is finished.
  [[nodiscard]] virtual bool is_whole_answer(const Outcome& outcome) const;
  /// Of an outcome without conditions.
  [[nodiscard]] virtual Facts facts(const Outcome& outcome) const = 0;

 protected:
  /// With all that the job's order, symmetry and list settle.
  [[nodiscard]] Question question_about(Subject subject, SearchKey key) const;
  /// What one exhausted search counted.
  [[nodiscard]] virtual Counts counts_of(const Tally& tally) const;
  /// What any job that looks for packings establishes: the size of its list, its witness and its upper bound.
  [[nodiscard]] Facts packing_facts(const Outcome& outcome) const;

 private:
  Job job_;
};

[[nodiscard]] std::unique_ptr<const Rules> rules_of(const Job& job);

}  // namespace costas
