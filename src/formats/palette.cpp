// Hues step round the circle by the golden angle, so that any number of them stay apart. Brightness cycles
// through four levels on its own, so that neighbouring symbols still differ when printed in grey.
#include "palette.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace costas {

Rgb tint(int rank) {
  constexpr double kGoldenAngle = 2 * std::numbers::pi * (2 - std::numbers::phi);
  constexpr std::array<double, 4> kLuma = {0.88, 0.72, 0.80, 0.65};
  constexpr double kChroma = 0.17;
  const double luma = kLuma[rank % kLuma.size()];
  const double blueness = kChroma * std::cos(rank * kGoldenAngle + 2.6);
  const double redness = kChroma * std::sin(rank * kGoldenAngle + 2.6);
  const auto byte = [](double level) {
    return static_cast<int>(std::lround(255 * std::clamp(level, 0., 1.)));
  };
  // YCbCr to RGB, by ITU-R BT.601.
  return {byte(luma + 1.402 * redness), byte(luma - 0.344 * blueness - 0.714 * redness),
          byte(luma + 1.772 * blueness)};
}

}  // namespace costas
