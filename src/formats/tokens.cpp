#include "tokens.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace costas {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr std::string_view kDigits = "0123456789";

enum class Role : std::uint8_t { text, space, separator, opening, closing };

constexpr std::array<Role, 256> kRoles = [] {
  std::array<Role, 256> roles{};
  for (const char letter : std::string_view(" \v\"'$`")) roles[letter] = Role::space;
  for (const char letter : std::string_view(",;\t|&")) roles[letter] = Role::separator;
  for (const char letter : std::string_view("([{")) roles[letter] = Role::opening;
  for (const char letter : std::string_view(")]}")) roles[letter] = Role::closing;
  return roles;
}();

Role role_of(char letter) { return kRoles[static_cast<unsigned char>(letter)]; }

/// Such as "+---+---+" or "|:--|--:|", between the rows of a drawn table.
bool is_rule(std::string_view line) {
  return line.find_first_not_of("-=+|:` \t") == kNowhere &&
         (line.find("--") != kNowhere || line.find("==") != kNowhere);
}

bool is_in_angle_brackets(std::string_view rest_of_line) {
  const std::size_t end = rest_of_line.find_first_not_of("0123456789, ");
  return end != kNowhere && end > 0 && rest_of_line[end] == '>';
}

/// Two uses of # must not hide the rest of a row: a spreadsheet's error in the place of a number, such as
/// #N/A, and the number sign in a label, as in "Array #2: 1 3 4 2".
bool starts_comment(std::string_view before, std::string_view from_mark) {
  for (const char* error : {"#N/A", "#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"}) {
    if (from_mark.starts_with(error)) return false;
  }
  const bool after_words =
      before.find_first_not_of(" \t\"") != kNowhere && before.find_first_of(kDigits) == kNowhere;
  const std::size_t next = from_mark.find_first_not_of(' ', 1);
  return !after_words || next == kNowhere || kDigits.find(from_mark[next]) == kNowhere;
}

std::string_view without_comment(std::string_view line) {
  const std::size_t mark = line.find('#');
  return mark != kNowhere && starts_comment(line.substr(0, mark), line.substr(mark)) ? line.substr(0, mark)
                                                                                     : line;
}

}  // namespace

Token Tokenizer::next() {
  while (!in_line_) {
    if (later_lines_.empty()) return {TokenKind::page_end, {}, line_};
    const std::string_view line = later_lines_.substr(0, later_lines_.find('\n'));
    later_lines_.remove_prefix(std::min(later_lines_.size(), line.size() + 1));
    ++line_;
    rest_of_line_ = without_comment(line);
    const bool blank = rest_of_line_.find_first_not_of(" \t\"") == kNowhere;
    if (blank && rest_of_line_.size() == line.size()) return {TokenKind::blank_line, {}, line_};
    in_line_ = !blank && !is_rule(rest_of_line_);
  }
  return next_in_line();
}

Token Tokenizer::next_in_line() {
  std::string_view& rest = rest_of_line_;
  bool attached = true;
  for (; !rest.empty() && role_of(rest.front()) == Role::space; attached = false) rest.remove_prefix(1);
  if (rest.empty()) {
    in_line_ = false;
    return {TokenKind::line_end, {}, line_};
  }
  Role role = role_of(rest.front());
  // < and > are brackets only round numbers, and elsewhere prompts or arrows.
  if (rest.front() == '<' && is_in_angle_brackets(rest.substr(1))) {
    role = Role::opening;
    in_angle_brackets_ = true;
  } else if (rest.front() == '>' && std::exchange(in_angle_brackets_, false)) {
    role = Role::closing;
  }
  // A backslash ends a number, so that LaTeX's "2\right)" keeps its number.
  const auto goes_on = [&](std::size_t place) {
    if (rest[place] == '\\') return kDigits.find(rest[place - 1]) == kNowhere;
    return role_of(rest[place]) == Role::text && !(in_angle_brackets_ && rest[place] == '>');
  };
  std::size_t length = 1;
  while (role == Role::text && length < rest.size() && goes_on(length)) ++length;
  const TokenKind kind = role == Role::text        ? TokenKind::text
                         : role == Role::separator ? TokenKind::separator
                         : role == Role::opening   ? TokenKind::opening
                                                   : TokenKind::closing;
  const Token token{kind, rest.substr(0, length), line_, attached};
  rest.remove_prefix(length);
  return token;
}

}  // namespace costas
