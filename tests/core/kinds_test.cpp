#include "costas/core/kinds.hpp"

#include <gtest/gtest.h>

#include "costas/core/conjugates.hpp"
#include "costas/core/errors.hpp"
#include "costas/core/symmetry.hpp"

namespace costas {
namespace {

using Rows = std::vector<std::vector<int>>;

// Examples of the paper.
const Square kVatican4({{1, 2, 4, 3}, {2, 3, 1, 4}, {3, 4, 2, 1}, {4, 1, 3, 2}});
const Square kFirstSquare({{1, 3, 4, 2}, {3, 1, 2, 4}, {2, 4, 3, 1}, {4, 2, 1, 3}});
const Square kNearSquare({{0, 2, 1}, {4, 1, 3}, {3, 4, 2}});
const Square kPacking5({{1, 2, 3, 4, 0}, {3, 0, 4, 1, 2}, {4, 3, 2, 0, 1}, {0, 4, 1, 2, 3}, {2, 1, 0, 3, 4}});
const Square kAppendix({{1, 5, 7, 4, 2, 8, 3, 6},
                        {2, 4, 3, 6, 7, 5, 1, 8},
                        {3, 6, 1, 8, 5, 4, 2, 7},
                        {6, 3, 8, 2, 4, 7, 5, 1},
                        {8, 1, 5, 7, 6, 3, 4, 2},
                        {4, 8, 2, 1, 3, 6, 7, 5},
                        {5, 7, 6, 3, 1, 2, 8, 4},
                        {7, 2, 4, 5, 8, 1, 6, 3}});

std::vector<Kind> kinds_of(const Square& square) {
  std::vector<Kind> kinds(kKinds.begin(), kKinds.end());
  std::erase_if(kinds, [&](Kind kind) { return kind_fault(kind, square).has_value(); });
  return kinds;
}

TEST(Kinds, OfThePapersExamples) {
  using enum Kind;
  EXPECT_EQ(kinds_of(kVatican4), (std::vector{vatican, cls, packing, row_costas}));
  EXPECT_EQ(kinds_of(kFirstSquare), (std::vector{cls, packing, row_costas}));
  EXPECT_EQ(kinds_of(kNearSquare), (std::vector{ncls, near_packing}));
  EXPECT_EQ(kinds_of(kPacking5), std::vector{packing});
  EXPECT_EQ(kinds_of(Square(Rows{{1, 2}, {3, 1}})), std::vector{strong_ncls});
  EXPECT_EQ(kinds_of(Square(3)), std::vector<Kind>());
}

TEST(Kinds, AnyChangeToOneCellIsCaught) {
  for (const auto& [kind, square] :
       {std::pair(Kind::cls, kFirstSquare), std::pair(Kind::ncls, kNearSquare),
        std::pair(Kind::packing, kPacking5), std::pair(Kind::row_costas, kAppendix)}) {
    for (const Cell cell : Square(square.order()).empty_cells()) {
      for (int symbol = 0; symbol <= square.order() + 2; ++symbol) {
        Square changed = square;
        changed[cell] = symbol;
        EXPECT_EQ(kind_fault(kind, changed).has_value(), symbol != square[cell]);
      }
    }
  }
}

TEST(Kinds, AFaultNamesTheSymbolAsTheFileSpelledIt) {
  EXPECT_EQ(kind_fault(Kind::cls, Square({{1, 2, 3}, {3, 1, 2}, {2, 3, 1}}), {{1, "A"}}),
            "symbol A: the vectors from (1, 1) to (2, 2) and from (2, 2) to (3, 3) are both (1, 1)");
}

TEST(Conjugates, TheAppendixPrintsTheRowConjugateOfASquare) {
  EXPECT_EQ(kinds_of(kAppendix), std::vector{Kind::row_costas});
  const Square square = row_conjugate(kAppendix);
  EXPECT_EQ(kind_fault(Kind::cls, square), std::nullopt);
  EXPECT_EQ(row_conjugate(square), kAppendix);
  EXPECT_EQ(kind_fault(Kind::column_costas, column_conjugate(square)), std::nullopt);
  EXPECT_EQ(column_conjugate(column_conjugate(square)), square);
  EXPECT_THROW((void)row_conjugate(kPacking5), InputError);
}

TEST(Vatican, TheClassIsFoundFromEveryImage) {
  const std::vector<Square> classes = vatican_classes(separate(kVatican4));
  ASSERT_EQ(classes.size(), 1);
  EXPECT_EQ(canonical(separate(classes[0]), Group::keeping_rows()),
            canonical(separate(kVatican4), Group::keeping_rows()));
  for (const Packing& image : orbit(separate(kVatican4))) EXPECT_EQ(vatican_classes(image), classes);
  EXPECT_TRUE(vatican_classes(separate(kFirstSquare)).empty());
}

TEST(Vatican, ColumnTranslates) {
  EXPECT_EQ(column_translates(kVatican4), (std::vector{0, 1, 3, 2}));
  EXPECT_EQ(column_translates(kFirstSquare), std::nullopt);
}

}  // namespace
}  // namespace costas
