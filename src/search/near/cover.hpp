// The kernel of the searches for near squares: exact cover of a root's cells by arrays of a list.
//
// The top of the tree is part of the stored split, so these rules may not change. Level 0 branches on the
// arrays of nonzero weight through the anchor (see roots.hpp). A later level that has a share branches on the
// uncovered cell with the fewest candidates, the first in reading order among equals. A candidate shares no
// cell with the arrays taken, and misses no line that they have already missed as often as a square can (see
// cell_set.hpp). Branches are numbered from 0 in the order of the list.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "costas/search/findings.hpp"
#include "enumerate/effort.hpp"
#include "near/roots.hpp"

namespace costas::near {

using enumerate::Effort;

/// The branches of one level whose numbers leave this remainder.
struct Share {
  std::uint32_t remainder = 0;
  std::uint32_t modulus = 1;
};

/// A part of the tree: one root, and a share of each of the first levels.
struct Part {
  Root root;
  std::vector<Share> shares;
};

/// One level of a path down the tree: the numbers of its candidates and branches, and the branch taken.
struct PathLevel {
  std::uint64_t candidates = 0;
  std::uint32_t branches = 0;
  std::uint32_t taken = 0;
  Array array;
};

/// The search itself, with one thread's scratch memory.
class Cover {
 public:
  virtual ~Cover() = default;
  /// As Solver::solve(). A step is one look at a candidate.
  virtual bool solve(const Part& part, Goal goal, Findings& findings, Effort& effort) = 0;
  /// A random path through the part, as far as it goes.
  [[nodiscard]] virtual std::vector<PathLevel> descend(const Part& part, std::uint64_t seed) = 0;
};

/// A list of near and full arrays in the kernel's form. Threads may share it, and it must outlive its covers.
class CoverList {
 public:
  virtual ~CoverList() = default;
  [[nodiscard]] virtual std::size_t size() const = 0;
  [[nodiscard]] virtual Array operator[](std::size_t index) const = 0;
  [[nodiscard]] virtual std::unique_ptr<Cover> cover() const = 0;
};

/// The sets are as wide as `width_order` needs. That is the order itself, or a higher one when a small
/// problem is to test the code that a large one uses.
[[nodiscard]] std::unique_ptr<CoverList> make_cover_list(int order, std::span<const Array> arrays,
                                                         int width_order);

}  // namespace costas::near
