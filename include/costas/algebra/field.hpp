// Finite fields, by tables of powers and logarithms.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace costas {

inline constexpr int kMaxFieldSize = 1024;

[[nodiscard]] bool is_prime(int number);
/// The prime of which the number is a positive power, if there is one.
[[nodiscard]] std::optional<int> prime_under(int number);

/// GF(q) for q = p^m. An element is a number from 0 to q - 1, whose digits in base p are the coefficients of
/// a polynomial in x. So in a prime field it is the residue, and otherwise x is the number p.
class Field {
 public:
  using Element = int;

  /// Throws InputError unless the size is a prime power up to kMaxFieldSize.
  explicit Field(int size);
  [[nodiscard]] static bool exists(int size) { return size <= kMaxFieldSize && prime_under(size); }

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] int characteristic() const { return characteristic_; }
  /// Such as "x^3 + x + 1": the primitive polynomial whose digits make the least number. Empty if q is prime.
  [[nodiscard]] std::string modulus() const;

  [[nodiscard]] Element add(Element first, Element second) const { return combine(first, 1, second); }
  [[nodiscard]] Element subtract(Element first, Element second) const;
  [[nodiscard]] Element multiply(Element first, Element second) const;
  /// The base is not zero; the exponent may be negative.
  [[nodiscard]] Element power(Element base, int exponent) const;

  /// How many distinct powers the nonzero element has. It is primitive if that is q - 1.
  [[nodiscard]] int multiplicative_order(Element element) const;
  /// Ascending.
  [[nodiscard]] std::vector<Element> primitive_elements() const;
  /// Throws an InputError that says why the element is not primitive, and names some that are.
  void require_primitive(Element element) const;
  /// The logarithm of each element to a primitive base, from 0 to q - 2. That of zero is -1.
  [[nodiscard]] std::vector<int> logarithms(Element base) const;

 private:
  /// first + factor * second, with the factor in the prime field.
  [[nodiscard]] Element combine(Element first, int factor, Element second) const;
  /// Fills powers_ with those of x, where x^m is this element. False if they miss a nonzero element.
  bool generate(Element top_power);

  int size_;
  int characteristic_;
  /// The modulus without its leading term.
  Element tail_ = 0;
  std::vector<Element> powers_;
  std::vector<int> logarithms_;
};

}  // namespace costas
