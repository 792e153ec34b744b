// A command is a table of what it accepts, and a function of what it was given.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace costas::cli {

enum class ExitCode : int {
  done = 0,
  check_failed = 1,
  bad_input = 2,
  internal_error = 70,
  out_of_memory = 71,
  storage_failed = 74,
  stopped_early = 75,
};

enum class Arity : std::uint8_t { one, optional, one_or_more, any };

/// A positional argument, with a name in capitals such as "FILE".
struct Operand {
  std::string name;
  std::string help;
  Arity arity = Arity::one;
};

struct Option {
  /// Such as "--run", or "-o,--output". Arguments knows an option by its last name.
  std::string names;
  /// What the help calls its value, such as "DIR"; empty for a flag.
  std::string value;
  std::string help;
};

struct Example {
  /// What follows the program's name.
  std::string arguments;
  std::string meaning;
};

/// What the user gave, by the names of operands and options. Bad values throw InputError.
class Arguments {
 public:
  void set(std::string name, std::vector<std::string> values);

  [[nodiscard]] bool has(std::string_view name) const;
  /// Throws if it was not given.
  [[nodiscard]] const std::string& text(std::string_view name) const;
  [[nodiscard]] std::string text_or(std::string_view name, std::string_view fallback) const;
  /// Empty if it was not given.
  [[nodiscard]] std::vector<std::string> texts(std::string_view name) const;
  [[nodiscard]] int integer(std::string_view name, int least, int most) const;
  /// One of the choices; the first if it was not given.
  [[nodiscard]] std::string choice(std::string_view name, const std::vector<std::string>& choices) const;
  /// Throws if both were given.
  void exclude(std::string_view first, std::string_view second) const;

 private:
  std::map<std::string, std::vector<std::string>, std::less<>> values_;
};

/// `what` names the number in the message, as in "the order".
[[nodiscard]] int parse_integer(std::string_view text, std::string_view what, int least, int most);

struct Command {
  std::string name;
  std::string summary;
  std::vector<Operand> operands;
  std::vector<Option> options;
  std::vector<Example> examples;
  /// May throw the errors of core/errors.hpp. Under a launcher only the first rank calls it.
  ExitCode (*run)(const Arguments&) = nullptr;
  /// Whether the other ranks search for it. If not, they exit at once.
  bool uses_ranks = false;
};

/// The commands that search, or look after runs.
[[nodiscard]] std::vector<Command> run_commands();
/// The commands that read, make and write arrays and squares.
[[nodiscard]] std::vector<Command> file_commands();

}  // namespace costas::cli
