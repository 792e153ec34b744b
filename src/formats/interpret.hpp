// From the rows and blocks of a sheet to arrays and squares.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "costas/formats/read.hpp"
#include "sheet.hpp"

namespace costas {

/// Whether the block is a grid of dots or of ones with at most one in a row: a picture of an array.
[[nodiscard]] bool is_picture(const Block& block);
/// Turns a picture into the one row that it stands for, and takes labels and padding off the rows of any
/// other.
void prepare_as_arrays(Block& block, Sheet& sheet, bool near);

/// How the rows of a file count their columns. One file has one way.
struct Numbering {
  enum class Zero { absent, first_column, empty_row };
  Zero zero = Zero::absent;

  [[nodiscard]] static Numbering of(std::span<const Block* const> blocks, const Sheet& sheet, bool near);
  [[nodiscard]] Array to_array(const Row& row, const Sheet& sheet) const;
  [[nodiscard]] std::string_view description() const;
};

/// Refuses a row that a stray word may have cut short, unless other rows or the order vouch for its width.
void check_strays(std::span<const Block* const> blocks, const Sheet& sheet, std::optional<int> order);

/// The block, which has as many rows as each row has entries, as a square.
[[nodiscard]] Item to_square(const Block& block, Sheet& sheet, Expect expect);

/// The fault of an array. If the array has several empty rows, that is said in its place: the row of the file
/// was no permutation at all.
[[nodiscard]] Fault with_plain_cause(const Array& array, Fault fault);

/// For a sheet with no rows. Throws unless the file says in words that there are no arrays.
void require_statement_of_none(Sheet& sheet);

}  // namespace costas
