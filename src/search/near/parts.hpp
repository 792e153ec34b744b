// The split of a search for near squares.
//
// Version 1 stores a modulus for each of the first levels. A unit's number has one digit for the root, the
// most significant, and then one for each level: the remainder of its share. Any moduli give each branch to
// exactly one unit, so they decide only how even the units are. roots.hpp and cover.hpp fix the order of the
// branches.
#pragma once

#include <optional>
#include <vector>

#include "costas/search/search.hpp"
#include "near/cover.hpp"

namespace costas::near {

class Parts {
 public:
  /// Throws InputError if the stored split is newer or does not fit, or if no split could number the units.
  Parts(const Question& question, const CoverList& list, const std::optional<Split>& stored);

  [[nodiscard]] const std::vector<Root>& roots() const { return roots_; }
  [[nodiscard]] const Split& split() const { return split_; }
  [[nodiscard]] UnitId units() const { return units_; }
  [[nodiscard]] Part operator[](UnitId unit) const;

 private:
  std::vector<Root> roots_;
  Split split_;
  UnitId units_ = 0;
};

}  // namespace costas::near
