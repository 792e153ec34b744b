// The project's published results, which are installed with the program.
#pragma once

#include <filesystem>

namespace costas::cli {

/// The folder with table.json, near.json, classes/, witnesses/ and near/. It is found from where the running
/// program stands, in a build folder or in an installation, which may have been moved. Throws StorageError if
/// it is not there.
[[nodiscard]] std::filesystem::path published_results_folder();

}  // namespace costas::cli
