#include "enumerate/prefixes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "costas/core/errors.hpp"
#include "enumerate/lean.hpp"
#include "split_version.hpp"

namespace costas::enumerate {
namespace {

constexpr std::uint32_t kVersion = 2;

Split new_split(const Question& question) {
  const int order = question.order;
  // The tree grows about as much with two more orders as a unit shrinks with one more fixed row, so this
  // depth keeps a unit near a second at most. At depths over 4 most units are far smaller than that, and
  // eight are recorded as one block.
  const int deepest = (order - (question.subject == Subject::near_arrays ? 12 : 13)) / 2;
  const std::uint32_t depth = std::min(std::max(deepest, order < 8 ? 1 : 2), order);
  // These rings take half of the rows. Most of the tree is past by the time that another would be filled.
  const std::uint32_t rings = (order + 3) / 4;
  return {kVersion, depth > 4 ? 8U : 1U, {depth, rings}};
}

}  // namespace

Prefixes::Prefixes(const Question& question, const std::optional<Split>& stored)
    : order_(question.order),
      near_(question.subject == Subject::near_arrays),
      split_(stored.value_or(new_split(question))) {
  const auto require = [&](bool fits) {
    if (!fits)
      throw InputError(fmt::format("the stored split does not fit an enumeration of order {}", order_));
  };
  const bool has_rings = split_.version != 1;
  require(is_readable(split_, has_rings ? kVersion : 1) && split_.data.size() == (has_rings ? 2 : 1));
  const std::uint32_t dots = order_ - (near_ ? 1 : 0);
  require(1 <= split_.data[0] && split_.data[0] <= dots && (!has_rings || split_.data[1] <= kMostRings));
  depth_ = static_cast<int>(split_.data[0]);
  if (uses_symmetry_rule(question)) {
    symmetry_rule_ = has_rings ? SymmetryRule{static_cast<int>(split_.data[1])} : SymmetryRule{};
  }
  units_ = near_ ? order_ : 1;
  for (int digit = 0; digit < depth_; ++digit)
    require(!__builtin_mul_overflow(units_, radix(digit), &units_));
}

int Prefixes::radix(int digit) const {
  return digit == 0 && symmetry_rule_ ? (order_ + 1) / 2 : order_ - digit;
}

std::vector<int> Prefixes::rows_in_turn(LineSet rows) const {
  std::vector<int> sequence = from_the_middle(order_, rows);
  std::stable_partition(sequence.begin(), sequence.end(),
                        [&](int row) { return row == leading_row(order_); });
  return sequence;
}

Prefixes::Unit Prefixes::operator[](UnitId unit) const {
  COSTAS_ENSURE(unit < units_);
  Board board(order_);
  UnitId span = units_;  // how many units share the digits read so far
  const auto read_digit = [&](int base) {
    span /= base;
    return unit / span % base;
  };
  const auto impossible = [&] { return Unit{std::nullopt, (unit / span + 1) * span}; };

  if (near_) board.rows &= ~only(static_cast<int>(read_digit(order_)));
  if (symmetry_rule_ && (board.rows & only(leading_row(order_))) == 0) return impossible();

  const std::vector<int> rows = rows_in_turn(board.rows);
  Array prefix(order_);
  LineSet free_columns = first_lines(order_);
  for (int digit = 0; digit < depth_; ++digit) {
    const int row = rows[digit];
    const int column = member_of_rank(free_columns, read_digit(radix(digit)));
    free_columns &= ~only(column);
    prefix.set(row, column);
    if (digit == 0 && symmetry_rule_) symmetry_rule_->impose(board, column);
    board.open[row] &= only(column);
    if (board.open[row] == 0 || repeats_a_vector(prefix)) return impossible();
  }
  return {std::move(board), unit + 1};
}

}  // namespace costas::enumerate
