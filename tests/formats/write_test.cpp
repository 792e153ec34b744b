#include "costas/formats/write.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>
#include <sstream>

#include "costas/core/errors.hpp"
#include "costas/formats/instances.hpp"
#include "costas/formats/read.hpp"
#include "costas/formats/table.hpp"
#include "support/small_arrays.hpp"

namespace costas {
namespace {

constexpr std::array kReadable = {Format::text,  Format::csv, Format::json,
                                  Format::latex, Format::gap, Format::sage};

std::string written(const std::vector<Figure>& figures, const WriterOptions& options) {
  std::ostringstream out;
  const auto writer = make_writer(out, options);
  for (const Figure& figure : figures) writer->add(figure);
  writer->finish();
  return out.str();
}

bool contains(const std::string& text, std::string_view part) { return text.find(part) != std::string::npos; }

Array random_array(int order, std::mt19937& random) {
  std::vector<Array::Column> columns(order);
  std::iota(columns.begin(), columns.end(), 0);
  std::ranges::shuffle(columns, random);
  return Array(columns);
}

/// A latin square with some of its cells emptied.
Square random_square(int order, std::mt19937& random) {
  const Array rows = random_array(order, random);
  const Array columns = random_array(order, random);
  const unsigned empty_in_ten = random() % 8;
  Square square(order);
  for (const Cell cell : square.empty_cells()) {
    if (random() % 10 >= empty_in_ten) square[cell] = (rows[cell.row] + columns[cell.column]) % order + 1;
  }
  return square;
}

TEST(RoundTrip, OfSeededListsOfArrays) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 150; ++trial) {
    const int order = 2 + random() % 32;
    const bool near = trial % 2 == 1;
    std::vector<Array> arrays(1 + random() % (order + 2));
    std::vector<Figure> figures;
    for (Array& array : arrays) {
      array = random_array(order, random);
      if (near) array.set(random() % order, Array::kNoDot);
      figures.push_back({array});
    }
    for (const Format format : kReadable) {
      const std::string text = written(figures, {.format = format, .arrays_only = true});
      ASSERT_EQ(read_arrays(decode_source("f", text), {.near = near}).arrays, arrays) << text;
    }
  }
}

TEST(RoundTrip, OfSeededSquaresWithAwkwardCaptions) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 100; ++trial) {
    std::vector<Figure> figures(1 + random() % 3);
    for (Figure& figure : figures)
      figure = {random_square(2 + random() % 28, random), "two\n1 2 lines % \\end{array}"};
    for (const Format format : kReadable) {
      const std::string text = written(figures, {.format = format});
      const Contents contents = read_contents(decode_source("f", text), Expect::packings);
      ASSERT_EQ(contents.items.size(), figures.size()) << text;
      for (std::size_t i = 0; i < figures.size(); ++i) {
        ASSERT_EQ(std::get<Square>(contents.items[i].content), std::get<Square>(figures[i].content)) << text;
      }
    }
  }
}

TEST(RoundTrip, OfANearArrayThatLooksAsIfCountedFromZero) {
  const Array array = Array::from_one_based({0, 2, 1});
  const std::string json = written({{array}}, {.format = Format::json, .arrays_only = true});
  EXPECT_EQ(std::get<Array>(read_contents(decode_source("f", json)).items.at(0).content), array);
}

TEST(Write, TextIsAlignedAndColouredOnlyOnRequest) {
  const Square square(std::vector<std::vector<int>>{{10, 0}, {2, 10}});
  EXPECT_EQ(to_text(square), "10  .\n 2 10\n");
  EXPECT_TRUE(contains(to_text(square, Colour::on), "\033[38;5;16;48;5;"));
  EXPECT_EQ(written({{square}}, {.as_permutations = true}), ". 1\n1 2\n");
}

TEST(Write, AnSvgEscapesItsTitlesAndHasALimit) {
  const Figure figure{Array::from_one_based({1, 2}), "<a & b>"};
  EXPECT_TRUE(contains(written({figure}, {.format = Format::svg}), "<title>&lt;a &amp; b&gt;</title>"));
  EXPECT_THROW(written(std::vector(kMaxSvgFigures + 1, figure), {.format = Format::svg}), InputError);
}

TEST(Write, AFailedStreamStopsTheWriter) {
  std::ostream broken(nullptr);
  EXPECT_THROW(make_writer(broken, {})->add({Array::from_one_based({1})}), StorageError);
}

TEST(Instances, TheGraphJoinsExactlyTheDisjointArrays) {
  const std::vector<Array> arrays = testing::brute_force_arrays(7);
  std::string edges;
  for (std::size_t j = 0; j < arrays.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (disjoint(arrays[i], arrays[j]))
        edges += "e " + std::to_string(i + 1) + ' ' + std::to_string(j + 1) + '\n';
    }
  }
  std::ostringstream out;
  write_dimacs(out, 7, arrays);
  EXPECT_TRUE(
      out.str().ends_with("\np edge 200 " + std::to_string(std::ranges::count(edges, '\n')) + '\n' + edges));
}

TEST(Instances, TheExactCoverHasAnItemForEachCell) {
  std::ostringstream out;
  write_dlx(out, 2, testing::brute_force_arrays(2));
  EXPECT_TRUE(out.str().ends_with("\nr1c1 r1c2 r2c1 r2c2\nr1c1 r2c2\nr1c2 r2c1\n"));
}

Table sample_table() {
  TableCell fresh = TableCell::exact(11);
  fresh.is_new = true;
  return {.columns = {{"order", "n", "$n$"}, {"=d,", "a_b|c"}},
          .rows = {{TableCell::exact(13), fresh},
                   {TableCell::between(12, 13), TableCell::unknown()},
                   {TableCell::at_least(1), TableCell::at_most(2)},
                   {TableCell::between(5, 5), TableCell::blank()}},
          .new_means = "100% new"};
}

TEST(Table, EachKindOfCellLooksDifferentInEachFormat) {
  EXPECT_EQ(render(sample_table(), TableFormat::text),
            "     n  a_b|c\n    13     11*\n12..13      ?\n   >=1    <=2\n     5\n\n* 100% new\n");
  EXPECT_EQ(render(sample_table(), TableFormat::csv),
            "order,\"'=d,\",new\n13,11,\"'=d,\"\n12..13,?,\n>=1,<=2,\n5,,\n");
  EXPECT_EQ(render(sample_table(), TableFormat::markdown),
            "| n | a\\_b\\|c |\n| ---: | ---: |\n| 13 | **11** |\n| 12–13 | ? |\n| ≥ 1 | ≤ 2 |\n| 5 |  |\n\n"
            "**Bold**: 100% new\n");
  const std::string latex = render(sample_table(), TableFormat::latex);
  for (const char* part :
       {"$n$ & a\\_b$|$c", "13 & \\textbf{", "12--13 & ?", "$\\geq 1$ & $\\leq 2$", "100\\% new"}) {
    EXPECT_TRUE(contains(latex, part)) << part;
  }
}

}  // namespace
}  // namespace costas
