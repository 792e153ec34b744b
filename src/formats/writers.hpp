#pragma once

#include <cstdint>
#include <string_view>

#include "costas/formats/write.hpp"

namespace costas {

/// Throws StorageError if the stream has failed.
void put(std::ostream& out, std::string_view text);

[[nodiscard]] std::unique_ptr<Writer> make_latex_writer(std::ostream& out, std::uint64_t first_number);
[[nodiscard]] std::unique_ptr<Writer> make_svg_writer(std::ostream& out, std::uint64_t first_number);

/// A figure as a grid, in which the dots of an array are the symbol 1.
[[nodiscard]] Square grid_of(const Figure& figure);

}  // namespace costas
