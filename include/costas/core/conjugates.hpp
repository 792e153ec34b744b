// The other faces of a Costas latin square: its conjugates, and the Vatican squares among its images.
#pragma once

#include <optional>
#include <vector>

#include "costas/core/square.hpp"

namespace costas {

/// Swaps the roles of rows and symbols, which count by rank. This takes a Costas latin square to a row-Costas
/// one, and back. Throws InputError unless the square is latin.
[[nodiscard]] Square row_conjugate(const Square& square);
/// The same for columns and symbols.
[[nodiscard]] Square column_conjugate(const Square& square);

/// One square for each class of Vatican squares, under the group that keeps rows as rows, among the images of
/// this Costas latin square: none, one or two. The first column of each reads 1, 2, ..., n.
[[nodiscard]] std::vector<Square> vatican_classes(const Packing& latin_square);
/// The packing as a square whose symbols follow the first column. Each array has a dot in that column.
[[nodiscard]] Square numbered_by_first_column(Packing packing);

/// If each column of the latin square is the first one moved up cyclically: by how many rows.
[[nodiscard]] std::optional<std::vector<int>> column_translates(const Square& square);

}  // namespace costas
