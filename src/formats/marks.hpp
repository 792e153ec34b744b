// The marks with which programs number the rows and columns that they print.
#pragma once

#include <optional>
#include <span>

#include "pieces.hpp"

namespace costas {

/// The columns that a line names, if that is all that it does: MATLAB's and Octave's "Columns 4 through 6",
/// R's "[,4] [,5] [,6]", or numbered names such as "V4 V5 V6".
[[nodiscard]] std::optional<ColumnRange> columns_named_by(std::span<const Piece> line);

/// Whether the line has numbered names that are out of order, such as "c3 c1 c2".
[[nodiscard]] bool names_columns_out_of_order(std::span<const Piece> line);

/// Whether the line is one of R's titles "[[2]]" and ", , 2", for a member of a list or a layer of an array.
[[nodiscard]] bool is_title_of_r(Token first, Tokenizer tokens);

struct MatrixSize {
  int rows = 0;
  int columns = 0;
};

/// The size that MiniZinc's "array2d(1..4, 1..4," gives to the flat list after it.
[[nodiscard]] std::optional<MatrixSize> size_declared_by(const Piece& stretch);

}  // namespace costas
