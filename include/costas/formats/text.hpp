// The project's own text: an array is a line, and a square or packing is a block of rows.
#pragma once

#include <cstdio>
#include <string>

#include "costas/core/array.hpp"
#include "costas/core/square.hpp"

namespace costas {

enum class Colour : bool { off, on };

/// On if the stream is a terminal, unless NO_COLOR is set or TERM is "dumb".
[[nodiscard]] Colour colour_for(std::FILE* stream);

/// The columns from 1, with "." for an empty row. No newline.
[[nodiscard]] std::string to_text(const Array& array);
/// A line for each row, with "." for an empty cell.
[[nodiscard]] std::string to_text(const Square& square, Colour colour = Colour::off);
/// As one square, in which array i has the symbol i + 1.
[[nodiscard]] std::string to_text(const Packing& packing, Colour colour = Colour::off);

}  // namespace costas
