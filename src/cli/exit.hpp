// How the process ends, as a job script sees it.
#pragma once

#include "command.hpp"

namespace costas::cli {

/// A launcher that has lost a rank may give any exit code, or never end. So a job script can name a file in
/// which the first rank leaves its own. The script copes if that cannot be written.
void leave_exit_code_for_script(ExitCode code);

/// Ends the process while other threads may still be at work, so no object is destroyed.
[[noreturn]] void exit_at_once(ExitCode code);

}  // namespace costas::cli
