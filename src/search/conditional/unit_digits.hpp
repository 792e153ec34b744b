// Numbers the units of a tree whose nodes have numbered branches.
//
// Each of the first few levels has a modulus. A unit is one digit for each of them, the top level's first,
// and it takes the branches whose numbers leave that remainder. So each path belongs to exactly one unit. A
// solution that lies above the last of those levels belongs to the unit whose remaining digits are 0.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "costas/search/search.hpp"

namespace costas::conditional {

/// Some consecutive units under one node, counted from that node's first unit.
struct UnitRange {
  UnitId first = 0;
  UnitId last = 0;

  [[nodiscard]] bool empty() const { return first >= last; }
  /// Whether a solution at the node itself belongs to one of them.
  [[nodiscard]] bool owns_the_node() const { return first == 0; }
};

class UnitDigits {
 public:
  static constexpr UnitId kMostUnits = UnitId{1} << 56;

  /// Throws InputError if a modulus is 0, or if they make too many units.
  explicit UnitDigits(std::span<const std::uint32_t> moduli);

  [[nodiscard]] int levels() const { return static_cast<int>(moduli_.size()); }
  [[nodiscard]] UnitId units() const { return units_under(0); }
  /// Whether these are all the units under a node of this level.
  [[nodiscard]] bool is_whole(int level, UnitRange range) const {
    return range.first == 0 && range.last == units_under(level);
  }
  /// Those of a node's units that lie under one of its branches.
  [[nodiscard]] UnitRange narrow(int level, UnitRange range, std::size_t branch) const {
    if (level >= levels()) return range;
    const UnitId width = units_under(level + 1);
    const UnitId begin = branch % moduli_[level] * width;
    return {std::clamp(range.first, begin, begin + width) - begin,
            std::clamp(range.last, begin, begin + width) - begin};
  }

 private:
  [[nodiscard]] UnitId units_under(int level) const { return level < levels() ? units_under_[level] : 1; }

  std::vector<std::uint32_t> moduli_;
  std::vector<UnitId> units_under_;
};

/// Throws InputError unless the split is one that these searches can read.
[[nodiscard]] const Split& readable(const Split& stored);
/// A split that stores these moduli as its data.
[[nodiscard]] Split split_with(std::vector<std::uint32_t> moduli, std::uint64_t units_per_block);

}  // namespace costas::conditional
