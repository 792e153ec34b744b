// The split of an enumeration: a unit fixes the dots of a few middle rows.
//
// Version 1 stores one number, the depth. Version 2 adds the rings of its symmetry rule, and differs in
// nothing else. A unit's number has these digits, the most significant first:
//   - for near arrays, the empty row;
//   - for each of `depth` rows, the rank of its dot among the columns that the earlier digits left free.
// The rows are the leading row (see symmetry_rule.hpp) and then the others from the middle, without the empty
// one. Under the symmetry rule the first rank goes only up to the middle column. A unit whose dots repeat a
// vector or break that rule is empty.
#pragma once

#include <optional>
#include <vector>

#include "costas/search/search.hpp"
#include "enumerate/board.hpp"
#include "enumerate/symmetry_rule.hpp"

namespace costas::enumerate {

class Prefixes {
 public:
  /// Throws InputError if the stored split is newer or does not fit.
  Prefixes(const Question& question, const std::optional<Split>& stored);

  [[nodiscard]] const Split& split() const { return split_; }
  [[nodiscard]] UnitId units() const { return units_; }
  /// Nothing if every array is sought.
  [[nodiscard]] const std::optional<SymmetryRule>& symmetry_rule() const { return symmetry_rule_; }

  struct Unit {
    /// Nothing if the prefix is impossible.
    std::optional<Board> board;
    /// The next unit to try. It skips those that begin with the same impossible digits.
    UnitId next = 0;
  };
  [[nodiscard]] Unit operator[](UnitId unit) const;

 private:
  [[nodiscard]] int radix(int digit) const;
  [[nodiscard]] std::vector<int> rows_in_turn(LineSet rows) const;

  int order_;
  bool near_;
  Split split_;
  std::optional<SymmetryRule> symmetry_rule_;
  int depth_ = 0;
  UnitId units_ = 0;
};

}  // namespace costas::enumerate
