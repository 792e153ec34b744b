#include "costas/algebra/constructions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"

namespace costas {
namespace {

void require_size(const Field& field, int least, std::string_view construction) {
  if (field.size() < least) {
    throw InputError(
        fmt::format("the {} construction needs q >= {}, not {}", construction, least, field.size()));
  }
}

void draw(Square& square, const Array& array, int symbol) {
  for (const Cell dot : array.dots()) square[dot] = symbol;
}

Fault safe_prime_fault(int size) {
  if (size % 4 != 3) return fmt::format("q = 3 (mod 4), but {} = {} (mod 4)", size, size % 4);
  if (!is_prime(size / 2)) return fmt::format("(q - 1)/2 to be prime, but {} is not", size / 2);
  return std::nullopt;
}

}  // namespace

Array shifted(const Array& array, int columns) {
  Array result(array.order());
  for (const Cell dot : array.dots()) result.set(dot.row, (dot.column + columns) % array.order());
  return result;
}

bool is_singly_periodic(const Array& array) {
  for (int columns = 0; columns < array.order(); ++columns) {
    if (!is_costas(shifted(array, columns))) return false;
  }
  return true;
}

Square square_of_shifts(const Array& array) {
  Square square(array.order());
  for (int columns = 0; columns < array.order(); ++columns)
    draw(square, shifted(array, columns), columns + 1);
  return square;
}

Array welch_array(const Field& field, Field::Element alpha) {
  if (field.size() != field.characteristic()) {
    throw InputError(fmt::format("the Welch construction needs a prime, but {} is a power of {}",
                                 field.size(), field.characteristic()));
  }
  field.require_primitive(alpha);
  const int order = field.size() - 1;
  Array array(order);
  for (int column = 0; column < order; ++column) array.set(order - field.power(alpha, column), column);
  return array;
}

Array golomb_array(const Field& field, Field::Element alpha, Field::Element beta) {
  require_size(field, 3, "Golomb");
  field.require_primitive(alpha);
  const std::vector<int> logarithm = field.logarithms(beta);
  Array array(field.size() - 2);
  for (int i = 1; i <= array.order(); ++i) {
    array.set(i - 1, logarithm[field.subtract(1, field.power(alpha, i))] - 1);
  }
  return array;
}

Square etzion_square(const Field& field, Field::Element alpha) {
  if (field.characteristic() != 2) {
    throw InputError(
        fmt::format("Etzion's construction needs q to be a power of 2, but {} is not", field.size()));
  }
  if (!is_prime(field.size() - 1)) {
    throw InputError(
        fmt::format("Etzion's construction needs q - 1 to be prime, but {} is not", field.size() - 1));
  }
  field.require_primitive(alpha);
  Square square(field.size() - 2);
  for (int i = 1; i <= square.order(); ++i)
    draw(square, golomb_array(field, alpha, field.power(alpha, i)), i);
  return square;
}

Square lempel_square(const Field& field, Field::Element alpha) {
  require_size(field, 3, "Lempel");
  field.require_primitive(alpha);
  Square square(field.size() - 1);
  for (int i = 0; i < square.order(); ++i) {
    // The zero of the field is the symbol of an empty cell.
    for (int j = 0; j < square.order(); ++j)
      square[{i, j}] = field.add(field.power(alpha, i), field.power(alpha, j));
  }
  return square;
}

Square safe_prime_square(const Field& field, Field::Element alpha) {
  if (const Fault fault = safe_prime_fault(field.size())) {
    throw InputError("the safe-prime construction needs " + *fault);
  }
  Square square(field.size() - 2);
  for (const Field::Element beta : field.primitive_elements())
    draw(square, golomb_array(field, alpha, beta), beta);
  // Every primitive element has -1 as its power (q - 1)/2, so all the arrays meet where alpha^i = 2.
  square[{field.logarithms(alpha)[field.add(1, 1)] - 1, field.size() / 2 - 1}] = Square::kEmpty;
  return square;
}

Packing without_one_dot(Packing packing) {
  int row = 0;
  for (Array& array : packing) array.set(row++ % array.order(), Array::kNoDot);
  return packing;
}

// A Costas latin square from Welch or Etzion gives n near arrays, as Lempel does. But then n + 1 is a prime,
// so Lempel applies too.
std::optional<NearConstruction> best_near_packing(int order) {
  const auto build = [](auto construction, int size, std::string_view name) {
    const Field field(size);
    Packing packing = separate(construction(field, field.primitive_elements().front()));
    std::ranges::sort(packing);
    return NearConstruction{std::move(packing), fmt::format("{} over GF({})", name, size)};
  };
  if (order < 2 || order > kMaxFieldSize) return std::nullopt;
  if (Field::exists(order + 1)) return build(lempel_square, order + 1, "the Lempel arrays A_c");
  if (Field::exists(order + 2) && !safe_prime_fault(order + 2)) {
    return build(safe_prime_square, order + 2, "the safe-prime construction");
  }
  return std::nullopt;
}

}  // namespace costas
