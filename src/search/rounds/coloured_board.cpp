#include "rounds/coloured_board.hpp"

#include <algorithm>
#include <bitset>
#include <span>

namespace costas::rounds {
namespace {

using enumerate::first_lines;
using enumerate::only;

/// What placing a dot here costs, in nodes of the enumeration.
constexpr std::uint64_t kStepsPerDot = 30;

}  // namespace

ColouredBoard::ColouredBoard(Board board, Square colours, std::uint64_t choices_for_kernel)
    : board_(std::move(board)),
      colours_(std::move(colours)),
      choices_for_kernel_(choices_for_kernel),
      cells_by_colour_(board_.order * board_.order + 1),
      kernels_(board_.order) {
  COSTAS_ENSURE(colours_.order() == board_.order);
  for (int row = 0; row < board_.order; ++row) {
    for (int column = 0; column < board_.order; ++column) {
      cells_by_colour_.at(colours_[{row, column}]).push_back({row, column});
    }
  }
}

bool ColouredBoard::list(int missed_row, const std::function<void(const Array&)>& visit, Effort& effort) {
  return list_below(empty_prefix(missed_row), visit, effort);
}

std::optional<Array> ColouredBoard::draw(LineSet missable_rows,
                                         const std::function<bool(const Array&)>& is_acceptable,
                                         Random& random, Effort& effort) {
  std::vector<Array> arrays;
  const auto keep = [&](const Array& array) {
    if (is_acceptable(array)) arrays.push_back(array);
  };
  while (missable_rows != 0 && arrays.empty()) {
    Prefix prefix = empty_prefix(random.line_of(missable_rows));
    while (prefix.choices_left() > choices_for_kernel_) {
      const int column = random.line_of(prefix.board.open[prefix.next_row()]);
      prefix = extended(std::move(prefix), column);
    }
    if (!complete(prefix, keep, effort)) return std::nullopt;
  }
  if (arrays.empty()) return std::nullopt;
  // The kernel's own order depends on the vector target.
  std::ranges::sort(arrays);
  return random.one_of(arrays);
}

std::uint64_t ColouredBoard::Prefix::choices_left() const {
  constexpr std::uint64_t kHuge = std::uint64_t{1} << 56;
  std::uint64_t choices = 1;
  for (const int row : rows) choices = std::min(kHuge, choices * std::popcount(board.open[row]));
  return choices;
}

ColouredBoard::Prefix ColouredBoard::empty_prefix(int missed_row) const {
  Board board = board_;
  board.rows = first_lines(board.order) & ~only(missed_row);
  return {board, {}, enumerate::from_the_middle(board.order, board.rows)};
}

ColouredBoard::Prefix ColouredBoard::extended(Prefix prefix, int column) const {
  Board& board = prefix.board;
  const Cell dot{prefix.next_row(), column};
  prefix.dots.push_back(dot);
  board.open[dot.row] = only(column);

  LineSet later_rows = 0;
  for (const int row : std::span(prefix.rows).subspan(prefix.dots.size())) {
    later_rows |= only(row);
    board.open[row] &= ~only(column);
  }
  const auto close = [&](Cell cell) {
    const bool inside = std::min(cell.row, cell.column) >= 0 && std::max(cell.row, cell.column) < board.order;
    if (inside && (later_rows & only(cell.row)) != 0) board.open[cell.row] &= ~only(cell.column);
  };
  for (const Cell cell : cells_by_colour_[colours_[dot]]) close(cell);
  // A dot at a + b - c would repeat a vector. The kernel sees that too, but choices_left() should know of it.
  for (const Cell a : prefix.dots) {
    for (const Cell b : prefix.dots) {
      close({dot.row + a.row - b.row, dot.column + a.column - b.column});
      close({a.row + b.row - dot.row, a.column + b.column - dot.column});
    }
  }
  return prefix;
}

bool ColouredBoard::list_below(const Prefix& prefix, const std::function<void(const Array&)>& visit,
                               Effort& effort) {
  if (prefix.choices_left() <= choices_for_kernel_) return complete(prefix, visit, effort);
  for (LineSet columns = prefix.board.open[prefix.next_row()]; columns != 0; columns &= columns - 1) {
    if (!list_below(extended(prefix, std::countr_zero(columns)), visit, effort)) return false;
  }
  return true;
}

bool ColouredBoard::complete(const Prefix& prefix, const std::function<void(const Array&)>& visit,
                             Effort& effort) {
  std::unique_ptr<enumerate::Kernel>& kernel = kernels_[std::countr_one(prefix.board.rows)];
  if (!kernel) kernel = enumerate::make_kernel(board_.order, prefix.board.rows);
  const enumerate::Visitor filter = [&](const Array& array) {
    if (has_distinct_colours(array)) visit(array);
    return true;
  };
  // Only a whole search has the same steps on every target, so the limit is looked at afterwards.
  Effort nodes{effort.stop};
  kernel->solve(prefix.board, filter, nodes);
  return effort.spend(nodes.steps + kStepsPerDot * (prefix.dots.size() + 1));
}

bool ColouredBoard::has_distinct_colours(const Array& array) const {
  std::bitset<kMaxSearchOrder * kMaxSearchOrder + 1> seen;
  for (int row = 0; row < array.order(); ++row) {
    if (array[row] == Array::kNoDot) continue;
    const int colour = colours_[{row, array[row]}];
    if (seen[colour]) return false;
    seen[colour] = true;
  }
  return true;
}

}  // namespace costas::rounds
