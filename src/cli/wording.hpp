// Small pieces of the sentences and tables that reports are made of.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "costas/core/wide.hpp"

namespace costas::cli {

/// Such as "1 class" or "2 classes".
[[nodiscard]] std::string counted(Wide count, std::string_view one, std::string_view plural_ending = "s");
/// Rounded down, so that unfinished work never shows as 100%.
[[nodiscard]] std::string percent(double fraction);

enum class Alignment : std::uint8_t { left, right };
/// A line for each row, with its cells in columns.
[[nodiscard]] std::string in_columns(const std::vector<std::vector<std::string>>& rows, Alignment alignment);

}  // namespace costas::cli
