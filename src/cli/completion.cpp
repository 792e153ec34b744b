// Completion for bash, made from the tables of the commands. It needs no package.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "file_commands.hpp"

namespace costas::cli {
namespace {

// When this offers nothing, bash falls back on file names.
constexpr const char* kScript = R"(# shellcheck shell=bash
_costas() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} choices=
  if ((COMP_CWORD == 1)); then
    choices='{} --help --version'
  elif [[ $word == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{}    esac
  else
    case "${{COMP_WORDS[1]}} $previous" in
{}    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}}
complete -o default -F _costas costas
)";

std::string with_spaces(std::string list) {
  std::erase(list, ' ');
  std::ranges::replace(list, ',', ' ');
  return list;
}

/// A help text names the values that it allows by ending in "One of a, b, c".
std::string choices_in(std::string_view help) {
  const std::size_t start = help.find("ne of ");
  if (start == std::string_view::npos) return "";
  const std::string_view list = help.substr(start + std::string_view("ne of ").size());
  const bool plain = list.find_first_not_of("abcdefghijklmnopqrstuvwxyz-, ") == std::string_view::npos;
  return plain && list.find(',') != std::string_view::npos ? with_spaces(std::string(list)) : "";
}

ExitCode run_completion(const Arguments&) {
  std::vector<std::string> names;
  std::string options;
  std::string values;
  for (const Command& command : all_commands()) {
    const auto offer = [&](const std::string& previous, std::string_view help) {
      const std::string choices = choices_in(help);
      if (!choices.empty())
        values += fmt::format("      '{} {}') choices='{}' ;;\n", command.name, previous, choices);
    };
    if (!command.operands.empty()) offer(command.name, command.operands.front().help);
    std::string flags;
    for (const Option& option : command.options) {
      flags += with_spaces(option.names) + ' ';
      offer(option.names, option.help);
    }
    names.push_back(command.name);
    options += fmt::format("      {}) choices='{}--target --help' ;;\n", command.name, flags);
  }
  fmt::print(kScript, fmt::join(names, " "), options, values);
  return ExitCode::done;
}

}  // namespace

Command completion_command() {
  return {.name = "completion",
          .summary = "Print a script that completes commands and options in bash",
          .operands = {},
          .options = {},
          .examples = {{"completion >> ~/.bash_completion", "for an installation that bash does not find"}},
          .run = run_completion};
}

}  // namespace costas::cli
