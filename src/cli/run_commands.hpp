// The commands that search, or look after runs: one file each.
#pragma once

#include "command.hpp"

namespace costas::cli {

[[nodiscard]] Command enumerate_command();
[[nodiscard]] Command squares_command();
[[nodiscard]] Command pack_command();
[[nodiscard]] Command count_command();
[[nodiscard]] Command table_command();
[[nodiscard]] Command resume_command();
[[nodiscard]] Command status_command();
[[nodiscard]] Command merge_command();
[[nodiscard]] Command audit_command();

}  // namespace costas::cli
