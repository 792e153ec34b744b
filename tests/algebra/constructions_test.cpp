#include "costas/algebra/constructions.hpp"

#include <gtest/gtest.h>

#include <set>

#include "costas/algebra/diagonal.hpp"
#include "costas/algebra/variants.hpp"
#include "costas/core/errors.hpp"
#include "costas/core/kinds.hpp"
#include "costas/core/symmetry.hpp"
#include "support/small_arrays.hpp"

namespace costas {
namespace {

std::vector<Field> fields_up_to(int last) {
  std::vector<Field> fields;
  for (int size = 2; size <= last; ++size) {
    if (Field::exists(size)) fields.emplace_back(size);
  }
  return fields;
}

/// Holds the construction to the definition wherever it does not refuse, and returns those sizes.
template <class Construction, class Size>
std::vector<int> sizes_that_qualify(Construction construction, Kind kind, Size arrays_for) {
  std::vector<int> sizes;
  for (const Field& field : fields_up_to(256)) {
    const std::vector<int> primitives = field.primitive_elements();
    try {
      for (const int alpha : {primitives.front(), primitives.back()}) {
        const Square square = construction(field, alpha);
        EXPECT_EQ(kind_fault(kind, square), std::nullopt) << field.size();
        EXPECT_EQ(std::ssize(square.symbols()), arrays_for(field.size()));
      }
      sizes.push_back(field.size());
    } catch (const InputError&) {
      continue;
    }
  }
  return sizes;
}

Square welch_square(const Field& field, int alpha) { return square_of_shifts(welch_array(field, alpha)); }

TEST(Constructions, WelchGivesASquareForEveryPrime) {
  const auto sizes = sizes_that_qualify(welch_square, Kind::cls, [](int q) { return q - 1; });
  EXPECT_EQ(sizes.size(), 54);
  EXPECT_TRUE(std::ranges::all_of(sizes, is_prime));
}

TEST(Constructions, EtzionGivesASquareForEveryMersennePrime) {
  EXPECT_EQ(sizes_that_qualify(etzion_square, Kind::cls, [](int q) { return q - 2; }),
            (std::vector{4, 8, 32, 128}));
}

TEST(Constructions, LempelGivesNearArraysInEveryFieldButTheLeast) {
  EXPECT_EQ(sizes_that_qualify(lempel_square, Kind::near_packing, [](int q) { return q - 1; }).size(),
            fields_up_to(256).size() - 1);
}

TEST(Constructions, SafePrimesAndTwentySevenGiveNearArrays) {
  EXPECT_EQ(sizes_that_qualify(safe_prime_square, Kind::near_packing, [](int q) { return (q - 3) / 2; }),
            (std::vector{7, 11, 23, 27, 47, 59, 83, 107, 167, 179, 227}));
}

TEST(Constructions, GolombGivesACostasArrayForEveryPrimitiveElement) {
  for (const Field& field : fields_up_to(256)) {
    if (field.size() == 2) continue;
    const std::vector<int> primitives = field.primitive_elements();
    for (const int beta : primitives) {
      const Array array = golomb_array(field, primitives.back(), beta);
      ASSERT_EQ(array.order(), field.size() - 2);
      ASSERT_EQ(costas_fault(array), std::nullopt) << field.size();
    }
  }
}

TEST(Constructions, ReproduceThePaper) {
  EXPECT_EQ(welch_array(Field(5), 2), Array::from_one_based({3, 4, 2, 1}));
  EXPECT_EQ(welch_square(Field(5), 2), Square({{3, 4, 1, 2}, {2, 3, 4, 1}, {4, 1, 2, 3}, {1, 2, 3, 4}}));
  EXPECT_EQ(lempel_square(Field(7), 3), Square({{2, 4, 3, 0, 5, 6},
                                                {4, 6, 5, 2, 0, 1},
                                                {3, 5, 4, 1, 6, 0},
                                                {0, 2, 1, 5, 3, 4},
                                                {5, 0, 6, 3, 1, 2},
                                                {6, 1, 0, 4, 2, 3}}));
  EXPECT_EQ(golomb_array(Field(11), 2, 8), Array::from_one_based({5, 1, 4, 9, 7, 6, 8, 2, 3}));
  EXPECT_EQ(separate(safe_prime_square(Field(11), 2)).back(),
            Array::from_one_based({0, 1, 4, 9, 7, 6, 8, 2, 3}));
  EXPECT_EQ(golomb_diagonal_packing(Field(11)).square.symbols(), (std::vector{2, 6, 7, 8}));
}

TEST(Constructions, EtzionsSquareIsNotAWelchSquare) {
  const Packing etzion = canonical(separate(etzion_square(Field(8), 2)));
  for (const int alpha : {3, 5}) EXPECT_NE(etzion, canonical(separate(welch_square(Field(7), alpha))));
}

TEST(Constructions, ASquareLessSomeDotsIsANearPacking) {
  const Packing near = without_one_dot(separate(welch_square(Field(11), 2)));
  EXPECT_EQ(near.size(), 10);
  EXPECT_EQ(kind_fault(Kind::near_packing, superimpose(near)), std::nullopt);
}

TEST(Constructions, TheBestNearPackingIsThatOfTheTheorems) {
  const std::map<int, std::size_t> sizes = {{1, 0}, {2, 2},  {5, 2},   {7, 7},
                                            {9, 4}, {11, 0}, {25, 12}, {26, 26}};
  for (const auto& [order, size] : sizes) {
    const Packing packing = best_near_packing(order).value_or(NearConstruction()).packing;
    EXPECT_EQ(packing.size(), size) << order;
    EXPECT_TRUE(std::ranges::all_of(packing, is_near_costas));
    EXPECT_EQ(overlap_fault(packing), std::nullopt);
  }
}

std::size_t most_disjoint(const std::vector<Array>& arrays) {
  std::size_t most = 0;
  for (auto first = arrays.begin(); first != arrays.end(); ++first) {
    std::vector<Array> rest(first + 1, arrays.end());
    std::erase_if(rest, [&](const Array& other) { return !disjoint(*first, other); });
    most = std::max(most, 1 + most_disjoint(rest));
  }
  return most;
}

TEST(Diagonal, IsAPackingInEveryFieldAndAgreesWithBruteForce) {
  for (const Field& field : fields_up_to(257)) {
    if (field.size() == 2) continue;
    const DiagonalPacking packing = golomb_diagonal_packing(field);
    EXPECT_EQ(kind_fault(Kind::packing, packing.square), std::nullopt) << field.size();
    EXPECT_EQ(packing.greatest, field.size() <= 256);
    if (field.size() > 81) continue;
    std::set<Array> arrays;
    for (const int alpha : field.primitive_elements()) arrays.insert(golomb_array(field, alpha, alpha));
    EXPECT_EQ(packing.square.symbols().size(), most_disjoint({arrays.begin(), arrays.end()})) << field.size();
  }
}

TEST(Variants, AreCostasArraysAndReachThePublishedCountsAt28And29) {
  for (int order = 1; order <= 60; ++order) {
    for (const Array& array : constructed_arrays(order)) {
      ASSERT_EQ(array.order(), order);
      ASSERT_EQ(costas_fault(array), std::nullopt);
    }
  }
  EXPECT_EQ(closure(constructed_arrays(4)), testing::brute_force_arrays(4));
  EXPECT_EQ(constructed_arrays(27).size(), 28);  // all but the one sporadic class
  EXPECT_EQ(closure(constructed_arrays(28)).size(), 712);
  EXPECT_EQ(closure(constructed_arrays(29)).size(), 164);
}

}  // namespace
}  // namespace costas
