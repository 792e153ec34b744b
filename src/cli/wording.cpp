#include "wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace costas::cli {

std::string counted(Wide count, std::string_view one, std::string_view plural_ending) {
  return fmt::format("{} {}{}", to_string(count), one, count == 1 ? "" : plural_ending);
}

std::string percent(double fraction) { return fmt::format("{:.1f}%", std::floor(1000 * fraction) / 10); }

std::string in_columns(const std::vector<std::vector<std::string>>& rows, Alignment alignment) {
  std::vector<std::size_t> widths;
  for (const std::vector<std::string>& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], row[column].size());
    }
  }
  std::string text;
  for (const std::vector<std::string>& row : rows) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column) {
      line += alignment == Alignment::left ? fmt::format("{:<{}}  ", row[column], widths[column])
                                           : fmt::format("  {:>{}}", row[column], widths[column]);
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

}  // namespace costas::cli
