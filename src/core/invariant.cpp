#include "invariant.hpp"

#include <filesystem>
#include <string>

#include "costas/core/errors.hpp"

namespace costas {

void report_broken_invariant(const char* condition, const char* file, int line) {
  throw CheckError("the program has a fault, so it reports no result: '" + std::string(condition) +
                   "' does not hold at line " + std::to_string(line) + " of " +
                   std::filesystem::path(file).filename().string());
}

}  // namespace costas
