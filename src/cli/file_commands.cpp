#include "file_commands.hpp"

#include <fmt/format.h>

#include "costas/formats/read.hpp"

namespace costas::cli {

std::vector<Command> file_commands() {
  return {arrays_command(), import_command(), construct_command(), verify_command(),
          export_command(), manual_command(), completion_command()};
}

std::vector<Command> all_commands() {
  std::vector<Command> commands = run_commands();
  for (Command& command : file_commands()) commands.push_back(std::move(command));
  return commands;
}

Option order_option() { return {"--order", "N", "Read the file as of this order, and refuse any other"}; }

std::optional<int> given_order(const Arguments& arguments) {
  if (!arguments.has("--order")) return std::nullopt;
  return arguments.integer("--order", 1, kMaxOrder);
}

void print_notes(const std::string& file, const std::vector<std::string>& notes) {
  for (const std::string& note : notes) fmt::print(stderr, "{}: {}\n", file, note);
}

}  // namespace costas::cli
