#include <fmt/format.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <iostream>

#include "command.hpp"
#include "costas/core/errors.hpp"
#include "costas/search/target.hpp"
#include "parser.hpp"

namespace costas::cli {
namespace {

std::vector<Command> all_commands() {
  std::vector<Command> commands = run_commands();
  for (Command& command : file_commands()) commands.push_back(std::move(command));
  return commands;
}

void choose_target(const Arguments& arguments) {
  const char* const variable = std::getenv("COSTAS_TARGET");
  const std::string target = arguments.text_or("--target", variable != nullptr ? variable : "");
  if (!target.empty()) select_target(target);
}

/// A result cut short by a full disk must not pass for a whole one.
void finish_output() {
  if (!std::cout.flush() || std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    throw StorageError("cannot write to standard output");
  }
}

ExitCode run(int argc, const char* const* argv) {
  const std::vector<Command> commands = all_commands();
  const Invocation invocation = parse(commands, argc, argv);
  ExitCode code = ExitCode::done;
  if (invocation.command == nullptr) {
    fmt::print("{}", invocation.reply);
  } else {
    choose_target(invocation.arguments);
    code = invocation.command->run(invocation.arguments);
  }
  finish_output();
  return code;
}

ExitCode fail(ExitCode code, const char* message) {
  std::fprintf(stderr, "costas: %s\n", message);
  return code;
}

ExitCode run_and_report(int argc, const char* const* argv) {
  try {
    return run(argc, argv);
  } catch (const InputError& error) {
    return fail(ExitCode::bad_input, error.what());
  } catch (const StorageError& error) {
    return fail(ExitCode::storage_failed, error.what());
  } catch (const std::system_error& error) {
    return fail(ExitCode::storage_failed, error.what());
  } catch (const std::bad_alloc&) {
    return fail(ExitCode::check_failed, "out of memory");
  } catch (const std::exception& error) {
    return fail(ExitCode::check_failed, error.what());
  }
}

}  // namespace
}  // namespace costas::cli

int main(int argc, char** argv) { return static_cast<int>(costas::cli::run_and_report(argc, argv)); }
