// The interface between the engine and every search: a tree cut into numbered units.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "costas/core/array.hpp"
#include "costas/search/findings.hpp"
#include "costas/search/question.hpp"

namespace costas {

using UnitId = std::uint64_t;

/// Set by another thread or a signal handler. A solver notices it within a fraction of a second.
using StopFlag = std::atomic<bool>;

/// How a tree is cut into units. A run stores it, and it gives the same units on every machine and in every
/// later release, whatever becomes of the kernel or of the way in which new splits are chosen.
struct Split {
  /// Says how `data` is to be read.
  std::uint32_t version = 0;
  /// Work is recorded in aligned blocks of this many units; the last block may be short.
  std::uint64_t units_per_block = 1;
  std::vector<std::uint32_t> data;

  friend bool operator==(const Split&, const Split&) = default;
};

/// One thread's kernel and its scratch memory. It is quickest on consecutive units.
class Solver {
 public:
  virtual ~Solver() = default;
  /// Adds what the units from `first` up to `last` hold to the findings. Returns false if it left some work
  /// undone, because it was stopped or because the goal is the first solution and it has one. The hits are
  /// then still solutions, but the tally is of no use.
  virtual bool solve(UnitId first, UnitId last, Findings& findings, const StopFlag& stop) = 0;
};

/// The outcome of comparing the kernel with the reference solver.
struct Comparison {
  std::uint64_t subtrees = 0;
  /// How many solutions the two had to agree on.
  std::uint64_t solutions = 0;
  std::optional<std::string> disagreement;
};

/// A question with its split. It never changes, so threads may share it; it must outlive its solvers.
class Search {
 public:
  virtual ~Search() = default;

  [[nodiscard]] virtual const Question& question() const = 0;
  [[nodiscard]] virtual const Split& split() const = 0;
  /// May be 0. A unit may be empty, and takes a few seconds at most.
  [[nodiscard]] virtual UnitId units() const = 0;
  /// The kernel's name and version, such as "packing 1".
  [[nodiscard]] virtual std::string kernel() const = 0;

  [[nodiscard]] virtual std::unique_ptr<Solver> solver() const = 0;

  /// The scaled weight of a hit, worked out from the hit alone; 0 if the search cannot have met it.
  [[nodiscard]] virtual std::uint64_t weight(const Packing& hit) const = 0;

  /// Runs the kernel and the reference solver on a random part of the unit, in about a second or less. Where
  /// solutions are rare it also asks an easier question, so that the two have some to agree on.
  [[nodiscard]] virtual Comparison audit(UnitId unit, std::uint64_t seed) const = 0;
  /// The same on a small fixed problem, in milliseconds: does the chosen vector target work on this machine?
  [[nodiscard]] virtual Comparison self_check() const = 0;
};

/// The search for a question. `arrays` is sorted and distinct, and empty when enumerating. Without a stored
/// split a new one is chosen, by rules that give the same one on every machine.
/// Throws InputError if the question is out of range, the list is not closed under the group, or the split is
/// of a newer version or does not fit.
[[nodiscard]] std::unique_ptr<Search> make_search(const Question& question, std::span<const Array> arrays,
                                                  const std::optional<Split>& stored = std::nullopt);

/// Searches every unit on the calling thread.
[[nodiscard]] Findings solve_whole(const Search& search);

}  // namespace costas
