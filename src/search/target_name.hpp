// Our names for Highway's targets.
#pragma once

#include <cstdint>
#include <string_view>

namespace costas {

/// The name, as in available_targets(), of the HWY_TARGET for which a kernel was compiled.
[[nodiscard]] std::string_view name_of_target(std::int64_t highway_target);

}  // namespace costas
