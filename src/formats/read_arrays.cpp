#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <functional>
#include <map>
#include <set>

#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "interpret.hpp"

namespace costas {
namespace {

std::optional<int> valid_order(int order) {
  return order >= 1 && order <= kMaxOrder ? std::optional(order) : std::nullopt;
}

/// The files of Beard's database end their names with "N=32".
std::optional<int> order_in_name(const std::string& name) {
  const std::size_t mark = name.rfind("N=");
  int order = 0;
  if (mark != std::string::npos) std::from_chars(name.data() + mark + 2, name.data() + name.size(), order);
  return valid_order(order);
}

/// The order, if the whole file is a header such as "32 0".
std::optional<int> order_of_empty_list(const Sheet& sheet) {
  if (sheet.blocks.size() != 1 || sheet.blocks[0].height() != 1) return std::nullopt;
  const std::vector<Entry>& entries = sheet.blocks[0].rows[0].entries;
  const bool matches = entries.size() == 2 && entries[0].is(Entry::Type::number) && entries[0].value > 2 &&
                       entries[1] == Entry{Entry::Type::number, 0};
  return matches ? valid_order(entries[0].value) : std::nullopt;
}

int commonest_width(std::span<const Block* const> blocks) {
  std::map<int, std::size_t, std::greater<>> rows_of_width;
  for (const Block* block : blocks) {
    for (const Row& row : block->rows) ++rows_of_width[row.width()];
  }
  return std::ranges::max_element(rows_of_width, {}, [](const auto& entry) { return entry.second; })->first;
}

enum class Orders : bool { one, several };

/// Where several orders are allowed, a row of an unusual length must still be a permutation, or it is a slip.
void require_order(std::span<const Block* const> blocks, const Sheet& sheet, int order, Orders orders) {
  for (const Block* block : blocks) {
    for (const Row& row : block->rows) {
      if (row.width() == order || (orders == Orders::several && is_permutation(row.entries))) continue;
      sheet.fail(row.line,
                 fmt::format("this row has {} entries, but the others have {}", row.width(), order));
    }
  }
}

void note_repeats(const ArrayList& list, Sheet& sheet) {
  std::set<std::reference_wrapper<const Array>, std::less<Array>> seen;
  LineSet repeats;
  for (std::size_t i = 0; i < list.arrays.size(); ++i) {
    if (!seen.insert(list.arrays[i]).second) repeats.add(list.lines[i]);
  }
  if (!repeats.empty()) sheet.note("repeats of earlier arrays: " + repeats.to_string());
}

ArrayList read_list(const Source& source, const ArrayHints& hints, Orders orders) {
  Sheet sheet = scan(source, hints);
  ArrayList list;
  std::string summary = "no arrays";
  if (sheet.blocks.empty()) {
    require_statement_of_none(sheet);
    list.order = order_in_name(source.short_name());
  } else if (list.order = order_of_empty_list(sheet); !list.order) {
    std::vector<const Block*> blocks;
    for (Block& block : sheet.blocks) {
      if (block.shape == Block::Shape::square)
        sheet.fail(block.line(), "this is a square, not a list of arrays");
      prepare_as_arrays(block, sheet, hints.near);
      blocks.push_back(&block);
    }
    list.order = commonest_width(blocks);
    check_strays(blocks, sheet, list.order == hints.order ? hints.order : std::nullopt);
    require_order(blocks, sheet, *list.order, orders);
    const Numbering numbering = Numbering::of(blocks, sheet, hints.near);
    std::set<int> found;
    for (const Block* block : blocks) {
      for (const Row& row : block->rows) {
        found.insert(row.width());
        list.arrays.push_back(numbering.to_array(row, sheet));
        list.lines.push_back(row.line);
      }
    }
    summary = fmt::format("{} of order{} {}, {}", counted(list.arrays.size(), "array"),
                          found.size() > 1 ? "s" : "", fmt::join(found, " and "), numbering.description());
  }
  note_repeats(list, sheet);
  list.notes = sheet.all_notes();
  list.notes.insert(list.notes.begin(), fmt::format("read as {}: {}", sheet.layout, summary));
  return list;
}

}  // namespace

void require_statement_of_none(Sheet& sheet) {
  std::string text = sheet.source().text;
  for (char& letter : text) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  if (text.find("no costas arrays") != std::string::npos) {
    return sheet.note("it says that there are no arrays, which is no proof that there are none");
  }
  std::string message = sheet.source().name + " holds no arrays or squares";
  for (const std::string& note : sheet.all_notes()) message += "; " + note;
  throw InputError(message);
}

ArrayList read_arrays(const Source& source, const ArrayHints& hints) {
  ArrayList list = read_list(source, hints, Orders::one);
  if (hints.order && list.order && hints.order != list.order) {
    throw InputError(
        fmt::format("{} holds arrays of order {}, not {}", source.name, *list.order, *hints.order));
  }
  return list;
}

ArrayList read_arrays_of_any_orders(const Source& source) { return read_list(source, {}, Orders::several); }

void require_valid(const ArrayList& list, const Source& source, bool near) {
  const auto fault_of = near ? near_costas_fault : costas_fault;
  const auto is_bad = [&](const Array& array) { return fault_of(array).has_value(); };
  const auto first = std::ranges::find_if(list.arrays, is_bad);
  if (first == list.arrays.end()) return;
  const std::size_t index = first - list.arrays.begin();
  const std::size_t later = std::count_if(first + 1, list.arrays.end(), is_bad);
  // In JSON, many arrays may share a line.
  const bool shared = std::ranges::count(list.lines, list.lines[index]) > 1;
  const std::string refusal =
      fmt::format("{}, line {}{}: not a {}Costas array: {}{}", source.name, list.lines[index],
                  shared ? fmt::format(", array {} of the file", index + 1) : "", near ? "near " : "",
                  with_plain_cause(*first, fault_of(*first)).value_or(""),
                  later > 0 ? fmt::format(" (and {})", counted(later, "more bad array")) : "");
  throw InputError(with_warnings(refusal, list.notes));
}

}  // namespace costas
