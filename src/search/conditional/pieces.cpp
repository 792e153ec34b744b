#include "conditional/pieces.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "enumerate/board.hpp"

namespace costas::conditional {
namespace {

void set_item(Word* set, int item) { set[item / kWordBits] |= Word{1} << item % kWordBits; }

/// Tells which arrays can be in a packing that contains the given square.
class GivenSquare {
 public:
  explicit GivenSquare(const Square& square) : square_(square) {
    for (int cell = 0; cell < square.order() * square.order(); ++cell) {
      ++cells_of_symbol_[square[{cell / square.order(), cell % square.order()}]];
    }
  }

  /// It has no given cell, or all those of one symbol and no other.
  [[nodiscard]] bool admits(const Array& array) const {
    int its_symbol = Square::kEmpty;
    int cells = 0;
    for (int row = 0; row < square_.order(); ++row) {
      const int symbol = array[row] == Array::kNoDot ? Square::kEmpty : square_[{row, array[row]}];
      if (symbol == Square::kEmpty) continue;
      if (cells++ != 0 && symbol != its_symbol) return false;
      its_symbol = symbol;
    }
    return cells == 0 || cells == cells_of_symbol_.at(its_symbol);
  }

 private:
  const Square& square_;
  std::map<int, int> cells_of_symbol_;
};

void require_usable(const Array& array, std::size_t place, const Question& question) {
  enumerate::LineSet columns = 0;
  bool is_usable = array.order() == question.order;
  int dots = 0;
  for (int row = 0; is_usable && row < array.order(); ++row) {
    if (array[row] == Array::kNoDot) continue;
    is_usable = array[row] >= 0 && array[row] < array.order() && (columns & enumerate::only(array[row])) == 0;
    if (is_usable) columns |= enumerate::only(array[row]);
    ++dots;
  }
  const bool may_be_full = question.subject != Subject::near_squares;
  const bool may_be_near = question.subject != Subject::packings;
  if (is_usable && ((may_be_full && dots == question.order) || (may_be_near && dots == question.order - 1)))
    return;
  throw InputError(fmt::format("array {} of the list is not of the order or kind that is sought", place + 1));
}

/// Sets `members` to the places in the list of the orbit of the array at `place`. Returns false if that orbit
/// is no piece, or if an earlier array stands for it.
bool find_orbit(std::span<const Array> arrays, std::uint32_t place, std::span<const Symmetry> symmetries,
                const GivenSquare& given, std::vector<std::uint32_t>& members) {
  const Array& first = arrays[place];
  if (!given.admits(first)) return false;
  members.assign(1, place);
  for (const Symmetry symmetry : symmetries.subspan(1)) {
    const Array other = image(first, symmetry);
    if (other == first) continue;
    // Any two arrays of the orbit are images of the first and one other, so only those pairs need be
    // disjoint.
    if (other < first || !disjoint(first, other) || !given.admits(other)) return false;
    const auto found = std::ranges::lower_bound(arrays, other);
    if (found == arrays.end() || *found != other) return false;
    const auto other_place = static_cast<std::uint32_t>(found - arrays.begin());
    if (std::ranges::count(members, other_place) == 0) members.push_back(other_place);
  }
  return true;
}

}  // namespace

Pieces::Pieces(const Question& question, std::span<const Array> arrays) : order_(question.order) {
  list_.reserve(arrays.size() * order_);
  for (std::size_t place = 0; place < arrays.size(); ++place) {
    require_usable(arrays[place], place, question);
    if (place != 0 && arrays[place] <= arrays[place - 1])
      throw InputError("the list must be sorted and distinct");
    for (int row = 0; row < order_; ++row) list_.push_back(static_cast<std::uint8_t>(arrays[place][row] + 1));
  }
  number_the_cells(question.conditions);
  const int items = question.subject == Subject::packings ? cell_items_ : item_of_column(order_);
  words_ = (items + kWordBits - 1) / kWordBits;

  if (question.subject == Subject::near_squares) add_empty_cells(question.conditions);
  const GivenSquare given(question.conditions.containing);
  const std::vector<Symmetry> symmetries = question.conditions.fixed_by.elements();
  std::vector<std::uint32_t> members;
  for (std::uint32_t place = 0; place < arrays.size(); ++place) {
    if (find_orbit(arrays, place, symmetries, given, members)) add_orbit(members, question.subject);
  }
}

void Pieces::number_the_cells(const Conditions& conditions) {
  const std::vector<Symmetry> symmetries = conditions.fixed_by.elements();
  for (int index = 0; index < order_ * order_; ++index) {
    const Cell cell{index / order_, index % order_};
    Cell least = cell;
    for (const Symmetry symmetry : symmetries) least = std::min(least, image(cell, symmetry, order_));
    item_of_cell_.push_back(static_cast<std::uint16_t>(least == cell ? cell_items_++ : item_of(least)));
    if (conditions.containing.order() != 0 && conditions.containing[cell] != Square::kEmpty) {
      set_item(given_items_.data(), item_of(cell));
    }
  }
}

// A near square has only one empty cell, so the group must fix that cell.
void Pieces::add_empty_cells(const Conditions& conditions) {
  const std::vector<Symmetry> symmetries = conditions.fixed_by.elements();
  for (int index = 0; index < order_ * order_; ++index) {
    const Cell cell{index / order_, index % order_};
    const auto fixes_it = [&](Symmetry symmetry) { return image(cell, symmetry, order_) == cell; };
    if (!std::ranges::all_of(symmetries, fixes_it) || has_item(given_items_.data(), item_of(cell))) continue;
    Word* const items = add_piece({});
    for (const int item :
         {item_of(cell), special_item(), item_of_row(cell.row), item_of_column(cell.column)}) {
      set_item(items, item);
    }
  }
}

void Pieces::add_orbit(std::span<const std::uint32_t> members, Subject subject) {
  Word* const items = add_piece(members);
  for (const std::uint32_t place : members) {
    const ArrayBytes array = bytes_at(place);
    enumerate::LineSet empty_columns = enumerate::first_lines(order_);
    for (int row = 0; row < order_; ++row) {
      set_item(items, array[row] == 0 ? item_of_row(row) : item_of({row, array[row] - 1}));
      if (array[row] != 0) empty_columns &= ~enumerate::only(array[row] - 1);
    }
    if (empty_columns != 0) set_item(items, item_of_column(std::countr_zero(empty_columns)));
    if (empty_columns == 0 && subject == Subject::strong_squares) set_item(items, special_item());
  }
}

Word* Pieces::add_piece(std::span<const std::uint32_t> members) {
  sizes_.push_back(static_cast<std::uint8_t>(members.size()));
  first_member_.push_back(static_cast<std::uint32_t>(members_.size()));
  members_.insert(members_.end(), members.begin(), members.end());
  items_.resize(items_.size() + words_);
  return &items_[items_.size() - words_];
}

}  // namespace costas::conditional
