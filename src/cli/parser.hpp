// From the command line to a command and its arguments.
#pragma once

#include <string>
#include <vector>

#include "command.hpp"

namespace costas::cli {

struct Invocation {
  /// Null if the user asked only for `reply`: the help or the version.
  const Command* command = nullptr;
  Arguments arguments;
  std::string reply;
};

/// Every command also accepts --target. Throws InputError on bad usage.
[[nodiscard]] Invocation parse(const std::vector<Command>& commands, int argc, const char* const* argv);

}  // namespace costas::cli
