// Lengths of time, as people write them.
#pragma once

#include <string>
#include <string_view>

namespace costas::cli {

/// Seconds, from "90", "90s", "15m", "2h", "1.5d", or SLURM's "MM:SS", "HH:MM:SS" and "D-HH[:MM[:SS]]".
/// Throws InputError, which names the option, unless it is one of these and positive.
[[nodiscard]] double parse_duration(std::string_view text, std::string_view option);

/// Such as "0.31 s", "12.5 min" or "3.2 h".
[[nodiscard]] std::string duration_text(double seconds);
/// Such as "41.2 CPU-seconds" or "5.3 core-hours".
[[nodiscard]] std::string cpu_time_text(double seconds);

}  // namespace costas::cli
