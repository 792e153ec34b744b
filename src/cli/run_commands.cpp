#include "run_commands.hpp"

namespace costas::cli {

std::vector<Command> run_commands() {
  return {enumerate_command(), squares_command(), pack_command(),  count_command(), table_command(),
          resume_command(),    status_command(),  merge_command(), audit_command()};
}

}  // namespace costas::cli
