// The constructions of section 2 of the paper. Each throws an InputError that names the failed condition if
// the field does not qualify or an element is not primitive.
#pragma once

#include <optional>
#include <string>

#include "costas/algebra/field.hpp"
#include "costas/core/array.hpp"
#include "costas/core/square.hpp"

namespace costas {

/// The dots moved to the right, and round to the left edge again.
[[nodiscard]] Array shifted(const Array& array, int columns);
/// Whether every shift of it is a Costas array.
[[nodiscard]] bool is_singly_periodic(const Array& array);
/// Shift k has the symbol k + 1. For a singly periodic array this is a Costas latin square.
[[nodiscard]] Square square_of_shifts(const Array& array);

/// Order p - 1, for a prime p. Column j, from 0, has its dot in row alpha^j, counted from 1 at the bottom.
[[nodiscard]] Array welch_array(const Field& field, Field::Element alpha);
/// G(alpha, beta), of order q - 2: a dot at (i, j), counted from 1, where alpha^i + beta^j = 1.
[[nodiscard]] Array golomb_array(const Field& field, Field::Element alpha, Field::Element beta);
/// A CLS(q - 2), for q = 2^r with q - 1 prime. G(alpha, alpha^i) has the symbol i.
[[nodiscard]] Square etzion_square(const Field& field, Field::Element alpha);

/// The q - 1 near arrays A_c of order q - 1: the cell (i, j), counted from 0, holds c = alpha^i + alpha^j.
[[nodiscard]] Square lempel_square(const Field& field, Field::Element alpha);
/// (q - 3) / 2 near arrays of order q - 2, for q = 2p + 1 with p an odd prime: each G(alpha, beta), with the
/// symbol beta, less the one dot that they share.
[[nodiscard]] Square safe_prime_square(const Field& field, Field::Element alpha);
/// Near arrays from Costas arrays: array i loses the dot in row i.
[[nodiscard]] Packing without_one_dot(Packing packing);

struct NearConstruction {
  /// Sorted.
  Packing packing;
  /// Such as "the Lempel arrays A_c over GF(8)".
  std::string origin;
};

/// The most disjoint near Costas arrays of the order that a construction gives, if one applies.
[[nodiscard]] std::optional<NearConstruction> best_near_packing(int order);

}  // namespace costas
