// Cuts a page of text into words, numbers, brackets and separators. Comments and ruled lines are left out.
#pragma once

#include <cstdint>
#include <string_view>

namespace costas {

enum class TokenKind : std::uint8_t { text, separator, opening, closing, line_end, blank_line, page_end };

struct Token {
  TokenKind kind = TokenKind::page_end;
  std::string_view text;
  int line = 0;
  /// No space stands between it and the token before it.
  bool attached = false;

  [[nodiscard]] bool is(TokenKind wanted) const { return kind == wanted; }
};

/// A place in the page. It is cheap to copy, and a copy looks ahead.
class Tokenizer {
 public:
  explicit Tokenizer(std::string_view page) : later_lines_(page) {}

  Token next();
  [[nodiscard]] Token peek() const { return Tokenizer(*this).next(); }

 private:
  Token next_in_line();

  std::string_view later_lines_;
  std::string_view rest_of_line_;
  int line_ = 0;
  bool in_line_ = false;
  bool in_angle_brackets_ = false;
};

}  // namespace costas
