// What is known of a job's answer, and how it came to be known.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "costas/store/job.hpp"

namespace costas {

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

  friend bool operator==(const Counts&, const Counts&) = default;
};

/// On the number of disjoint arrays, with a phrase that gives the grounds for each.
struct Bounds {
  int lower = 0;
  /// None follows from a partial list.
  std::optional<int> upper;
  std::string lower_grounds;
  std::string upper_grounds;
};

/// The quick blocks of a tree finish first, so until this much is done the pace says nothing about the rest.
inline constexpr double kTellingFraction = 1e-4;

struct SearchRecord {
  SearchKey key;
  std::uint32_t split_version = 0;
  UnitId units = 0;
  BlockId blocks = 0;
  BlockId blocks_done = 0;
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

  [[nodiscard]] double fraction_done() const;
  /// At the pace so far; unknown at first.
  [[nodiscard]] std::optional<double> remaining_cpu_seconds() const;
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

  [[nodiscard]] bool passed() const { return faults.empty(); }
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

  /// It is the whole answer: finished, from a whole list, and for `pack --near` with bounds that meet.
  [[nodiscard]] bool complete() const;
  [[nodiscard]] std::uint64_t blocks_done() const;
};

}  // namespace costas
