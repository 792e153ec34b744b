#include "enumerate/prefixes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "costas/core/errors.hpp"
#include "enumerate/symmetry_rule.hpp"
#include "split_version.hpp"

namespace costas::enumerate {
namespace {

constexpr std::uint32_t kVersion = 1;

/// The tree grows about as much with two more orders as a unit shrinks with one more fixed row, so this depth
/// keeps a unit near a second at most. At depths over 4 most units are far smaller than that, and eight are
/// recorded as one block.
Split new_split(int order, bool near) {
  const int depth = std::min(std::max((order - (near ? 12 : 13)) / 2, order < 8 ? 1 : 2), order);
  return {kVersion, depth > 4 ? 8U : 1U, {static_cast<std::uint32_t>(depth)}};
}

}  // namespace

Prefixes::Prefixes(const Question& question, const std::optional<Split>& stored)
    : order_(question.order),
      near_(question.subject == Subject::near_arrays),
      symmetry_rule_(uses_symmetry_rule(question)),
      split_(stored.value_or(new_split(order_, near_))) {
  const std::uint32_t dots = order_ - (near_ ? 1 : 0);
  bool fits = is_readable(split_, kVersion) && split_.data.size() == 1 && split_.data[0] >= 1 &&
              split_.data[0] <= dots;
  depth_ = fits ? static_cast<int>(split_.data[0]) : 0;
  units_ = near_ ? order_ : 1;
  for (int digit = 0; digit < depth_; ++digit) fits &= !__builtin_mul_overflow(units_, radix(digit), &units_);
  if (!fits)
    throw InputError(fmt::format("the stored split does not fit an enumeration of order {}", order_));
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
    if (digit == 0 && symmetry_rule_) close_cells_near_edges(board, column);
    board.open[row] &= only(column);
    if (board.open[row] == 0 || repeats_a_vector(prefix)) return impossible();
  }
  return {std::move(board), unit + 1};
}

}  // namespace costas::enumerate
