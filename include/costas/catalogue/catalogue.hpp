// Where the arrays of an order come from, and whether they are all there.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "costas/core/array.hpp"

namespace costas {

struct ArrayCount {
  std::size_t arrays = 0;
  std::size_t classes = 0;
  friend bool operator==(const ArrayCount&, const ArrayCount&) = default;
};

/// Exhaustive searches have counted the Costas arrays of orders 1 to this.
inline constexpr int kLastCountedOrder = 29;

/// The number of Costas arrays of the order and of their classes, if anyone has counted them.
[[nodiscard]] std::optional<ArrayCount> published_count(int order);
/// The number of near Costas arrays, which is published for orders 2 to 8.
[[nodiscard]] std::optional<std::size_t> published_near_count(int order);

struct Catalogue {
  int order = 0;
  /// Checked against the definitions, sorted, distinct and closed under the dihedral group.
  std::vector<Array> arrays;
  /// Whether they reach the published count. Only then may a total or an upper bound rest on them.
  bool complete = false;
  /// For people and for provenance. It holds no folder names, so it is the same on every machine.
  std::string source;
  /// What the reader of a file made of it, a line each, for the user to see.
  std::vector<std::string> notes;

  [[nodiscard]] std::size_t classes() const;
  /// Depends on the arrays alone. Run folders store it, so it never changes.
  [[nodiscard]] std::uint64_t hash() const;
};

/// The hash of Catalogue::hash, for any list: FNV-1a over each array's order and its columns from 1 (0 for an
/// empty row), as 16-bit little-endian numbers.
[[nodiscard]] std::uint64_t hash_of(std::span<const Array> arrays);

/// Checks the arrays, adds their images and compares the count with the published one. Throws InputError if
/// one is not a Costas array of the order.
[[nodiscard]] Catalogue make_catalogue(int order, std::span<const Array> arrays, std::string source);
/// The same for near Costas arrays.
[[nodiscard]] Catalogue make_near_catalogue(int order, std::span<const Array> arrays, std::string source);

/// The complete catalogue: the one built into the library, else the one that the user imported, else what
/// the constructions give if that is all. Nothing if there is none.
[[nodiscard]] std::optional<Catalogue> find_catalogue(int order);
/// Like find_catalogue, but throws an InputError that says how to obtain the arrays. With `allow_partial` it
/// settles for what has been imported or can be constructed.
[[nodiscard]] Catalogue load_catalogue(int order, bool allow_partial = false);

/// From a file in any layout that formats/read.hpp knows; "-" is standard input. Throws InputError if an
/// array is bad or of another order, or if the list cannot be shown complete and `allow_partial` is not
/// given.
[[nodiscard]] Catalogue load_catalogue_file(const std::string& path, int order, bool allow_partial);
/// The same for near Costas arrays.
[[nodiscard]] Catalogue load_near_catalogue_file(const std::string& path, int order, bool allow_partial);

}  // namespace costas
