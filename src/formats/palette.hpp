// One colour for each symbol, the same on a terminal and in a picture.
#pragma once

namespace costas {

struct Rgb {
  int red = 0;
  int green = 0;
  int blue = 0;
};

/// The background for the symbol of this rank from 0. Black type is legible on every one, in grey too.
[[nodiscard]] Rgb tint(int rank);

}  // namespace costas
