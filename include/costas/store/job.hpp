// What the user asked for. A job is answered by one search, or for `pack` by a sequence of them.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "costas/search/search.hpp"
#include "costas/store/block_set.hpp"

namespace costas {

enum class JobKind : std::uint8_t { enumerate, squares, pack };
enum class Variant : std::uint8_t { costas, near, strong };

/// The words for these in files and reports.
[[nodiscard]] std::string_view name(JobKind kind);
[[nodiscard]] std::string_view name(Variant variant);
[[nodiscard]] std::string_view name(Goal goal);

/// The list of arrays that a job searches in. It is empty for `enumerate` and for `pack --near`.
struct ListSummary {
  std::uint64_t hash = 0;
  std::uint64_t arrays = 0;
  std::uint64_t classes = 0;
  /// It holds every image of each of its arrays.
  bool closed = true;
  /// It may lack arrays, so that no total or upper bound follows from it.
  bool partial = false;

  friend auto operator<=>(const ListSummary&, const ListSummary&) = default;
};

/// Tells the searches of one job apart.
struct SearchKey {
  int size = 0;
  Goal goal = Goal::first;

  /// Such as "13-first".
  [[nodiscard]] std::string name() const;
  friend auto operator<=>(const SearchKey&, const SearchKey&) = default;
};

/// The packing that `pack` starts from is recorded as if by a search of one block.
inline constexpr SearchKey kStartKey{0, Goal::first};

struct Job {
  JobKind kind = JobKind::squares;
  Variant variant = Variant::costas;
  int order = 0;
  /// For `pack`: the size asked for, or 0 for the greatest.
  int size = 0;
  /// For `pack`, `first` is the job without --all.
  Goal goal = Goal::list;
  bool symmetry = true;
  ListSummary list;

  /// The command that starts it, less the files that it names.
  [[nodiscard]] std::string command() const;
  [[nodiscard]] std::string folder_name() const;
  /// Equal for jobs that may share a run folder: those that differ at most in the goal of `pack`.
  [[nodiscard]] std::uint64_t fingerprint() const;
  /// Of two jobs that share a folder: does this one ask for more than the other?
  [[nodiscard]] bool goes_beyond(const Job& other) const;
  /// The arrays in a solution of `enumerate` or `squares`.
  [[nodiscard]] int solution_size() const;
  [[nodiscard]] Question question(SearchKey key) const;

  friend auto operator<=>(const Job&, const Job&) = default;
};

struct Problem {
  Job job;
  /// Sorted and distinct.
  std::vector<Array> arrays;
};

/// Sorts the arrays and fills in `job.list`.
[[nodiscard]] Problem make_problem(Job job, std::vector<Array> arrays, bool partial = false);

/// How one search of a job is cut up.
struct Plan {
  SearchKey key;
  Split split;
  UnitId units = 0;

  [[nodiscard]] BlockId blocks() const;
  /// Of the block, or the number of units if it is past the last block.
  [[nodiscard]] UnitId first_unit(BlockId block) const;
  [[nodiscard]] std::uint64_t fingerprint() const;

  friend bool operator==(const Plan&, const Plan&) = default;
};

[[nodiscard]] Plan plan_of(const Search& search);
[[nodiscard]] inline Plan start_plan() { return {kStartKey, {}, 1}; }

/// make_search(), or what a test puts in its place.
using SearchMaker = std::unique_ptr<Search> (*)(const Question&, std::span<const Array>,
                                                const std::optional<Split>&);

/// The search that a stored plan stands for. Throws CheckError unless it has the same units.
[[nodiscard]] std::unique_ptr<Search> restore_search(const Problem& problem, const Plan& plan,
                                                     SearchMaker maker);

[[nodiscard]] std::string_view program_version();

}  // namespace costas
