#include "published.hpp"

#include "costas/core/errors.hpp"

namespace costas::cli {

namespace fs = std::filesystem;

fs::path published_results_folder() {
  const fs::path program_folder = fs::read_symlink("/proc/self/exe").parent_path();
  // CMake gives both places relative to the program, so that the program holds no absolute path.
  const fs::path in_build = program_folder / COSTAS_RESULTS_IN_BUILD;
  const fs::path installed = (program_folder / COSTAS_RESULTS_INSTALLED).lexically_normal();
  for (const fs::path& folder : {in_build, installed}) {
    std::error_code unreadable;
    if (fs::exists(folder / "table.json", unreadable)) return folder;
  }
  throw StorageError("the published results are not in " + installed.string() +
                     "; install with `cmake --install`, and move an installation only as a whole");
}

}  // namespace costas::cli
