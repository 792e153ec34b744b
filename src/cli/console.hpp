// Messages and progress, on standard error: a bar on a terminal, and a dated line now and then in a log.
#pragma once

#include <filesystem>
#include <string>

#include "costas/cluster/run.hpp"

namespace costas::cli {

void tell(const std::string& message);
void show_progress(const Job& job, const Progress& progress);
/// Takes the bar off the terminal, before anything else is printed.
void clear_progress();

/// The path as one word of a shell command.
[[nodiscard]] std::string shell_word(const std::filesystem::path& path);

}  // namespace costas::cli
