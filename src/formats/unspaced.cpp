// Squares whose rows are words, with one letter or digit for each cell, as in the public lists of latin
// squares.
#include <algorithm>
#include <map>

#include "pieces.hpp"

namespace costas {
namespace {

/// The digits and the letters of both cases.
constexpr std::size_t kMostSymbols = 62;

/// A square of order n has at most n + 1 symbols, each in about n cells. Words of a language have more
/// letters.
bool has_symbols_of_a_square(const Block& block) {
  const int order = block.height();
  std::map<Entry, int> uses;
  for (const Row& row : block.rows) {
    for (const Entry entry : row.entries) {
      if (entry.is(Entry::Type::word) || (order == 2 && entry.is(Entry::Type::number))) return false;
      if (!entry.is_empty() && entry != kZero) ++uses[entry];
    }
  }
  const auto is_overused = [&](const auto& use) { return use.second > order + 1; };
  return !uses.empty() && std::ssize(uses) <= (order == 2 ? 2 : order + 1) &&
         std::ranges::none_of(uses, is_overused);
}

/// The words of a line, from `word` on, as rows. None unless each has this many letters.
std::vector<Row> take_line_of_words(Token word, Tokenizer& tokens, std::size_t letters) {
  std::vector<Row> rows;
  for (; !word.is(TokenKind::line_end); word = tokens.next()) {
    if (!word.is(TokenKind::text) || word.text.size() != letters || rows.size() == kMostSymbols) return {};
    rows.push_back({.line = word.line, .entries = {}});
    for (const char& letter : word.text) rows.back().entries.push_back(classify({&letter, 1}));
  }
  return rows;
}

}  // namespace

std::vector<Block> take_unspaced_squares(const Token& first, Tokenizer& tokens) {
  const std::size_t order = first.text.size();
  if (order < 2 || order > kMostSymbols) return {};
  Tokenizer ahead = tokens;
  const std::vector<Row> first_line = take_line_of_words(first, ahead, order);
  if (first_line.empty()) return {};

  std::vector<Block> squares = {{.rows = first_line}};
  if (first_line.size() != order) {
    squares.clear();
    for (const Row& row : first_line) squares.push_back({.rows = {row}});
    for (std::size_t line = 1; line < order; ++line) {
      const std::vector<Row> rows = take_line_of_words(ahead.next(), ahead, order);
      if (rows.size() != squares.size()) return {};
      for (std::size_t which = 0; which < rows.size(); ++which) squares[which].rows.push_back(rows[which]);
    }
  }
  if (!std::ranges::all_of(squares, has_symbols_of_a_square)) return {};
  tokens = ahead;
  return squares;
}

}  // namespace costas
