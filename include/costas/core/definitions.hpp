// The definitions of the paper, written plainly. Every result is checked against them, so they share
// nothing with the searches.
#pragma once

#include <optional>
#include <string>

#include "costas/core/array.hpp"
#include "costas/core/square.hpp"

namespace costas {

/// Why a definition fails, naming cells from 1; nothing if it holds.
using Fault = std::optional<std::string>;

/// One dot in each row and column, and no vector between two dots occurs twice.
[[nodiscard]] Fault costas_fault(const Array& array);
/// The same with exactly one empty row and column. The order is at least 2.
[[nodiscard]] Fault near_costas_fault(const Array& array);
/// All of one order, and no cell in two of them. Says nothing about the arrays themselves.
[[nodiscard]] Fault overlap_fault(const Packing& packing);
/// Full, with as many symbols as rows, and none twice in a row or column.
[[nodiscard]] Fault latin_fault(const Square& square);
/// Latin, and no ordered pair of symbols occurs twice at the same distance within rows.
[[nodiscard]] Fault vatican_fault(const Square& square);

[[nodiscard]] inline bool is_costas(const Array& array) { return !costas_fault(array); }
[[nodiscard]] inline bool is_near_costas(const Array& array) { return !near_costas_fault(array); }
[[nodiscard]] inline bool is_vatican(const Square& square) { return !vatican_fault(square); }
[[nodiscard]] bool disjoint(const Array& first, const Array& second);

/// "(row, column)", counted from 1.
[[nodiscard]] std::string to_string(Cell cell);

}  // namespace costas
