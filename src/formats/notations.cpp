// Notations other than a plain row of numbers: cycles, difference triangles, and -1 for an empty cell.
#include <algorithm>
#include <set>
#include <utility>

#include "steps.hpp"

namespace costas {
namespace {

using Brackets = Row::Brackets;
using Type = Entry::Type;

bool holds_zero(const Row* row) { return std::ranges::count(row->entries, kZero) > 0; }

/// Programs print a cycle from its least number.
bool could_be_cycle(const Row& row) {
  const std::set<Entry> points(row.entries.begin(), row.entries.end());
  return points.size() == row.entries.size() && *points.begin() == row.entries.front() &&
         points.rbegin()->is(Type::number);
}

/// The image of each of the numbers from `first` on, under the cycles of the row.
std::vector<Entry> images_under(const Row& cycles, int first, int order) {
  std::vector<Entry> images;
  images.reserve(order);
  for (int point = 1; point <= order; ++point) images.push_back({Type::number, point});
  const std::vector<Entry>& points = cycles.entries;
  for (std::size_t index = 0, start = 0; index < points.size(); ++index) {
    if (points[index].is_empty()) {
      start = index + 1;
      continue;
    }
    const bool is_last = index + 1 == points.size() || points[index + 1].is_empty();
    images[points[index].value - first].value = points[is_last ? start : index + 1].value - first + 1;
  }
  return images;
}

/// Whether the row holds the differences of the array's entries that stand `distance` apart, either way
/// round.
bool holds_differences(const Row& row, const Row& array, int distance) {
  if (row.width() != array.width() - distance) return false;
  return std::ranges::any_of(std::initializer_list<int>{1, -1}, [&](int sign) {
    for (int place = 0; place < row.width(); ++place) {
      const Entry entry = row.entries[place];
      const int difference = array.entries[place + distance].value - array.entries[place].value;
      if ((!entry.is(Type::number) && !entry.is(Type::negative)) || entry.value != sign * difference)
        return false;
    }
    return true;
  });
}

/// Cycles in a sentence are more likely a symmetry than data, if the page has data in another notation. And
/// "()" is the identity only beside other cycles.
void drop_stray_cycles(Sheet& sheet) {
  const std::vector<Row*> rows = sheet.all_rows();
  const auto is_product = [](const Row* row) { return row->brackets == Brackets::cycles; };
  if (std::ranges::none_of(rows, is_product)) return;
  const bool has_other_data = std::ranges::any_of(rows, [&](const Row* row) {
    return row->place == Row::Place::data && !is_product(row) &&
           (row->brackets != Brackets::round || !could_be_cycle(*row));
  });
  const bool has_points = std::ranges::any_of(
      rows, [&](const Row* row) { return is_product(row) && !row->entries.front().is_empty(); });
  for (Block& block : sheet.blocks) {
    std::erase_if(block.rows, [&](const Row& row) {
      if (!is_product(&row) || (has_points && (row.place == Row::Place::data || !has_other_data)))
        return false;
      (has_points ? sheet.doubtful_lines : sheet.text_lines).add(row.line);
      return true;
    });
  }
  sheet.drop_empty_blocks();
}

}  // namespace

void expand_cycles(Sheet& sheet, std::optional<int> order) {
  drop_stray_cycles(sheet);
  std::vector<Row*> products;
  std::vector<Row*> in_parentheses;
  for (Row* row : sheet.all_rows()) {
    if (row->brackets == Brackets::cycles) products.push_back(row);
    if (row->brackets == Brackets::round && row->place == Row::Place::data) in_parentheses.push_back(row);
  }
  // (1,3,4,2) alone is an array, as in the literature. Beside products of cycles it is a cycle.
  const bool all_could_be =
      std::ranges::all_of(in_parentheses, [](const Row* row) { return could_be_cycle(*row); });
  if (products.empty()) {
    const auto is_no_array = [](const Row* row) {
      return row->entries.front().value > 1 || std::ranges::max(row->entries).value > row->width();
    };
    if (all_could_be && std::ranges::any_of(in_parentheses, is_no_array))
      sheet.note(
          "warning: numbers in parentheses are read as arrays; if they are cycles, print lists, as by GAP's "
          "ListPerm");
    return;
  }
  if (all_could_be) products.insert(products.end(), in_parentheses.begin(), in_parentheses.end());

  const int first = std::ranges::any_of(products, holds_zero) ? 0 : 1;
  int least_order = 0;
  for (const Row* row : products) {
    for (const Entry point : row->entries) least_order = std::max(least_order, point.value - first + 1);
    if (least_order > kMaxOrder)
      sheet.fail(row->line, "a cycle goes beyond the greatest order, " + std::to_string(kMaxOrder));
  }
  const int chosen = std::max(least_order, order.value_or(0));
  if (products.size() * chosen > kMaxFileBytes)
    sheet.fail(products.front()->line, "too many cycles; split the file");
  for (Row* row : products) {
    row->entries = images_under(*row, first, chosen);
    if (std::exchange(row->place, Row::Place::data) != Row::Place::data) sheet.labelled_lines.add(row->line);
  }
  sheet.note("the cycles are read as permutations of order " + std::to_string(chosen));
  if (!order)
    sheet.note("warning: cycles do not show fixed points, so the order may be greater; --order N says so");
}

void take_numbers_from_labels(Sheet& sheet) {
  std::vector<Row*> rows = sheet.all_rows();
  const auto with_number = [](const Row* row) {
    std::vector<Entry> entries = {{Type::number, row->number_in_label.value_or(0)}};
    entries.insert(entries.end(), row->entries.begin(), row->entries.end());
    return entries;
  };
  std::erase_if(rows, [](const Row* row) { return !row->number_in_label; });
  // In "p=5 1 3 4 2" the 5 is a parameter, unless other rows show that such numbers are entries.
  const auto needs_it = [&](const Row* row) {
    return is_permutation(with_number(row)) && !is_permutation(row->entries);
  };
  if (std::ranges::none_of(rows, needs_it)) return;
  for (Row* row : rows) {
    row->entries = with_number(row);
    row->label.clear();
  }
}

void drop_difference_triangles(Sheet& sheet) {
  // Blank lines may stand between an array and its differences, so the array is remembered across blocks.
  Row array;
  int distance = 0;
  LineSet dropped;
  const auto is_in_triangle = [&](const Row& row) {
    if (distance > 0 && holds_differences(row, array, distance)) {
      ++distance;
      dropped.add(row.line);
      return true;
    }
    distance = row.width() >= 3 && is_permutation(row.entries) ? 1 : 0;
    array.entries = row.entries;
    return false;
  };
  for (Block& block : sheet.blocks) std::erase_if(block.rows, is_in_triangle);
  sheet.drop_empty_blocks();
  if (!dropped.empty())
    sheet.note("passed over the difference triangle of the array above it: " + dropped.to_string());
}

void require_whole_numbers(Sheet& sheet) {
  const bool counts_from_zero = std::ranges::any_of(sheet.all_rows(), holds_zero);
  for (Block& block : sheet.blocks) {
    const bool minus_one_is_empty = counts_from_zero || (block.is_square() && block.height() > 1);
    for (Row& row : block.rows) {
      for (Entry& entry : row.entries) {
        if (entry.is(Type::bad_number)) sheet.fail(row.line, not_a_whole_number(row.label));
        if (!entry.is(Type::negative)) continue;
        if (entry.value != -1 || !minus_one_is_empty) {
          const bool tapers = &row != block.rows.data() && (&row - 1)->width() == row.width() + 1;
          sheet.fail(
              row.line,
              not_a_whole_number(std::to_string(entry.value)) +
                  (tapers ? ", and the row is not in the difference triangle of an array above it" : ""));
        }
        entry = {Type::blank};
        sheet.note("-1 is read as an empty cell");
      }
    }
  }
}

}  // namespace costas
