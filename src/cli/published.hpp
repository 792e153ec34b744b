// The project's published results, which are installed with the program.
#pragma once

#include <filesystem>
#include <optional>

#include "costas/core/square.hpp"

namespace costas::cli {

/// The folder with table.json, near.json, classes/, witnesses/ and near/. It is found from where the running
/// program stands, in a build folder or in an installation, which may have been moved. Throws StorageError if
/// it is not there.
[[nodiscard]] std::filesystem::path published_results_folder();

struct PublishedPackings {
  /// One greatest packing, checked against the definitions.
  Packing example;
  /// The result file with all their classes, if it is published.
  std::optional<std::filesystem::path> classes;
};

/// Throws InputError if nothing is published for the order, and StorageError if it is damaged.
[[nodiscard]] PublishedPackings published_packings(int order, bool near);

}  // namespace costas::cli
