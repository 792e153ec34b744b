// What the user asked for. A job is answered by one search, or by a sequence of them.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "costas/core/conditions.hpp"
#include "costas/search/search.hpp"

namespace costas {

enum class JobKind : std::uint8_t { enumerate, squares, pack, count };
enum class Variant : std::uint8_t { costas, near, strong };

/// The words for these in files and reports.
[[nodiscard]] std::string_view name(JobKind kind);
[[nodiscard]] std::string_view name(Variant variant);
[[nodiscard]] std::string_view name(Goal goal);

/// The list of arrays that a job searches in. It is empty for a job that needs none, such as `enumerate`.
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
  /// For `pack` the size asked for, and for `count` the greatest of the sizes; 0 for as great as there is.
  int size = 0;
  /// For `pack`, `first` is the job without --all.
  Goal goal = Goal::list;
  bool symmetry = true;
  ListSummary list;
  /// For `count`: the least of the sizes, or 0 for all of them.
  int least_size = 0;
  Conditions conditions = {};
  /// For a search that draws at random: its seed, and its number of rounds, with 0 for the usual number.
  std::uint64_t seed = 0;
  std::uint64_t rounds = 0;

  /// It uses nothing that is newer than version 1 of the files' format.
  [[nodiscard]] bool fits_first_format() const;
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

/// A job with the list of arrays that it searches in.
struct Problem {
  Job job;
  /// Sorted and distinct.
  std::vector<Array> arrays;
};

/// Sorts the arrays and fills in `job.list`.
[[nodiscard]] Problem make_problem(Job job, std::vector<Array> arrays, bool partial = false);

/// Keeps the packing with more arrays, or of two that tie the lesser. Returns whether it took the candidate.
bool keep_better(Packing& best, const Packing& candidate);

}  // namespace costas
