#include "command.hpp"

namespace costas::cli {

std::vector<Command> run_commands() { return {}; }

}  // namespace costas::cli
