// The part of checking a stored split that is the same for every search.
#pragma once

#include <string>

#include "costas/core/errors.hpp"
#include "costas/search/search.hpp"

namespace costas {

/// Whether the split has this version and blocks that are not empty. Throws InputError if its version is
/// newer, since that has a remedy of its own.
[[nodiscard]] inline bool is_readable(const Split& split, std::uint32_t version) {
  if (split.version > version) {
    throw InputError("the split has version " + std::to_string(split.version) +
                     ", and this program reads version " + std::to_string(version) + "; upgrade it");
  }
  return split.version == version && split.units_per_block > 0;
}

}  // namespace costas
