#include "costas/core/wide.hpp"

#include <algorithm>

#include "costas/core/errors.hpp"

namespace costas {

std::string to_string(Wide value) {
  std::string digits;
  do {
    digits.push_back(static_cast<char>('0' + value % 10));
    value /= 10;
  } while (value != 0);
  std::ranges::reverse(digits);
  return digits;
}

Wide checked_add(Wide a, Wide b) {
  const Wide sum = a + b;
  if (sum < a) throw CheckError("the sum " + to_string(a) + " + " + to_string(b) + " passes 128 bits");
  return sum;
}

Wide checked_multiply(Wide a, Wide b) {
  // Dividing is slower than __builtin_mul_overflow, but that does not link with every Clang.
  const bool surely_fits = (a | b) >> 64 == 0;
  if (!surely_fits && a != 0 && b > ~Wide{0} / a) {
    throw CheckError("the product " + to_string(a) + " * " + to_string(b) + " passes 128 bits");
  }
  return a * b;
}

}  // namespace costas
