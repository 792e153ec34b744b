#include "costas/algebra/field.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "costas/core/errors.hpp"

namespace costas {
namespace {

int least_factor(int number) {
  for (int factor = 2; factor <= number / factor; ++factor) {
    if (number % factor == 0) return factor;
  }
  return number;
}

int checked_characteristic(int size) {
  if (size < 2 || size > kMaxFieldSize) {
    throw InputError(fmt::format("q must be a prime power from 2 to {}, not {}", kMaxFieldSize, size));
  }
  if (const std::optional<int> prime = prime_under(size)) return *prime;
  throw InputError(fmt::format("there is no field of {0} elements: {0} is not a prime power", size));
}

std::string term(int coefficient, int degree) {
  std::string text = coefficient == 1 && degree > 0 ? "" : std::to_string(coefficient);
  if (degree > 0) text += 'x';
  if (degree > 1) text += fmt::format("^{}", degree);
  return text;
}

}  // namespace

bool is_prime(int number) { return number >= 2 && least_factor(number) == number; }

std::optional<int> prime_under(int number) {
  if (number < 2) return std::nullopt;
  const int prime = least_factor(number);
  while (number % prime == 0) number /= prime;
  return number == 1 ? std::optional(prime) : std::nullopt;
}

// If the powers of x reach every nonzero residue, each has an inverse. The residues then form a field, so
// the modulus needs no separate test of irreducibility.
Field::Field(int size) : size_(size), characteristic_(checked_characteristic(size)), logarithms_(size, -1) {
  do {
    ++tail_;
  } while (!generate(subtract(0, tail_)));
  for (int exponent = 0; exponent < size_ - 1; ++exponent) logarithms_[powers_[exponent]] = exponent;
}

bool Field::generate(Element top_power) {
  powers_.clear();
  Element element = 1;
  do {
    powers_.push_back(element);
    const int shifted = element * characteristic_;
    element = combine(shifted % size_, shifted / size_, top_power);
  } while (element != 1 && std::ssize(powers_) < size_);
  return std::ssize(powers_) == size_ - 1;
}

Field::Element Field::combine(Element first, int factor, Element second) const {
  Element sum = 0;
  for (int place = 1; place < size_; place *= characteristic_) {
    sum += (first / place + factor * (second / place)) % characteristic_ * place;
  }
  return sum;
}

std::string Field::modulus() const {
  if (size_ == characteristic_) return "";
  std::vector<std::string> terms;
  for (int rest = size_ + tail_, degree = 0; rest > 0; rest /= characteristic_, ++degree) {
    if (rest % characteristic_ != 0) terms.push_back(term(rest % characteristic_, degree));
  }
  return fmt::format("{}", fmt::join(terms.rbegin(), terms.rend(), " + "));
}

Field::Element Field::subtract(Element first, Element second) const {
  return combine(first, characteristic_ - 1, second);
}

Field::Element Field::multiply(Element first, Element second) const {
  if (first == 0 || second == 0) return 0;
  return powers_[(logarithms_[first] + logarithms_[second]) % (size_ - 1)];
}

Field::Element Field::power(Element base, int exponent) const {
  const int period = size_ - 1;
  return powers_[logarithms_[base] * (exponent % period + period) % period];
}

int Field::multiplicative_order(Element element) const {
  return (size_ - 1) / std::gcd(size_ - 1, logarithms_[element]);
}

std::vector<Field::Element> Field::primitive_elements() const {
  std::vector<Element> elements;
  for (Element element = 1; element < size_; ++element) {
    if (multiplicative_order(element) == size_ - 1) elements.push_back(element);
  }
  return elements;
}

void Field::require_primitive(Element element) const {
  const bool in_range = element >= 1 && element < size_;
  if (in_range && multiplicative_order(element) == size_ - 1) return;
  const std::string reason =
      in_range ? fmt::format("its order is {}, not {}", multiplicative_order(element), size_ - 1)
               : fmt::format("the nonzero elements are numbered 1 to {}", size_ - 1);
  constexpr std::size_t kShown = 12;
  std::vector<Element> choices = primitive_elements();
  const bool cut = choices.size() > kShown;
  if (cut) choices.resize(kShown);
  throw InputError(fmt::format("{} is not a primitive element of GF({}): {}; choose from {}{}", element,
                               size_, reason, fmt::join(choices, ", "), cut ? ", ..." : ""));
}

std::vector<int> Field::logarithms(Element base) const {
  require_primitive(base);
  std::vector<int> table(size_, -1);
  for (int exponent = 0; exponent < size_ - 1; ++exponent) table[power(base, exponent)] = exponent;
  return table;
}

}  // namespace costas
