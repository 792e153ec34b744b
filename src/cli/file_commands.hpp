// The commands that read, make and write arrays and squares, and the little that they all share.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "command.hpp"

namespace costas::cli {

[[nodiscard]] Command arrays_command();
[[nodiscard]] Command import_command();
[[nodiscard]] Command construct_command();
[[nodiscard]] Command verify_command();
[[nodiscard]] Command export_command();
[[nodiscard]] Command manual_command();
[[nodiscard]] Command completion_command();

/// Every command, for the parser and for the pages that are made from their tables.
[[nodiscard]] std::vector<Command> all_commands();

/// --order, for the commands that read a user's file, and its value if it was given.
[[nodiscard]] Option order_option();
[[nodiscard]] std::optional<int> given_order(const Arguments& arguments);

/// Tells the user, on standard error, what the reader made of a file.
void print_notes(const std::string& file, const std::vector<std::string>& notes);

}  // namespace costas::cli
