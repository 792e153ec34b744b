// The answer of a search that counts by size.
#pragma once

#include <map>
#include <vector>

#include "costas/search/findings.hpp"
#include "costas/search/question.hpp"

namespace costas::count {

struct SizeTotal {
  int size = 0;
  Wide packings = 0;
  /// Under all eight symmetries, whatever group the search used. It is 0 if the list is not closed under all
  /// eight, since such a list may hold any part of a class.
  Wide classes = 0;
  /// The classes by the order of their automorphism group. An order with no class has no entry.
  std::map<int, Wide> automorphisms = {};

  friend bool operator==(const SizeTotal&, const SizeTotal&) = default;
};

/// One total for each size of the question, ascending, from the tally of all the search's units. Throws
/// CheckError if no set of packings could have given these sums.
[[nodiscard]] std::vector<SizeTotal> size_totals(const Question& question, const Tally& tally);

/// How many packings of this size some of the units account for, rounded down. It is a lower bound on the
/// total, and equals it once every unit is in the tally.
[[nodiscard]] Wide packings_so_far(const Question& question, const Tally& tally, int size);

}  // namespace costas::count
