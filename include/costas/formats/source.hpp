// The text of a file, whatever system saved it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace costas {

inline constexpr std::size_t kMaxFileBytes = std::size_t{256} << 20;

struct Source {
  /// As the user gave it, for messages.
  std::string name;
  /// With "\n" for every line end and a space for every kind of space.
  std::string text;
  /// Such as "UTF-16LE"; empty for bytes that needed no decoding.
  std::string encoding = {};

  /// The name without its folders.
  [[nodiscard]] std::string short_name() const { return name.substr(name.rfind('/') + 1); }
};

/// From UTF-8, UTF-16, UTF-32 or any code page that extends ASCII. Throws InputError if the bytes are no
/// text.
[[nodiscard]] Source decode_source(std::string name, std::string_view bytes);
/// "-" is standard input. Throws InputError.
[[nodiscard]] Source read_source(const std::string& path);

}  // namespace costas
