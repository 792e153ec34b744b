// One reader for every file of arrays or squares. docs/files.md lists the layouts that it takes.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "costas/core/array.hpp"

namespace costas {

/// No file or construction goes beyond this order, which is the last in Beard's database.
inline constexpr int kMaxOrder = 1030;

struct Source {
  /// As the user gave it, for messages.
  std::string name;
  std::string text;

  /// The name without its folders.
  [[nodiscard]] std::string short_name() const { return name.substr(name.rfind('/') + 1); }
};

/// "-" is standard input. Throws InputError.
[[nodiscard]] Source read_source(const std::string& path);

struct ArrayHints {
  /// If given, an array of another order is an error.
  std::optional<int> order;
  bool near = false;
};

struct ArrayList {
  std::vector<Array> arrays;
  /// The line of each array, from 1.
  std::vector<int> lines;
  std::vector<std::string> notes;
};

[[nodiscard]] ArrayList read_arrays(const Source& source, const ArrayHints& hints = {});
/// Throws an InputError that names the line of the first array that is not a (near) Costas array.
void require_valid(const ArrayList& list, const Source& source, bool near);

}  // namespace costas
