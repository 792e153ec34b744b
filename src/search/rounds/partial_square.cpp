#include "rounds/partial_square.hpp"

#include <algorithm>
#include <bitset>
#include <numeric>

namespace costas::rounds {
namespace {

using enumerate::only;

/// Where the empty row and the empty column of a near array cross.
Cell crossing_of_missed_lines(const Array& array) {
  Cell crossing{0, array.order() * (array.order() - 1) / 2};
  for (int row = 0; row < array.order(); ++row) {
    if (array[row] == Array::kNoDot) {
      crossing.row = row;
    } else {
      crossing.column -= array[row];
    }
  }
  return crossing;
}

}  // namespace

PartialSquare::PartialSquare(int order, Group group, Cell empty)
    : order_(order), group_(group), empty_(empty), least_(place_of_column(order)), item_(least_.size(), 0) {
  std::iota(least_.begin(), least_.end(), 0);
  const auto line_through = [&](Cell first, Cell second) {
    return first.row == second.row ? place_of_row(first.row) : place_of_column(first.column);
  };
  const auto join = [&](int place, int moved) { least_[place] = std::min(least_[place], moved); };
  for (const Symmetry symmetry : group.elements()) {
    COSTAS_ENSURE(image(empty, symmetry, order) == empty);
    const auto moved = [&](int row, int column) { return image({row, column}, symmetry, order); };
    for (int line = 0; line < order; ++line) {
      join(place_of_row(line), line_through(moved(line, 0), moved(line, 1)));
      join(place_of_column(line), line_through(moved(0, line), moved(1, line)));
      for (int column = 0; column < order; ++column)
        join(place_of({line, column}), place_of(moved(line, column)));
    }
  }
  close_and_renumber({place_of(empty), place_of_row(empty.row), place_of_column(empty.column)});
}

enumerate::Board PartialSquare::open_cells() const {
  enumerate::Board board(order_);
  for (int row = 0; row < order_; ++row) {
    for (int column = 0; column < order_; ++column) {
      if (!is_open(place_of({row, column}))) board.open[row] &= ~only(column);
    }
  }
  return board;
}

enumerate::Board PartialSquare::open_cells_with_whole_orbits() const {
  enumerate::Board board = open_cells();
  if (!group_.contains(Symmetry::transpose)) return board;
  for (int line = 0; line < order_; ++line) board.open[line] &= ~only(line);
  return board;
}

Square PartialSquare::orbits_of_cells() const {
  Square orbits(order_);
  for (int row = 0; row < order_; ++row) {
    for (int column = 0; column < order_; ++column)
      orbits[{row, column}] = least_[place_of({row, column})] + 1;
  }
  return orbits;
}

enumerate::LineSet PartialSquare::missable_rows() const {
  enumerate::LineSet rows = only(empty_.row);
  for (int row = 0; row < order_; ++row) {
    const int place = place_of_row(row);
    if (is_open(place) && least_[place] == place) rows |= only(row);
  }
  return rows;
}

bool PartialSquare::fits(const Array& array) const {
  const bool transposing = group_.contains(Symmetry::transpose);
  const bool is_own_image = transposing && image(array, Symmetry::transpose) == array;
  std::bitset<kMaxSearchOrder*(kMaxSearchOrder + 2)> taken;
  for (const int place : places_of(array)) {
    if (!is_open(place)) return false;
    if (is_own_image) continue;
    // The array would share a place with one of its images.
    const bool on_diagonal = place < place_of_row(0) && place / order_ == place % order_;
    if (taken[item_[place]] || (transposing && on_diagonal)) return false;
    taken[item_[place]] = true;
  }
  return true;
}

bool PartialSquare::misses_a_line_of_the_empty_cell(const Array& array) const {
  const Cell crossing = crossing_of_missed_lines(array);
  return crossing.row == empty_.row || crossing.column == empty_.column;
}

void PartialSquare::add(const Array& array) {
  COSTAS_ENSURE(fits(array));
  for (Array& member : orbit(array, group_)) arrays_.push_back(std::move(member));
  close_and_renumber(places_of(array));
}

Items PartialSquare::all_items() const {
  COSTAS_ENSURE(items_left_ <= kMostItems);
  Items items{};
  for (int item = 0; item < items_left_; ++item) items.insert(item);
  return items;
}

Items PartialSquare::items_of(const Array& array) const {
  Items items{};
  for (const int place : places_of(array)) {
    COSTAS_ENSURE(is_open(place) && item_[place] < kMostItems);
    items.insert(item_[place]);
  }
  return items;
}

std::vector<int> PartialSquare::places_of(const Array& array) const {
  std::vector<int> places;
  places.reserve(order_ + 1);
  for (int row = 0; row < order_; ++row) {
    if (array[row] != Array::kNoDot) places.push_back(place_of({row, array[row]}));
  }
  const Cell crossing = crossing_of_missed_lines(array);
  if (crossing.row != empty_.row) places.push_back(place_of_row(crossing.row));
  if (crossing.column != empty_.column) places.push_back(place_of_column(crossing.column));
  return places;
}

void PartialSquare::close_and_renumber(const std::vector<int>& places) {
  for (const int place : places) item_[least_[place]] = kNoItem;
  items_left_ = 0;
  for (int place = 0; place < std::ssize(item_); ++place) {
    if (least_[place] != place) {
      item_[place] = item_[least_[place]];
    } else if (is_open(place)) {
      item_[place] = items_left_++;
    }
  }
}

}  // namespace costas::rounds
