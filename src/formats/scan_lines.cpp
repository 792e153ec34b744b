// Plain text, CSV and bracketed lists. Spaces, quotes and brackets only part fields. Commas and their like do
// that too, and two in a row enclose a gap.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "costas/formats/read.hpp"
#include "sheet.hpp"

namespace costas {
namespace {

enum class Role : std::uint8_t { text, space, separator, opening, closing };

constexpr std::array<Role, 256> kRoles = [] {
  std::array<Role, 256> roles{};
  for (const char letter : std::string_view(" \n\v\"'$")) roles[letter] = Role::space;
  for (const char letter : std::string_view(",;\t|&")) roles[letter] = Role::separator;
  for (const char letter : std::string_view("([{")) roles[letter] = Role::opening;
  for (const char letter : std::string_view(")]}")) roles[letter] = Role::closing;
  return roles;
}();

Role role_of(char letter) { return kRoles[static_cast<unsigned char>(letter)]; }

/// Such as "+---+---+" or "|:--|--:|", between the rows of a drawn table.
bool is_rule(std::string_view line) {
  return line.find_first_not_of("-=+|:` \t") == std::string_view::npos &&
         (line.find("--") != std::string_view::npos || line.find("==") != std::string_view::npos);
}

/// A spreadsheet writes its errors, such as #N/A, in the place of numbers. They must not hide the rest of a
/// row.
std::size_t start_of_comment(std::string_view line) {
  constexpr std::array kErrors = {"#N/A", "#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"};
  const std::size_t start = line.find('#');
  const auto is_here = [&](const char* error) { return line.substr(start).starts_with(error); };
  return start == std::string_view::npos || std::ranges::any_of(kErrors, is_here) ? std::string_view::npos
                                                                                  : start;
}

/// Whether the text is a list of lists, in which brackets end the rows and line ends mean nothing.
bool is_nested(std::string_view text) {
  text = after_remarks(text);
  if (text.empty() || role_of(text.front()) != Role::opening) return false;
  const std::size_t second = text.find_first_not_of(" \t\n", 1);
  return second != std::string_view::npos && role_of(text[second]) == Role::opening;
}

class LineScanner {
 public:
  explicit LineScanner(Sheet& sheet) : sheet_(sheet), nested_(is_nested(sheet.source().text)) {}

  void scan() {
    std::string_view rest = sheet_.source().text;
    while (!rest.empty()) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(rest.size(), line.size() + 1));
      ++line_;
      scan_line(line);
    }
    if (nested_ && depth_ != 0) sheet_.fail(line_, "the brackets do not match; is the file cut short?");
    end_row();
  }

 private:
  void scan_line(std::string_view line) {
    const std::size_t comment = start_of_comment(line);
    line = line.substr(0, comment);
    if (line.find_first_not_of(" \t\"") == std::string_view::npos) {
      if (comment == std::string_view::npos && !nested_) sheet_.end_block();
      return;
    }
    if (is_rule(line)) return;
    previous_ = Role::space;
    while (!line.empty()) {
      const Role role = role_of(line.front());
      std::size_t length = 1;
      while (role == Role::text && length < line.size() && role_of(line[length]) == Role::text) ++length;
      if (role != Role::space) take(role, line.substr(0, length));
      line.remove_prefix(length);
    }
    if (nested_) return;
    if (previous_ == Role::separator) add("");
    end_row();
  }

  void take(Role role, std::string_view text) {
    if (role == Role::text) add(text);
    if (role == Role::separator) {
      // What follows a bracket parts lists, not cells.
      if (previous_ == Role::closing) return;
      if (previous_ != Role::text && !nested_) add("");
    }
    if (role == Role::opening) {
      ++depth_;
      if (previous_ == Role::closing) end_row();
    }
    if (role == Role::closing) {
      --depth_;
      if (nested_ && fields_.empty()) sheet_.end_block();
      if (nested_) end_row();
    }
    previous_ = role;
  }

  void add(std::string_view text) {
    constexpr std::size_t kMostFields = 8 * kMaxOrder;
    if (fields_.size() == kMostFields) {
      sheet_.fail(line_,
                  fmt::format("over {} entries in a row; the greatest order is {}", kMostFields, kMaxOrder));
    }
    if (fields_.empty()) row_line_ = line_;
    fields_.push_back({classify(text), text, previous_ == Role::opening});
  }

  void end_row() {
    if (!fields_.empty()) sheet_.add_fields(row_line_, fields_);
    fields_.clear();
  }

  Sheet& sheet_;
  bool nested_;
  int line_ = 0;
  int row_line_ = 0;
  int depth_ = 0;
  /// The last thing on this line that was not a space.
  Role previous_ = Role::space;
  std::vector<Field> fields_;
};

}  // namespace

void scan_lines(Sheet& sheet) { LineScanner(sheet).scan(); }

}  // namespace costas
