// Blocks as squares.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "costas/core/definitions.hpp"
#include "interpret.hpp"

namespace costas {
namespace {

using Type = Entry::Type;

/// Some people start their symbols at 0, and others write it in empty cells.
bool zero_is_symbol(const Block& block, const std::map<Entry, int>& uses, const Sheet& sheet, Expect expect) {
  if (expect == Expect::latin_squares || block.height() == 1) return true;
  if (std::ranges::any_of(uses, [](const auto& use) { return use.first.is_empty(); })) return true;
  if (block.shape == Block::Shape::square || sheet.counts_from_one) return false;

  const int order = block.height();
  Array zeros(order);
  for (int row = 0; row < order; ++row) {
    const std::vector<Entry>& entries = block.rows[row].entries;
    const auto zero = std::ranges::find(entries, kZero);
    if (zero != entries.end()) zeros.set(row, static_cast<int>(zero - entries.begin()));
  }
  const int count = uses.at(kZero);
  if (count == 1 || std::ssize(zeros.dots()) != count) return false;
  if (is_costas(zeros) || is_near_costas(zeros)) return true;
  // Zeros that are no array at all: a latin square with a bad symbol, unless a packing is asked for.
  return expect == Expect::anything && count == order && std::ssize(uses) == order;
}

std::string spelling(const Entry& entry) {
  if (entry.is(Type::number)) return std::to_string(entry.value);
  return entry.is(Type::letter) ? std::string(1, static_cast<char>(entry.value)) : "*";
}

}  // namespace

Item to_square(const Block& block, Sheet& sheet, Expect expect) {
  if (!block.fault.empty()) return {block.line(), Malformed{block.fault}};
  if (block.height() > kMaxOrder) {
    sheet.fail(block.line(),
               fmt::format("a square of order {}; the greatest is {}", block.height(), kMaxOrder));
  }
  std::map<Entry, int> uses;
  for (const Row& row : block.rows) {
    for (const Entry entry : row.entries) ++uses[entry];
  }
  if (uses.contains(kZero)) {
    const bool symbol = zero_is_symbol(block, uses, sheet, expect);
    sheet.note(symbol ? "0 is read as a symbol; write . for an empty cell" : "0 is read as an empty cell");
    if (!symbol) uses.erase(kZero);
  }
  std::erase_if(uses, [](const auto& use) { return use.first.is_empty(); });
  if (uses.size() > 1 && uses.erase({Type::dot}) > 0) {
    sheet.note(fmt::format("the bullets among the symbols at line {} are read as empty cells", block.line()));
  }

  // Positive numbers stand for themselves. Any other alphabet is counted from 1, in its own order.
  const bool renumber = uses.contains(kZero) || (!uses.empty() && !uses.rbegin()->first.is(Type::number));
  Item item{block.line(), Square(block.height())};
  std::map<Entry, int> symbol_of;
  for (const auto& [entry, count] : uses) {
    const int symbol = renumber ? static_cast<int>(symbol_of.size()) + 1 : entry.value;
    symbol_of[entry] = symbol;
    if (renumber) item.names[symbol] = spelling(entry);
  }
  auto& square = std::get<Square>(item.content);
  for (int row = 0; row < square.order(); ++row) {
    for (int column = 0; column < square.order(); ++column) {
      const auto found = symbol_of.find(block.rows[row].entries[column]);
      if (found != symbol_of.end()) square[{row, column}] = found->second;
    }
  }
  return item;
}

}  // namespace costas
