// What the user may have meant by a command or an option that does not exist.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "command.hpp"

namespace costas::cli {

/// Names the nearest command, if one is near.
[[nodiscard]] std::string unknown_command_message(const std::vector<Command>& commands,
                                                  std::string_view word);

/// For the first long option on the command line that its command lacks, if there is one: names the commands
/// that have it, or else the nearest option. `words` are those after the program's name.
[[nodiscard]] std::optional<std::string> unknown_option_message(const std::vector<Command>& commands,
                                                                const std::vector<std::string_view>& words);

}  // namespace costas::cli
