#include "costas/algebra/field.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <random>

#include "costas/core/errors.hpp"

namespace costas {
namespace {

int totient(int number) {
  int count = 0;
  for (int k = 1; k <= number; ++k) count += std::gcd(k, number) == 1 ? 1 : 0;
  return count;
}

TEST(Field, EveryPrimePowerUpTo1024IsAField) {
  std::mt19937 random(1);
  int fields = 0;
  for (int size = -1; size <= kMaxFieldSize + 8; ++size) {
    if (!Field::exists(size)) {
      EXPECT_THROW(Field{size}, InputError) << size;
      continue;
    }
    ++fields;
    const Field field(size);
    ASSERT_EQ(std::ssize(field.primitive_elements()), totient(size - 1)) << size;
    for (int trial = 0; trial < 200; ++trial) {
      const int a = random() % size;
      const int b = random() % size;
      const int c = 1 + random() % (size - 1);
      ASSERT_EQ(field.multiply(c, field.add(a, b)), field.add(field.multiply(c, a), field.multiply(c, b)))
          << size;
      ASSERT_EQ(field.add(field.subtract(a, b), b), a) << size;
      ASSERT_EQ(field.multiply(c, field.power(c, -1)), 1) << size;
      if (is_prime(size)) {
        ASSERT_EQ(field.multiply(a, b), a * b % size) << size;
      }
    }
  }
  EXPECT_EQ(fields, 172 + 26);  // the primes, and their higher powers
}

// Users write down elements by number, so the moduli must never change.
TEST(Field, KeepsItsModuli) {
  EXPECT_EQ(Field(7).modulus(), "");
  EXPECT_EQ(Field(8).modulus(), "x^3 + x + 1");
  EXPECT_EQ(Field(27).modulus(), "x^3 + 2x + 1");
  EXPECT_EQ(Field(256).modulus(), "x^8 + x^4 + x^3 + x^2 + 1");
}

TEST(Field, KnowsItsPrimitiveElements) {
  const Field field(11);
  EXPECT_EQ(field.primitive_elements(), (std::vector{2, 6, 7, 8}));
  EXPECT_EQ(field.logarithms(2)[8], 3);
  for (const int element : {-1, 0, 1, 3, 11}) EXPECT_THROW(field.require_primitive(element), InputError);
}

}  // namespace
}  // namespace costas
