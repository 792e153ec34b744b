#include "exit.hpp"

#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "costas/cluster/launch.hpp"

namespace costas::cli {

void leave_exit_code_for_script(ExitCode code) {
  const char* const file = std::getenv("COSTAS_EXIT_FILE");
  if (file != nullptr && is_first_rank()) std::ofstream(file) << static_cast<int>(code) << '\n';
}

void exit_at_once(ExitCode code) {
  leave_exit_code_for_script(code);
  std::fflush(nullptr);
  std::_Exit(static_cast<int>(code));
}

}  // namespace costas::cli
