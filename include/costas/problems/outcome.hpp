// What is known of a job's answer, and how it came to be known.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "costas/core/wide.hpp"
#include "costas/problems/job.hpp"

namespace costas {

/// The packings of one size, as `count` gives them.
struct SizeCounts {
  int size = 0;
  Wide packings = 0;
  /// Unknown if the list lacks some images of its arrays.
  std::optional<Wide> classes;
  /// Classes by the order of their automorphism group.
  std::map<int, Wide> automorphisms;

  friend bool operator==(const SizeCounts&, const SizeCounts&) = default;
};

/// Of arrays, squares or packings. They are totals only in a complete outcome, and else what was found.
struct Counts {
  std::uint64_t solutions = 0;
  /// Unknown where solutions were only counted, and not all of them.
  std::optional<std::uint64_t> classes;
  /// Classes by the order of their automorphism group.
  std::map<int, std::uint64_t> automorphisms;
  /// For Costas latin squares.
  std::optional<std::uint64_t> vatican_classes;
  /// For near squares: the solutions by empty cell, as row * order + column.
  std::vector<std::uint64_t> by_empty_cell;
  /// For `count`, which leaves the other fields empty.
  std::vector<SizeCounts> by_size = {};

  friend bool operator==(const Counts&, const Counts&) = default;
};

/// On the number of disjoint arrays, with a phrase that gives the grounds for each.
struct Bounds {
  int lower = 0;
  /// There is none after a failed audit, or from a partial list unless the packing fills the square.
  std::optional<int> upper;
  std::string lower_grounds;
  std::string upper_grounds;
};

/// Parts of a tree differ in cost a millionfold, so until this much is done the pace does not foretell the
/// rest.
inline constexpr double kTellingFraction = 0.5;

struct SearchRecord {
  SearchKey key;
  std::uint32_t split_version = 0;
  UnitId units = 0;
  std::uint64_t blocks = 0;
  std::uint64_t blocks_done = 0;
  std::uint64_t hits = 0;
  /// The hits to which an array can be added.
  std::uint64_t extendable = 0;
  /// Its goal was the first solution, and it found one.
  bool found = false;
  std::uint64_t steps = 0;
  double cpu_seconds = 0;
  /// Of every process that took part, sorted and distinct.
  std::vector<std::string> kernels;
  std::vector<std::string> targets;
  std::vector<std::string> programs;
  /// The cost of the whole search, if a random sample of it has given a trustworthy figure.
  std::optional<double> sampled_cpu_seconds = {};

  [[nodiscard]] double fraction_done() const;
  /// From the sampled cost, or late in the search from its pace. Nothing while neither can be trusted.
  [[nodiscard]] std::optional<double> remaining_cpu_seconds() const;
};

/// Work in which an audit found a fault: all that one process did in one search.
struct FaultedWork {
  SearchKey key;
  /// The random number by which the segments know the process.
  std::uint64_t process = 0;

  friend auto operator<=>(const FaultedWork&, const FaultedWork&) = default;
};

struct AuditRecord {
  std::uint64_t seed = 0;
  /// The run's finished blocks at the time, by which a later reader tells whether it has gone on since.
  std::uint64_t blocks_done = 0;
  std::uint64_t solutions_verified = 0;
  std::uint64_t blocks_redone = 0;
  std::uint64_t subtrees_compared = 0;
  std::uint64_t solutions_compared = 0;
  std::string target;
  std::string program;
  std::vector<std::string> faults;
  /// How many of the faults are damaged or missing files. The others are in the searching itself.
  std::uint64_t faults_in_files = 0;
  /// Where those others lie. If there are some and this is empty, they may lie anywhere.
  std::vector<FaultedWork> faulted_work = {};

  [[nodiscard]] bool passed() const { return faults.empty(); }
  /// Of the run's finished blocks.
  [[nodiscard]] double share_redone() const {
    return blocks_done == 0 ? 0 : static_cast<double>(blocks_redone) / static_cast<double>(blocks_done);
  }
};

struct Outcome {
  Job job;
  /// All the work is done, merged and checked.
  bool finished = false;
  double fraction_done = 0;
  std::optional<double> remaining_cpu_seconds;
  /// With those of the starting packing, which is not among `searches`.
  double cpu_seconds = 0;

  /// Once solutions have been merged.
  std::optional<Counts> counts;
  /// For `pack`.
  std::optional<Bounds> bounds;
  /// The best packing, or one solution; it may be empty.
  Packing witness;

  std::vector<SearchRecord> searches;
  std::optional<AuditRecord> audit;
  /// The version of the program that merged it.
  std::string program;
  /// An audit has failed, and the work that it faulted has not been done again. The outcome then claims
  /// nothing but its witness: it is not finished, and has no counts and no upper bound.
  bool audit_failure_stands = false;

  /// It is the whole answer: finished, and with no doubt left by a partial list or by bounds that do not
  /// meet.
  [[nodiscard]] bool complete() const;
  [[nodiscard]] std::uint64_t blocks_done() const;
  /// Sets `audit_failure_stands`, and takes out what may then not be claimed.
  void withhold_claims();
};

}  // namespace costas
