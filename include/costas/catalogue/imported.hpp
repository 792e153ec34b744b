// The user's own catalogue: a folder with one text file of class representatives for each order.
#pragma once

#include <filesystem>
#include <optional>

#include "costas/catalogue/catalogue.hpp"

namespace costas {

/// $COSTAS_CATALOGUE, else costas/catalogue in the XDG data folder. Nothing if not even $HOME is set.
[[nodiscard]] std::optional<std::filesystem::path> import_folder();

/// What has been imported for the order, which may be incomplete. Throws StorageError if it is damaged.
[[nodiscard]] std::optional<Catalogue> find_imported(int order);

struct Imported {
  /// The arrays that were there and the new ones together.
  Catalogue catalogue;
  std::size_t added = 0;
  std::filesystem::path file;
};

/// Adds the arrays to those of their order. The file is replaced whole or not at all, and imports that run at
/// the same time take turns. Throws StorageError.
Imported import_arrays(const Catalogue& arrivals);

}  // namespace costas
