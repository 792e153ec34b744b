#include "parser.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "costas/core/errors.hpp"
#include "costas/search/target.hpp"
#include "suggestions.hpp"

namespace costas::cli {
namespace {

constexpr const char* kOverview = R"(Examples:
  costas squares 12               classify the Costas latin squares of order 12
  costas pack 9                   find D(9), the most disjoint Costas arrays of order 9
  mpirun -n 64 costas pack 17     the same program on many ranks
  costas COMMAND --help           a command's options and examples

Exit codes: 0 done; 1 a check said no; 2 bad usage or input; 70 a fault in the
program; 71 out of memory; 74 storage failed or is damaged; 75 stopped early, and
can be resumed.)";

std::string examples_of(const Command& command) {
  std::string text = "Examples:";
  for (const auto& [arguments, meaning] : command.examples) {
    text += fmt::format("\n  costas {}\n      {}", arguments, meaning);
  }
  return text;
}

void declare(CLI::App& app, const Option& option) {
  if (option.value.empty()) {
    app.add_flag(option.names)->description(option.help)->disable_flag_override();
  } else {
    app.add_option(option.names)->description(option.help)->type_name(option.value)->take_last();
  }
}

void declare(CLI::App& app, const Operand& operand) {
  CLI::Option* const added = app.add_option(operand.name)->description(operand.help);
  added->required(operand.arity == Arity::one || operand.arity == Arity::one_or_more);
  if (operand.arity == Arity::one_or_more || operand.arity == Arity::any) {
    added->expected(1, -1)->allow_extra_args();
  }
}

void declare_target(CLI::App& app) {
  const std::string help = fmt::format("The instruction set, here one of {} (or set COSTAS_TARGET)",
                                       fmt::join(available_targets(), ", "));
  declare(app, Option{"--target", "NAME", help});
}

void collect(const CLI::App& app, Arguments& arguments) {
  for (const CLI::Option* option : app.get_options()) {
    if (option->count() > 0) arguments.set(option->get_name(), option->results());
  }
}

/// CLI11 would say only that a command is missing.
void check_command_name(const std::vector<Command>& commands, std::string_view word) {
  if (word.starts_with('-') || std::ranges::find(commands, word, &Command::name) != commands.end()) return;
  throw InputError(unknown_command_message(commands, word));
}

}  // namespace

Invocation parse(const std::vector<Command>& commands, int argc, const char* const* argv) {
  CLI::App app("Exact searches for packings of Costas arrays, on a laptop or a cluster.", "costas");
  app.set_version_flag("--version", "costas " COSTAS_VERSION);
  app.require_subcommand(0, 1);
  declare_target(app);
  for (const Command& command : commands) {
    CLI::App& parser = *app.add_subcommand(command.name, command.summary);
    for (const Operand& operand : command.operands) declare(parser, operand);
    for (const Option& option : command.options) declare(parser, option);
    declare_target(parser);
    parser.footer(examples_of(command));
  }
  app.footer(kOverview);

  if (argc > 1) check_command_name(commands, argv[1]);
  Invocation invocation;
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    invocation.reply = app.help();
    return invocation;
  } catch (const CLI::CallForVersion& version) {
    invocation.reply = std::string(version.what()) + "\n";
    return invocation;
  } catch (const CLI::ParseError& error) {
    const std::optional<std::string> advice = unknown_option_message(commands, {argv + 1, argv + argc});
    throw InputError(advice.value_or(fmt::format("{}; see --help", error.what())));
  }
  if (app.get_subcommands().empty()) throw InputError("a command is required; 'costas --help' lists them");

  const CLI::App& chosen = *app.get_subcommands().front();
  invocation.command = &*std::ranges::find(commands, chosen.get_name(), &Command::name);
  collect(app, invocation.arguments);
  collect(chosen, invocation.arguments);
  return invocation;
}

}  // namespace costas::cli
