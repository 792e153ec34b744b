// A block of n rows of n entries may be a square or n arrays. Everything else shows by its shape what it is.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "costas/core/definitions.hpp"
#include "costas/formats/verdict.hpp"
#include "interpret.hpp"

namespace costas {
namespace {

using Shape = Block::Shape;
using Type = Entry::Type;

bool demands_squares(Expect expect) {
  return expect == Expect::near_squares || expect == Expect::latin_squares;
}

/// Where every block must be a square, blank lines that are missing or astray do no harm.
std::vector<Block> regrouped(std::vector<Block> blocks) {
  std::vector<Block> squares;
  for (Block& block : blocks) {
    const bool cut = block.shape == Shape::unknown && block.fault.empty();
    const int width = block.rows.front().width();
    const bool fits = !squares.empty() && squares.back().shape == Shape::unknown &&
                      squares.back().rows.front().width() == width &&
                      squares.back().height() + block.height() <= width;
    if (cut && fits) {
      std::ranges::move(block.rows, std::back_inserter(squares.back().rows));
    } else if (cut && width > 1 && block.height() % width == 0) {
      for (int row = 0; row < block.height(); ++row) {
        if (row % width == 0) squares.emplace_back();
        squares.back().rows.push_back(std::move(block.rows[row]));
      }
    } else {
      squares.push_back(std::move(block));
    }
  }
  return squares;
}

void require_square(const Block& block, const Sheet& sheet) {
  const int width = block.rows.front().width();
  for (const Row& row : block.rows) {
    if (row.width() == block.height()) continue;
    if (!row.label.empty()) sheet.fail(row.line, in_quotes(row.label) + " is not a symbol");
    if (std::ranges::all_of(block.rows, [&](const Row& other) { return other.width() == width; })) break;
    sheet.fail(row.line,
               fmt::format("this row has {} entries, in a square of {} rows", row.width(), block.height()));
  }
  if (width == block.height()) return;
  sheet.fail(block.line(),
             fmt::format("{} of {} entries cannot be a square", counted(block.rows.size(), "row"), width));
}

bool has_entries_of_array(const Row& row) {
  const auto in_range = [&](Entry e) {
    return e.is_empty() || (e.is(Type::number) && e.value <= row.width());
  };
  return std::ranges::all_of(row.entries, in_range) &&
         std::ranges::count_if(row.entries, &Entry::is_empty) <= 1 &&
         std::ranges::count(row.entries, Entry{Type::number, 0}) <= 1;
}

bool rows_are_valid_arrays(const Block& block, const Sheet& sheet) {
  const bool zero = std::ranges::count(block.rows.front().entries, Entry{Type::number, 0}) > 0;
  const Numbering numbering{zero ? Numbering::Zero::first_column : Numbering::Zero::absent};
  return std::ranges::all_of(block.rows, [&](const Row& row) {
    const Array array = numbering.to_array(row, sheet);
    return is_costas(array) || is_near_costas(array);
  });
}

Shape guess_shape(const Block& block, Sheet& sheet) {
  if (!block.is_square() || block.height() == 1 || is_picture(block)) return Shape::arrays;
  if (!std::ranges::all_of(block.rows, has_entries_of_array)) return Shape::square;
  if (repeats_in_columns(block) > kRepeatsOfASlip) {
    sheet.note(
        fmt::format("the block at line {} is far from latin, so its rows are read as arrays", block.line()));
    return Shape::arrays;
  }
  if (!rows_are_valid_arrays(block, sheet)) return Shape::square;
  const Item item = to_square(block, sheet, Expect::anything);
  const auto& square = std::get<Square>(item.content);
  const Fault fault = kind_fault(likely_kind(square), square, item.names);
  if (!fault || !latin_fault(square)) return Shape::square;
  sheet.fail(block.line(), fmt::format("this is either {} valid arrays or a faulty square ({}); say which "
                                       "with verify --as or export --from",
                                       block.height(), *fault));
}

Shape shape_of(const Block& block, Sheet& sheet, Expect expect) {
  if (!block.fault.empty()) return Shape::square;
  if (block.shape == Shape::square && expect == Expect::arrays) sheet.fail(block.line(), "this is a square");
  if (block.shape == Shape::square) return Shape::square;
  if (expect == Expect::arrays) return Shape::arrays;
  if (block.shape != Shape::unknown) return expect == Expect::anything ? block.shape : Shape::packing;
  if (expect == Expect::anything) return guess_shape(block, sheet);
  // An NCLS(n) has n + 1 arrays, so as permutations it cannot be taken for a square.
  const bool near_square_listed = expect == Expect::near_squares &&
                                  block.height() == block.rows.front().width() + 1 &&
                                  std::ranges::all_of(block.rows, has_entries_of_array);
  return block.is_square() || (demands_squares(expect) && !near_square_listed) ? Shape::square
                                                                               : Shape::packing;
}

/// Squares look like arrays if a blank line follows each row, as some programs write CSV, or if none parts
/// them.
void note_hidden_squares(Sheet& sheet) {
  const std::vector<Row*> rows = sheet.all_rows();
  const std::size_t order = rows.front()->entries.size();
  const auto is_no_square = [](const Block& block) { return block.is_plain() && !block.is_square(); };
  if (order < 3 || rows.size() % order != 0 || !std::ranges::all_of(sheet.blocks, is_no_square)) return;
  Block square;
  for (const Row* row : std::span(rows).first(order)) square.rows.push_back(*row);
  if (!square.is_square() || repeats_in_columns(square) > 0) return;
  Sheet for_its_notes(sheet.source());
  const Verdict verdict = judge(to_square(square, for_its_notes, Expect::latin_squares));
  if (verdict.fault || expectation_of(verdict.kind) != Expect::latin_squares) return;
  sheet.note(
      fmt::format("warning: this can be read in two ways: each row as an array, which is done here, or lines "
                  "{0}-{1} as {2}; verify --as {3} or export --from {3} reads squares",
                  square.line(), square.rows.back().line, verdict.description,
                  verdict.is_conjugate() ? verdict.kind : std::string(name(Kind::cls))));
}

void require_order(const Item& item, int order, const Sheet& sheet) {
  int found = order;
  if (const auto* array = std::get_if<Array>(&item.content)) found = array->order();
  if (const auto* square = std::get_if<Square>(&item.content)) found = square->order();
  if (const auto* packing = std::get_if<Packing>(&item.content)) found = packing->front().order();
  if (found != order) sheet.fail(item.line, fmt::format("this is of order {}, not {}", found, order));
}

std::string summary_of(const std::vector<Item>& items, const Numbering& numbering) {
  std::array<std::size_t, std::variant_size_v<decltype(Item::content)>> counts{};
  for (const Item& item : items) ++counts[item.content.index()];
  const auto [arrays, lists, squares, malformed] = counts;
  std::vector<std::string> parts;
  if (squares + malformed > 0) parts.push_back(counted(squares + malformed, "square"));
  if (lists > 0) parts.push_back(counted(lists, "list") + " of permutations");
  if (arrays > 0) parts.push_back(counted(arrays, "array"));
  if (arrays + lists > 0) parts.emplace_back(numbering.description());
  return parts.empty() ? "no arrays" : fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace

Contents read_contents(const Source& source, Expect expect) {
  return read_contents(source, expect, std::nullopt);
}

Contents read_contents(const Source& source, Expect expect, std::optional<int> order) {
  const bool near = expect == Expect::near_packings || expect == Expect::near_squares;
  const bool may_be_sparse = order && (expect == Expect::packings || expect == Expect::near_packings);
  std::optional<Sheet> grid = may_be_sparse ? scan_sparse_grid(source, *order) : std::nullopt;
  Sheet sheet = grid ? *std::move(grid) : scan(source, {.order = order, .near = near});
  if (sheet.blocks.empty()) require_statement_of_none(sheet);
  if (expect == Expect::anything && !sheet.blocks.empty()) note_hidden_squares(sheet);
  if (expect == Expect::latin_squares) sheet.blocks = regrouped(std::move(sheet.blocks));

  std::vector<Shape> shapes;
  std::vector<const Block*> of_arrays;
  for (Block& block : sheet.blocks) {
    shapes.push_back(shape_of(block, sheet, expect));
    if (shapes.back() == Shape::square) continue;
    prepare_as_arrays(block, sheet, near);
    of_arrays.push_back(&block);
  }
  check_strays(of_arrays, sheet, std::nullopt);
  const Numbering numbering = Numbering::of(of_arrays, sheet, near);

  Contents contents;
  for (std::size_t index = 0; index < shapes.size(); ++index) {
    const Block& block = sheet.blocks[index];
    if (shapes[index] == Shape::square) {
      if (block.fault.empty()) require_square(block, sheet);
      contents.items.push_back(to_square(block, sheet, expect));
    } else if (shapes[index] == Shape::packing) {
      Packing packing;
      for (const Row& row : block.rows) packing.push_back(numbering.to_array(row, sheet));
      contents.items.push_back({block.line(), std::move(packing)});
    } else {
      for (const Row& row : block.rows) contents.items.push_back({row.line, numbering.to_array(row, sheet)});
    }
  }
  if (order) {
    for (const Item& item : contents.items) require_order(item, *order, sheet);
  }
  contents.notes = sheet.all_notes();
  contents.notes.insert(contents.notes.begin(),
                        fmt::format("read as {}: {}", sheet.layout, summary_of(contents.items, numbering)));
  return contents;
}

}  // namespace costas
