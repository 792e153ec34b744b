#include "costas/formats/read.hpp"

#include <gtest/gtest.h>

#include "costas/core/errors.hpp"
#include "costas/formats/verdict.hpp"

namespace costas {
namespace {

using namespace std::string_literals;

ArrayList arrays_in(const std::string& bytes, const ArrayHints& hints = {}) {
  const Source source = decode_source("f", bytes);
  ArrayList list = read_arrays(source, hints);
  require_valid(list, source, hints.near);
  return list;
}

Contents contents_of(const std::string& bytes, Expect expect = Expect::anything) {
  return read_contents(decode_source("f", bytes), expect);
}

template <class Read>
void expect_refusal(Read read, const std::string& bytes, const std::string& saying) {
  try {
    read(bytes);
    ADD_FAILURE() << "accepted: " << bytes.substr(0, 80);
  } catch (const InputError& error) {
    EXPECT_NE(std::string(error.what()).find(saying), std::string::npos) << error.what();
  }
}

std::string widened(const std::string& ascii, const std::string& before, const std::string& after) {
  std::string bytes;
  for (const char letter : ascii) bytes.append(before).append(1, letter).append(after);
  return bytes;
}

TEST(ReadArrays, EveryLayoutGivesTheSameList) {
  const std::string clean = "1 2 4 3\n1 3 4 2\n4 1 3 2\n";
  const std::vector<Array> expected = {Array::from_one_based({1, 2, 4, 3}),
                                       Array::from_one_based({1, 3, 4, 2}),
                                       Array::from_one_based({4, 1, 3, 2})};
  for (
      const std::string& bytes : {
          clean,
          "\xef\xbb\xbf" + clean,
          "\xff\xfe" + widened(clean, "", "\0"s),
          "\xfe\xff" + widened(clean, "\0"s, ""),
          "\xff\xfe\0\0"s + widened(clean, "", "\0\0\0"s),
          widened(clean, "", "\0"s),
          "3\n" + clean,
          "4 3\n\n" + clean,
          "Caf\xe9, order 4\n-----\n" + clean + "Total: 3\n\x1a",
          "1 2 4 3\r1 3 4 2\r\n\n4 1 3 2"s,
          "1\u00a02\u00a04\u00a03 # the first\n1\xa0"
          "3 4 2\n\uff14 1 3 2\n"s,
          "   4  3\r\n   0  1  3  2\r\n   0  2  3  1\r\n   3  0  2  1\r\n"s,
          "4  ,[1,2,3,4] a menu of choices in a banner\n2  classes\nindex 1\n 1 2 4 3\nindex 2\n 1 3 4 2\n 4 1 3 2\n"s,
          "1 2 4 3 W1\n1 3 4 2 G\n4 1 3 2 Welch, alpha = 2, found by a long search\n"s,
          "Array 1: 1 2 4 3\nArray 2: 1 3 4 2\n3: 4 1 3 2\n"s,
          "1. 1 2 4 3\n2. 1 3 4 2\n3. 4 1 3 2\n"s,
          "$(1,2,4,3)$, $(1,3,4,2)$,\n(4, 1, 3, 2)\n"s,
          "[1, 2, 4, 3]\n[1, 3, 4, 2]\n[4, 1, 3, 2]\n"s,
          "{{1,2,4,3},{1,3,\n4,2},\n{4,1,3,2}}"s,
          "[[1. 2. 4. 3.]\n [1. 3. 4. 2.]\n [4. 1. 3. 2.]]\n"s,
          "1.0e+00 2.0e+00 4.0e+00 3.0e+00\n1 3 4 2\n4 1 3 2\n"s,
          "[[1,2,4,3],[1,3,4,2],[4,1,3,2]]"s,
          "```json\n{\"times\": [0.5], \"sizes\": [4, 4], \"arrays\": [[1,2,4,3],[1,3,4,2],[4,1,3,2]]}\n```\n"s,
          "{\"p\": [1,2,4,3]}\n{\"p\": [\"1\",\"3\",\"4\",\"2\"]}\n{\"p\": [4,1,3,2]}\n"s,
          "sep=;\na;b;c;d;\n1;2;4;3;\n\"1\";\"3\";\"4\";\"2\";\n;;;;\n4;1;3;2;\n"s,
          "id,c1,c2,c3,c4,how\n1,1,2,4,3,W\n\n2,1,3,4,2,Golomb\n3,4,1,3,2,\n"s,
          ",0,1,2,3\n0,1,2,4,3\n1,1,3,4,2\n2,4,1,3,2\n"s,
          "\t1\t2\t\t4\t3\n\t1\t3\t\t4\t2\n\t4\t1\t\t3\t2\n"s,
          "| p | q | r | s |\n|---|---|---|---|\n| 1 | 2 | 4 | 3 |\n| 1 | 3 | 4 | 2 |\n| 4 | 1 | 3 | 2 |\n"s,
          "1 0 0 0\n0 1 0 0\n0 0 0 1\n0 0 1 0\n\nX . . .\n. . X .\n. . . X\n. X . .\n\n4 1 3 2\n"s,
      }) {
    SCOPED_TRACE(bytes);
    EXPECT_NO_THROW(EXPECT_EQ(arrays_in(bytes).arrays, expected));
  }
}

TEST(ReadArrays, NearArraysHaveADotOrAZeroOrAGap) {
  const std::vector<Array> expected = {Array::from_one_based({1, 3, 0}), Array::from_one_based({0, 1, 2})};
  for (const char* bytes :
       {"1 3 .\n. 1 2\n", "[[1,3,0],[0,1,2]]", "[[1,3,null],[null,1,2]]", "1,3,\n,1,2\n", "0 2 .\n. 0 1"}) {
    EXPECT_EQ(arrays_in(bytes, {.near = true}).arrays, expected) << bytes;
  }
}

TEST(ReadArrays, SaysWhatItUnderstoodAndWhatItPassedOver) {
  EXPECT_EQ(arrays_in("Title\n4 3\n0 1 3 2 W1\n0 2 3 1\n").notes,
            (std::vector<std::string>{"read as text: 2 arrays of order 4, counted from 0",
                                      "warning: the header on line 2 promises 3 rows, but 2 follow it",
                                      "passed over as text: line 1", "labels ignored: line 3"}));
}

TEST(ReadArrays, RepeatsAreNoted) {
  EXPECT_EQ(arrays_in("1 3 2\n2 1 3\n\n1 3 2\n").notes.back(), "repeats of earlier arrays: line 4");
}

TEST(ReadArrays, AFileMaySayThatThereAreNone) {
  const ArrayList list = read_arrays(decode_source("db/N=33.txt", " No Costas arrays.\r\n"));
  EXPECT_EQ(list.order, 33);
  EXPECT_TRUE(list.arrays.empty());
  EXPECT_EQ(arrays_in("32 0\n").order, 32);
}

TEST(ReadArrays, NothingBadIsDropped) {
  const auto refused = [](const std::string& bytes, const std::string& saying) {
    expect_refusal([](const std::string& text) { arrays_in(text); }, bytes, saying);
  };
  const std::string good = "1 3 4 2 5\n1 4 2 3 5\n";
  refused(good + "1 2 3 5 4\n",
          "line 3: not a Costas array: the vectors from (1, 1) to (2, 2) and from (2, 2) to (3, 3)");
  refused("[[1,2,4,3],\n[1,2,3,4]]", "line 2: not a Costas array");
  refused("[[1,2,4,3],[1,2,3,4]]", "line 1, array 2 of the file");
  refused("1,2,3,4,5\n" + good, "line 1: not a Costas array");
  refused(good + "1 3 3 2 5\n", "line 3: not a Costas array: the dots (2, 3) and (3, 3) share a column");
  refused(good + "1 3 4 2 9\n", "line 3: not a Costas array: the dot (5, 9) lies outside");
  refused(good + "1 3 4 2\n", "line 3: this row has 4 entries, but the others have 5");
  refused(good + "l 3 4 2 5\n", "line 3: entry 1 is 'l'");
  refused(good + "1 3 x 2 5\n", "line 3: entry 3 is 'x'");
  refused(good + "1 3 4 2 5O\n", "line 3: '5O' is not a number");
  refused(good + "#N/A,3,4,2,5\n", "line 3: '#N/A' is not a number");
  refused("2 1 oops 4 3\n", "line 1: 'oops' is not a number");
  refused(good + "1 3 -4 2 5\n", "line 3: '-4' is not a whole number");
  refused(good + "1 3 4.5 2 5\n", "line 3: '4.5' is not a whole number");
  refused(good + "1 3 4 2 65541\n", "line 3: 65541 is beyond the greatest order");
  refused(good + "1 3 4 2 4294967301\n", "line 3: '4294967301' is not a whole number");
  refused(good + "0 2 3 1 4\n", "line 3: this row counts from 0, but line 1 counts from 1");
  refused("[[1,2,4,3],[1,3,4,2", "the brackets do not match");
  refused("{\"arrays\": [[1,2,4,3],\n[1,3", "line 2: the JSON breaks off");
  refused("", "holds no arrays");
  refused("Dear reader\n", "passed over as text: line 1");
  refused("PK\3\4", "save the sheet as CSV");
  refused("1 2\n\0\0\0"s, "line 2 has a zero byte");
  refused(
      "\xff\xfe"
      "1",
      "UTF-16LE");
  refused(widened(std::string(kMaxOrder + 1, '1'), "", " "), "the greatest order is 1030");
  refused(widened(std::string(100000, '1'), "", ","), "the greatest order is 1030");
  refused("{\"a\":" + std::string(100000, '['), "nested too deep");
}

TEST(ReadSquares, EveryLayoutGivesTheSameSquare) {
  const char* const latex =
      "Some prose, 1 2 "
      "3.\n$\\begin{array}[c]{|*{4}{c|}}\\hline\n%9&9\\\\\n1&3&4&2\\\\[2pt]\\cline{1-4}\n"
      "\\textbf{3}&1&\\cellcolor[gray]{0.9}2&4\\\\2&4&3&1\\\\ $4$ & 2 & 1 & 3\\end{array}$";
  const Square expected({{1, 3, 4, 2}, {3, 1, 2, 4}, {2, 4, 3, 1}, {4, 2, 1, 3}});
  for (const char* bytes : {
           "A C D B\nC A B D\nB D C A\nD B A C\n",
           "0 2 3 1\n2 0 1 3\n1 3 2 0\n3 1 0 2\n",
           "Square\nw,x,y,z\n1,3,4,2\n3,1,2,4\n2,4,3,1\n4,2,1,3\n",
           "+-------+\n|1 3 4 2|\n+-------+\n|3 1 2 4|\n|2 4 3 1|\n|4 2 1 3|\n",
           "[[1,3,4,2],[3,1,2,4],[2,4,3,1],[4,2,1,3]]",
           R"({"permutations": [[1,2,4,3]], "square": [[1,3,4,2],[3,1,2,4],[2,4,3,1],[4,2,1,3]]})",
           latex,
       }) {
    const Contents contents = contents_of(bytes);
    ASSERT_EQ(contents.items.size(), 1) << bytes;
    EXPECT_EQ(std::get<Square>(contents.items[0].content), expected) << bytes;
  }
}

TEST(ReadSquares, EmptyCellsHaveManySpellings) {
  for (const char* bytes :
       {". 2 1\n4 1 3\n3 4 2", "0 2 1\n4 1 3\n3 4 2", ",2,1\n4,1,3\n3,4,2", "- 1 0\n3 0 2\n2 3 1",
        "\\begin{pmatrix}&2&1\\\\4&1&3\\\\3&4&2\\\\\\end{pmatrix}"}) {
    EXPECT_EQ(std::get<Square>(contents_of(bytes).items.at(0).content),
              Square({{0, 2, 1}, {4, 1, 3}, {3, 4, 2}}))
        << bytes;
  }
}

TEST(ReadSquares, WhenSquaresAreDemandedBlankLinesDoNotMatter) {
  EXPECT_EQ(contents_of("1 2\n2 1\n2 1\n1 2\n", Expect::latin_squares).items.size(), 2);
  EXPECT_EQ(contents_of("1 2\n\n2 1\n", Expect::latin_squares).items.size(), 1);
}

TEST(ReadSquares, ABlockThatCouldBeEitherIsNeverPassedAsValid) {
  const std::string either = "1 3 2\n2 1 3\n3 1 2\n";
  expect_refusal([](const std::string& text) { contents_of(text); }, either,
                 "either 3 valid arrays or a faulty square");
  EXPECT_EQ(contents_of(either, Expect::arrays).items.size(), 3);
  EXPECT_TRUE(judge(contents_of(either, Expect::latin_squares).items.at(0)).fault);
  // A slip that spoils a row leaves a square, and a sorted list is far from one.
  EXPECT_EQ(judge(contents_of("1 3 4 2\n3 1 2 4\n2 4 3 1\n4 2 3 1\n").items.at(0)).kind, "cls");
  EXPECT_EQ(contents_of("1 2 4 3\n1 3 4 2\n1 4 2 3\n2 1 3 4\n").items.size(), 4);
}

TEST(ReadSquares, AWrongShapeIsNamed) {
  const auto read = [](const std::string& text) { contents_of(text, Expect::latin_squares); };
  expect_refusal(read, "1 2 3\n2 3\n3 1 2\n", "line 2: this row has 2 entries, in a square of 3 rows");
  expect_refusal(read, "1 2 3\n2 3 1\n", "line 1: 2 rows of 3 entries cannot be a square");
  expect_refusal(read, "\\begin{array}{cc}1&2\\\\2&", "not closed");
  EXPECT_EQ(judge(contents_of("\\begin{array}{cc}1&2\\\\2&1,2\\end{array}").items.at(0)).fault,
            "the cell (2, 2) holds '1,2', which is not one symbol");
}

}  // namespace
}  // namespace costas
