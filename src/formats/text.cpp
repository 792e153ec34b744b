#include "costas/formats/text.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "palette.hpp"

namespace costas {
namespace {

std::string_view variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

/// The nearest colour in the 6 x 6 x 6 cube of 256-colour terminals, whose levels are 0, 95, 135, ..., 255.
int terminal_colour(Rgb colour) {
  const auto level = [](int byte) { return byte < 48 ? 0 : std::max(1, (byte - 35) / 40); };
  return 16 + 36 * level(colour.red) + 6 * level(colour.green) + level(colour.blue);
}

void append_padded(std::string& text, int symbol, std::size_t width) {
  const std::string digits = symbol == Square::kEmpty ? "." : std::to_string(symbol);
  text.append(width - std::min(width, digits.size()), ' ').append(digits);
}

}  // namespace

Colour colour_for(std::FILE* stream) {
  const bool wanted = variable("NO_COLOR").empty() && variable("TERM") != "dumb";
  return wanted && ::isatty(::fileno(stream)) != 0 ? Colour::on : Colour::off;
}

std::string to_text(const Array& array) {
  std::string text;
  for (int row = 0; row < array.order(); ++row) {
    if (row > 0) text += ' ';
    append_padded(text, array[row] + 1, 0);
  }
  return text;
}

std::string to_text(const Square& square, Colour colour) {
  const std::vector<int> symbols = square.symbols();
  const std::size_t width = symbols.empty() ? 1 : std::to_string(symbols.back()).size();
  std::string text;
  for (int row = 0; row < square.order(); ++row) {
    for (int column = 0; column < square.order(); ++column) {
      const int symbol = square[{row, column}];
      const bool painted = colour == Colour::on && symbol != Square::kEmpty;
      if (painted) {
        const int rank = static_cast<int>(std::ranges::lower_bound(symbols, symbol) - symbols.begin());
        text += fmt::format("\033[38;5;16;48;5;{}m", terminal_colour(tint(rank)));
      }
      if (column > 0 || colour == Colour::on) text += ' ';
      append_padded(text, symbol, width);
      if (colour == Colour::on) text += ' ';
      if (painted) text += "\033[0m";
    }
    text += '\n';
  }
  return text;
}

std::string to_text(const Packing& packing, Colour colour) { return to_text(superimpose(packing), colour); }

}  // namespace costas
