// The kinds of square that the paper defines, each as a plain test of a grid of symbols.
#pragma once

#include <array>
#include <map>
#include <string>
#include <string_view>

#include "costas/core/definitions.hpp"

namespace costas {

enum class Kind {
  vatican,        ///< a Costas latin square that is a Vatican square too
  cls,            ///< a Costas latin square
  ncls,           ///< n + 1 near Costas arrays, and one empty cell
  strong_ncls,    ///< n near Costas arrays and one Costas array
  packing,        ///< each symbol is a Costas array
  near_packing,   ///< each symbol is a near Costas array
  row_costas,     ///< latin, and each row is a Costas permutation
  column_costas,  ///< latin, and each column is a Costas permutation
};

/// A kind comes before those that it implies.
inline constexpr std::array kKinds = {Kind::vatican,     Kind::cls,          Kind::ncls,
                                      Kind::strong_ncls, Kind::packing,      Kind::near_packing,
                                      Kind::row_costas,  Kind::column_costas};

/// As on the command line and in JSON, such as "near-packing".
[[nodiscard]] std::string_view name(Kind kind);

/// How a file spelled the symbols that are not their own numbers.
using SymbolNames = std::map<int, std::string>;

/// Why the square is not of this kind; nothing if it is.
[[nodiscard]] Fault kind_fault(Kind kind, const Square& square, const SymbolNames& names = {});

/// The kind that the square most looks like by its numbers of symbols and cells, whether or not it is one.
[[nodiscard]] Kind likely_kind(const Square& square);

}  // namespace costas
