#include "durations.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <optional>
#include <vector>

#include "costas/core/errors.hpp"

namespace costas::cli {
namespace {

constexpr double kMinute = 60;
constexpr double kHour = 60 * kMinute;
constexpr double kDay = 24 * kHour;
/// Ten years, which a clock in nanoseconds can still add to the present.
constexpr double kLongest = 3650 * kDay;

std::optional<double> plain_number(std::string_view text) {
  if (text.find_first_not_of("0123456789.") != std::string_view::npos) return std::nullopt;
  double number = 0;
  const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || rest != text.data() + text.size()) return std::nullopt;
  return number;
}

std::optional<double> with_unit(std::string_view text) {
  const std::size_t unit = text.empty() ? std::string_view::npos : std::string_view("smhd").find(text.back());
  if (unit == std::string_view::npos) return plain_number(text);
  const std::optional<double> number = plain_number(text.substr(0, text.size() - 1));
  return number ? std::optional(*number * std::array{1.0, kMinute, kHour, kDay}[unit]) : std::nullopt;
}

std::optional<double> slurm_time(std::string_view text) {
  std::vector<double> fields;
  const std::size_t first_mark = text.find_first_of("-:");
  const bool has_days = text[first_mark] == '-';
  for (std::size_t end = first_mark;; end = text.find(':')) {
    const std::optional<double> field = plain_number(text.substr(0, end));
    if (!field) return std::nullopt;
    fields.push_back(*field);
    if (end == std::string_view::npos) break;
    text.remove_prefix(end + 1);
  }
  // With days the fields count from the left, and without them from the right.
  constexpr std::array kUnits = {kDay, kHour, kMinute, 1.0};
  if (fields.size() > kUnits.size() - (has_days ? 0 : 1)) return std::nullopt;
  std::size_t unit = has_days ? 0 : kUnits.size() - fields.size();
  double seconds = 0;
  for (const double field : fields) seconds += field * kUnits[unit++];
  return seconds;
}

std::string three_digits(double number) {
  return number < 100 || number >= 1e9 ? fmt::format("{:.3g}", number) : fmt::format("{:.0f}", number);
}

}  // namespace

double parse_duration(std::string_view text, std::string_view option) {
  const bool from_slurm = text.find_first_of("-:") != std::string_view::npos;
  const std::optional<double> seconds = from_slurm ? slurm_time(text) : with_unit(text);
  if (seconds && *seconds > 0 && *seconds <= kLongest) return *seconds;
  throw InputError(fmt::format("{} must be a positive time such as 90, 90s, 15m, 2h or 1-12:00:00, not '{}'",
                               option, text));
}

std::string duration_text(double seconds) {
  if (seconds < 2 * kMinute) return three_digits(seconds) + " s";
  if (seconds < 2 * kHour) return three_digits(seconds / kMinute) + " min";
  if (seconds < 3 * kDay) return three_digits(seconds / kHour) + " h";
  return three_digits(seconds / kDay) + " days";
}

std::string cpu_time_text(double seconds) {
  if (seconds < 1) return fmt::format("{:.3f} CPU-seconds", seconds);
  return seconds < kHour ? three_digits(seconds) + " CPU-seconds"
                         : three_digits(seconds / kHour) + " core-hours";
}

}  // namespace costas::cli
