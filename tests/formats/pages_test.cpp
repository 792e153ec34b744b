// Pages as people write them and as programs print them. read_test.cpp has the plain layouts.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "costas/core/errors.hpp"
#include "costas/formats/read.hpp"
#include "costas/formats/text.hpp"
#include "costas/formats/verdict.hpp"
#include "support/small_arrays.hpp"

namespace costas {
namespace {

Contents read_page(const std::string& page, std::optional<int> order = {}, Expect expect = Expect::anything) {
  return read_contents(decode_source("f", page), expect, order);
}

/// The items in the project's own text, each followed by a semicolon; or else the refusal.
std::string reading_of(const std::string& page, std::optional<int> order = {},
                       Expect expect = Expect::anything) {
  std::string text;
  try {
    for (const Item& item : read_page(page, order, expect).items) {
      const auto* array = std::get_if<Array>(&item.content);
      text += (array != nullptr ? to_text(*array) : to_text(std::get<Square>(item.content))) + ';';
    }
  } catch (const InputError& error) {
    return error.what();
  }
  return text;
}

void expect_reading(const std::string& reading, std::initializer_list<const char*> pages) {
  for (const char* page : pages) EXPECT_EQ(reading_of(page), reading) << page;
}

std::string warnings_on(const std::string& page, std::optional<int> order = {}) {
  return with_warnings("", read_page(page, order).notes);
}

::testing::AssertionResult says(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << "'" << text << "' lacks '" << part << "'";
}

constexpr const char* kTwoArrays = "1 3 4 2 5;1 4 3 5 2;";
constexpr const char* kLongArray = "1 2 5 7 3 10 9 6 4 8;";
constexpr const char* kSquare = "4 1 3 2\n3 4 2 1\n2 3 1 4\n1 2 4 3\n;";
constexpr const char* kTwoSquares =
    "4 1 3 2\n3 4 2 1\n2 3 1 4\n1 2 4 3\n;1 2 4 3\n4 1 3 2\n3 4 2 1\n2 3 1 4\n;";

TEST(Pages, LabelsMayHaveAnyLength) {
  expect_reading(
      kTwoArrays,
      {
          "Images of the Costas array = {1 3 4 2 5}\n{1 4 3 5 2}\n",
          "Solution 1 (found after 12 nodes and 0.3 s): 1 3 4 2 5\n"
          "Solution 2 (found after 40 nodes and 0.7 s): 1 4 3 5 2\n",
          "The first of the arrays that we found last night is 1 3 4 2 5, and the other one is 1 4 3 5 2.\n",
          "The first of the arrays that we found is 1, 3, 4, 2, 5.\n"
          "The second of the arrays that we found is 1, 4, 3, 5, 2.\n",
          "We found (1, 3, 4, 2, 5) and, after a long time of searching, (1, 4,\n3, 5, 2) as well.\n",
          "n=5 p=1,3,4,2,5\nn=5 p=1,4,3,5,2\n",
          "Array #1: 1 3 4 2 5\nArray #2: 1 4 3 5 2\n",
          "1) 1 3 4 2 5\n2) 1 4 3 5 2\n",
          "(a) [1 3 4 2 5]\n(b) [1 4 3 5 2]\n",
          "1: [1, 3, 4, 2, 5] True\n2: [1, 4, 3, 5, 2] True\n",
          "W(7,3): 1 3 4 2 5\nG(2,3,7): 1 4 3 5 2\n",
          "2024-03-01 12:00:01 INFO worker 3 found 1 3 4 2 5\n"
          "2024-03-01 12:00:09 INFO worker 1 found 1 4 3 5 2\n",
          "[12:00:01] found [1, 3, 4, 2, 5]\n[12:00:09] found [1, 4, 3, 5, 2]\n",
          "order,perm,method\n5,1 3 4 2 5,welch\n5,1 4 3 5 2,search\n",
          "These are the permutations of {1, 2, 3, 4, 5} that we like, see [3, 7, 12]:\n1 3 4 2 5\n"
          "1 4 3 5 2\n",
          "Here are the arrays of the orders 4, 5, 6 and 7 (see [1, 2]).\n1 3 4 2 5\n1 4 3 5 2\n",
      });
  expect_reading(kLongArray, {
                                 "One of order 10 is (1, 2, 5, 7, 3, 10, 9, 6, 4, 8)\n",
                                 "$\\pi = \\left(1, 2, 5, 7, 3, 10, 9, 6, 4, 8\\right)$\n",
                             });
}

TEST(Pages, TheMarksOfRAreNoData) {
  expect_reading(
      kTwoArrays,
      {
          "     [,1] [,2] [,3] [,4] [,5]\n[1,]    1    3    4    2    5\n[2,]    1    4    3    5    2\n",
          "[[1]]\n[1] 1 3 4 2 5\n\n[[2]]\n[1] 1 4 3 5 2\n\n",
          "$first\n[1] 1 3 4 2 5\n\n$second\n[1] 1 4 3 5 2\n\n",
          "> x\n[1] 1 3 4\n[4] 2 5\n> y\n[1] 1 4 3\n[4] 5 2\n",
          "  V1 V2 V3 V4 V5\n1  1  3  4  2  5\n2  1  4  3  5  2\n",
          "\"\",\"V1\",\"V2\",\"V3\",\"V4\",\"V5\"\n\"1\",1,3,4,2,5\n\"2\",1,4,3,5,2\n",
          ("     [,1] [,2] [,3]\n[1,]    1    3    4\n[2,]    1    4    3\n     [,4] [,5]\n"
           "[1,]    2    5\n[2,]    5    2\n"),
          "list(c(1L, 3L, 4L, 2L, 5L), c(1, 4, 3, 5, 2))\n",
      });
  expect_reading(kLongArray, {
                                 " [1]  1  2  5  7  3 10\n [7]  9  6  4  8\n",
                                 " int [1:10] 1 2 5 7 3 10 9 6 4 8\n",
                             });
  expect_reading(
      kSquare,
      {
          "     [,1] [,2] [,3] [,4]\n[1,]    4    1    3    2\n[2,]    3    4    2    1\n"
          "[3,]    2    3    1    4\n[4,]    1    2    4    3\n",
          "     [,1] [,2] [,3] [,4]\n[1,] \"D\"  \"A\"  \"C\"  \"B\" \n[2,] \"C\"  \"D\"  \"B\"  \"A\" \n"
          "[3,] \"B\"  \"C\"  \"A\"  \"D\" \n[4,] \"A\"  \"B\"  \"D\"  \"C\" \n",
      });
  expect_reading(
      kTwoSquares,
      {
          ", , 1\n\n     [,1] [,2] [,3] [,4]\n[1,] 4 1 3 2\n[2,] 3 4 2 1\n[3,] 2 3 1 4\n[4,] 1 2 4 3\n\n"
          ", , 2\n\n     [,1] [,2] [,3] [,4]\n[1,] 1 2 4 3\n[2,] 4 1 3 2\n[3,] 3 4 2 1\n[4,] 2 3 1 4\n",
      });
}

TEST(Pages, TheMarksOfMatlabAndOctaveAreNoData) {
  expect_reading(
      kTwoArrays,
      {
          "A = [1 3 4 2 5; 1 4 3 5 2];\n",
          "A =\n\n Columns 1 through 3:\n\n   1   3   4\n   1   4   3\n\n Columns 4 and 5:\n\n   2   5\n"
          "   5   2\n",
          "ans =\n\n  Columns 1 through 4\n\n     1     3     4     2\n     1     4     3     5\n\n"
          "  Column 5\n\n     5\n     2\n",
          "A =\n\n  2×5 uint8 matrix\n\n   1   3   4   2   5\n   1   4   3   5   2\n",
          "c =\n{\n  [1,1] =\n\n     1   3   4   2   5\n\n  [1,2] =\n\n     1   4   3   5   2\n\n}\n",
          "c{1} =\n\n     1   3   4   2   5\n\nc{2} =\n\n     1   4   3   5   2\n",
          "c =\n\n  2×1 cell array\n\n    {[1 3 4 2 5]}\n    {[1 4 3 5 2]}\n",
      });
  expect_reading(kLongArray, {
                                 "p = [1 2 5 7 3 ...\n 10 9 6 4 8];\n",
                             });
  expect_reading(
      kTwoSquares,
      {
          "ans(:,:,1) =\n\n 4 1 3 2\n 3 4 2 1\n 2 3 1 4\n 1 2 4 3\n\nans(:,:,2) =\n\n 1 2 4 3\n 4 1 3 2\n"
          " 3 4 2 1\n 2 3 1 4\n",
      });
}

TEST(Pages, TheMarksOfMiniZincAreNoData) {
  expect_reading(
      kTwoArrays,
      {
          "costas = [1, 3, 4, 2, 5];\n----------\ncostas = [1, 4, 3, 5, 2];\n----------\n==========\n"
          "% time elapsed: 0.12 s\n",
          "x = [1: 1, 2: 3, 3: 4, 4: 2, 5: 5];\n----------\nx = array1d(0..4, [1, 4, 3, 5, 2]);\n"
          "----------\n",
      });
  expect_reading(kLongArray, {
                                 "x = array1d(1..10, [1, 2, 5, 7, 3, 10, 9, 6, 4, 8]);\n----------\n",
                             });
  expect_reading(kSquare,
                 {
                     "x = \n[| 4, 1, 3, 2\n | 3, 4, 2, 1\n | 2, 3, 1, 4\n | 1, 2, 4, 3\n |];\n----------\n",
                     "x = array2d(1..4, 1..4, [4,1,3,2,3,4,2,1,2,3,1,4,1,2,4,3]);\n",
                     "x = \n[|    1: 2: 3: 4: \n | 1: 4, 1, 3, 2\n | 2: 3, 4, 2, 1\n | 3: 2, 3, 1, 4\n"
                     " | 4: 1, 2, 4, 3\n |];\n",
                 });
}

TEST(Pages, ListsOfOtherProgramsAreRead) {
  expect_reading(
      kTwoArrays,
      {
          "gap> L;\n[ [ 1, 3, 4, 2, 5 ], [ 1, 4, 3, 5, 2 ] ]\ngap> \n",
          "L := [ [ 1, 3, 4, 2, 5 ], [ 1, 4, \n  3, 5, 2 ] ];\n",
          "Out[3]= {{1, 3, 4, 2, 5}, {1, 4, 3, 5, 2}}\n",
          "In [12]: a\nOut[12]: \narray([[1, 3, 4, 2, 5],\n       [1, 4, 3, 5, 2]], dtype=uint8)\n",
          ">>> print(found)\n[(0, 2, 3, 1, 4), (0, 3, 2, 4, 1)]\n",
          "2-element Vector{Vector{Int64}}:\n [1, 3, 4, 2, 5]\n [1, 4, 3, 5, 2]\n",
          "int a[2][5] = {\n  {1, 3, 4, 2, 5},\n  {1, 4, 3, 5, 2},\n};\n",
          "<1, 3, 4, 2, 5>\n<1, 4, 3, 5, 2>\n",
          "⟨1, 3, 4, 2, 5⟩\n⟨1, 4, 3, 5, 2⟩\n",
          "[np.int64(1), np.int64(3), np.int64(4), np.int64(2), np.int64(5)]\n[1, 4, 3, 5, 2]\n",
          "arrays:\n  - [1, 3, 4, 2, 5]\n  - [1, 4, 3, 5, 2]\n",
      });
  expect_reading(kSquare,
                 {
                     "gap> Display(m);\n[ [  4,  1,  3,  2 ],\n  [  3,  4,  2,  1 ],\n  [  2,  3,  1,  4 ],\n"
                     "  [  1,  2,  4,  3 ] ]\n",
                     "Matrix([\n[4, 1, 3, 2],\n[3, 4, 2, 1],\n[2, 3, 1, 4],\n[1, 2, 4, 3]])\n",
                     "    [4 1 3 2]\nL = [3 4 2 1]\n    [2 3 1 4]\n    [1 2 4 3]\n",
                     "┌───┬───┬───┬───┐\n│ 4 │ 1 │ 3 │ 2 │\n├───┼───┼───┼───┤\n│ 3 │ 4 │ 2 │ 1 │\n"
                     "│ 2 │ 3 │ 1 │ 4 │\n│ 1 │ 2 │ 4 │ 3 │\n└───┴───┴───┴───┘\n",
                 });
  expect_reading(
      kTwoSquares,
      {
          "[[[4 1 3 2]\n  [3 4 2 1]\n  [2 3 1 4]\n  [1 2 4 3]]\n\n [[1 2 4 3]\n  [4 1 3 2]\n  [3 4 2 1]\n"
          "  [2 3 1 4]]]\n",
      });
}

TEST(Pages, WrappedAndUprightRowsAreJoined) {
  expect_reading("1 3 4 2 5;",
                 {
                     "  Columns 1 through 3\n\n     1     3     4\n\n  Columns 4 through 5\n\n     2     5\n",
                     "[(1, 1), (2, 3), (3, 4), (4, 2), (5, 5)]\n",
                     "2 3\n1 1\n5 5\n3 4\n4 2\n",
                     "[1; 3; 4; 2; 5]",
                 });
  expect_reading(kLongArray,
                 {
                     "1 2 5 7 3 10\n9 6 4 8\n",
                     "[ 1, 2, 5, 7, 3, 10, \n  9, 6, 4, 8 ]\n",
                     "[ 1  2  5  7  3 10\n  9  6  4  8]\n",
                     "1, 2, 5, 7, 3,\n10, 9, 6, 4, 8\n",
                     "10-element Vector{Int64}:\n  1\n  2\n  5\n  7\n  3\n 10\n  9\n  6\n  4\n  8\n",
                 });
}

TEST(Pages, SquaresMayStandSideBySide) {
  expect_reading(
      kTwoSquares,
      {
          "[4, 1, 3, 2]    [1, 2, 4, 3]\n[3, 4, 2, 1]    [4, 1, 3, 2]\n[2, 3, 1, 4]    [3, 4, 2, 1]\n"
          "[1, 2, 4, 3]    [2, 3, 1, 4]\n",
          "4 1 3 2    1 2 4 3\n3 4 2 1    4 1 3 2\n2 3 1 4    3 4 2 1\n1 2 4 3    2 3 1 4\n",
          "4 1 3 2 | 1 2 4 3\n3 4 2 1 | 4 1 3 2\n2 3 1 4 | 3 4 2 1\n1 2 4 3 | 2 3 1 4\n",
          "4,1,3,2,,1,2,4,3\n3,4,2,1,,4,1,3,2\n2,3,1,4,,3,4,2,1\n1,2,4,3,,2,3,1,4\n",
          "dacb  abdc\ncdba  dacb\nbcad  cdba\nabdc  bcad\n",
          "[\n[4 1 3 2]  [1 2 4 3]\n[3 4 2 1]  [4 1 3 2]\n[2 3 1 4]  [3 4 2 1]\n[1 2 4 3], [2 3 1 4]\n]\n",
          "Square 1     Square 2\n4 1 3 2    1 2 4 3\n3 4 2 1    4 1 3 2\n2 3 1 4    3 4 2 1\n"
          "1 2 4 3    2 3 1 4\n",
      });
}

TEST(Pages, SymbolsMayBeLettersAndNeedNoSpaces) {
  expect_reading(kSquare, {
                              "4 4 1\ndacb\ncdba\nbcad\nabdc\n",
                              "4132\n3421\n2314\n1243\n",
                              "DACB CDBA BCAD ABDC\n",
                              "[['d','a','c','b'],['c','d','b','a'],['b','c','a','d'],['a','b','d','c']]\n",
                              "Row 1: d a c b\nRow 2: c d b a\nRow 3: b c a d\nRow 4: a b d c\n",
                              "  1 2 3 4\n1 D A C B\n2 C D B A\n3 B C A D\n4 A B D C\n",
                              "(d|a|c|b)\n(c|d|b|a)\n(b|c|a|d)\n(a|b|d|c)\n",
                          });
}

TEST(Pages, MinusOneIsAnEmptyCell) {
  expect_reading(". 1 3 2\n3 . 2 1\n2 3 1 .\n1 2 . 3\n;",
                 {
                     "[-1  0  2  1]\n[ 2 -1  1  0]\n[ 1  2  0 -1]\n[ 0  1 -1  2]\n",
                 });
}

TEST(Pages, ADifferenceTriangleBelongsToItsArray) {
  expect_reading("1 3 4 2;", {
                                 "1 3 4 2\n2 1 -2\n3 -1\n1\n",
                                 "p: [1, 3, 4, 2]\ndifferences:\n-2 -1 2\n-3 1\n-1\n",
                             });
}

TEST(Pages, CyclesAreOnePermutation) {
  expect_reading("3 1 2 5 4;", {"(1,3,2)(4,5)\n", "gap> p;\n( 1, 3, 2)( 4, 5)\n", "(1 3 2) (4 5)\n",
                                "Permutation(0, 2, 1)(3, 4)\n", "The array is (1,3,2)(4,5) in cycles\n"});
  EXPECT_EQ(reading_of("[ (), (2,3,4), (1,3,2)(4,5) ]"), "1 2 3 4 5;1 3 4 2 5;3 1 2 5 4;");
  EXPECT_TRUE(says(warnings_on("(1,3,2)(4,5)"), "--order"));
  EXPECT_EQ(reading_of("(1,3,2)(4,5)", 6), "3 1 2 5 4 6;");
  EXPECT_EQ(reading_of("(1,3,4,2)(1,2,4,3)"), "1 3 4 2;1 2 4 3;");
  EXPECT_TRUE(says(warnings_on("[ (2,3,4), (2,4,5) ]"), "if they are cycles"));
  EXPECT_EQ(reading_of("the symmetry (1,2)(3,4) acts on these\n1 3 4 2 5\n1 4 3 5 2\n"), kTwoArrays);
}

TEST(Pages, TwoReadingsAreBothNamedAndAnOptionSettlesThem) {
  for (const char* page : {"5 0 2 3 1 4\n5 0 3 2 4 1\n", "- 1 3 4 2 5\n- 1 4 3 5 2\n"}) {
    EXPECT_TRUE(says(warnings_on(page), "--order 6 or --order 5 settles it"));
    EXPECT_EQ(reading_of(page, 5), kTwoArrays);
    EXPECT_EQ(warnings_on(page, 6), "");
  }
  EXPECT_EQ(reading_of("5 1 3 4 2 5\n5 1 4 3 5 2\n"), kTwoArrays);

  const std::string double_spaced = "4,1,3,2\n\n3,4,2,1\n\n2,3,1,4\n\n1,2,4,3\n";
  const std::string run_together =
      "4 1 3 2\n3 4 2 1\n2 3 1 4\n1 2 4 3\n----\n1 2 4 3\n4 1 3 2\n3 4 2 1\n2 3 1 4\n";
  for (const std::string& page : {double_spaced, run_together})
    EXPECT_TRUE(says(warnings_on(page), "a CLS(4); verify --as cls"));
  EXPECT_EQ(reading_of(double_spaced, {}, Expect::latin_squares), kSquare);
  EXPECT_EQ(reading_of(run_together, {}, Expect::latin_squares), kTwoSquares);
}

TEST(Pages, ColumnsThatAreOutOfOrderGetAWarning) {
  EXPECT_TRUE(says(warnings_on("c4,c3,c2,c1,how\n2,4,3,1,Welch\n"), "the names on line 1 are out of order"));
  EXPECT_EQ(warnings_on("c1,c2,c3,c4,how\n2,4,3,1,Welch\n"), "");
}

TEST(Pages, ARefusalNamesTheCause) {
  const auto refusal_of = [](const std::string& page) -> std::string {
    try {
      const Source source = decode_source("f", page);
      require_valid(read_arrays(source), source, false);
      return "accepted";
    } catch (const InputError& error) {
      return error.what();
    }
  };
  EXPECT_TRUE(says(refusal_of("seed {1 0 0 1 1}\n{1 3 4 2 5}\n"),
                   "line 1: not a Costas array: it is no permutation"));
  EXPECT_TRUE(says(refusal_of("1 3 4 2 5\n0 0 0 0 0\n1 4 3 5 2\n"),
                   "line 2: not a Costas array: it is no permutation"));
  EXPECT_TRUE(says(refusal_of("1 3 4 2\n2 1 -3\n"), "not in the difference triangle"));
  EXPECT_TRUE(says(refusal_of("dacb\ncdba\nbcad\nabdc\n\ndacb\ncdba\n"), "line 6: 'dacb' looks like a row"));
  // As order 5 this is no Costas array, and as order 4 it is one.
  EXPECT_TRUE(says(refusal_of("4 0 1 3 2\n4 3 1 0 2\n"), "--order 5 or --order 4 settles it"));
}

TEST(Pages, WhatCouldBeAnArrayAndIsNotReadGetsAWarning) {
  for (const char* line :
       {"These are some of the permutations of {1, 2, 3, 4, 5}", "1-4-2-3-5",
        "The one that we were not sure about is 1 1 1 3 9", "steps 3 1 2 were all very slow"}) {
    const std::string page = std::string("1 3 4 2 5\n") + line + "\n1 4 3 5 2\n";
    EXPECT_EQ(reading_of(page), kTwoArrays);
    EXPECT_TRUE(says(warnings_on(page), "could be an array are taken for text: line 2"));
  }
  EXPECT_TRUE(
      says(warnings_on("Take $(1,3,4,2)$.\n\\begin{pmatrix}1&2\\\\2&1\\end{pmatrix}"), "text: line 1"));
  EXPECT_TRUE(says(warnings_on("{\"arrays\": [[1, 2]],\n\"best\": \"1 3 4 2\"}"), "text: line 2"));
}

TEST(Pages, SeededArraysAreFoundWhateverStandsRoundThemAndSoIsABadOne) {
  std::mt19937 random(3);
  const auto one_of = [&](const std::vector<std::string>& choices) {
    return choices[random() % choices.size()];
  };
  const auto words = [&](int most) {
    std::string text;
    for (int count = random() % (most + 1); count > 0; --count)
      text += one_of({" the", " array", " found", " by", " W1", " (Welch)", " order", " 0.3s"});
    return text;
  };
  const std::vector<Array> known = testing::brute_force_arrays(6);
  for (int trial = 0; trial < 300; ++trial) {
    std::vector<Array> arrays;
    std::ranges::sample(known, std::back_inserter(arrays), 2 + random() % 4, random);
    // A slip of the finger, in every other page.
    if (trial % 2 == 1) arrays[random() % arrays.size()].set(random() % 6, random() % 6);
    std::string page;
    std::string expected;
    for (const Array& array : arrays) {
      const std::string brackets = one_of({"", "[]", "()", "{}"});
      std::string entries = to_text(array);
      if (random() % 2 == 0) std::ranges::replace(entries, ' ', ',');
      page += words(12) + " is " + brackets.substr(0, 1) + entries + brackets.substr(brackets.size() / 2) +
              (random() % 2 == 0 ? " and" + words(12) : "") + '\n';
      expected += to_text(array) + ';';
    }
    ASSERT_EQ(reading_of(page), expected) << page;
  }
}

}  // namespace
}  // namespace costas
