#include "command.hpp"

namespace costas::cli {

std::vector<Command> file_commands() { return {}; }

}  // namespace costas::cli
