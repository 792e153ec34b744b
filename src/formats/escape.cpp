#include "escape.hpp"

#include <initializer_list>
#include <utility>

namespace costas {
namespace {

using Replacements = std::initializer_list<std::pair<char, std::string_view>>;

/// Control characters become spaces, and each of `prefixed` gets a backslash.
std::string replaced(std::string_view text, std::string_view prefixed, Replacements replacements) {
  std::string result;
  for (const char letter : text) {
    std::string_view spelling(&letter, 1);
    if (static_cast<unsigned char>(letter) < ' ') spelling = " ";
    for (const auto& [special, replacement] : replacements) {
      if (letter == special) spelling = replacement;
    }
    if (prefixed.find(letter) != std::string_view::npos) result += '\\';
    result += spelling;
  }
  return result;
}

}  // namespace

std::string on_one_line(std::string_view text) { return replaced(text, "", {}); }

std::string escape_csv(std::string_view text) {
  std::string field = replaced(text, "", {{'"', "\"\""}});
  // A spreadsheet would run these as formulas.
  if (field.find_first_of("=+-@") == 0) field.insert(0, 1, '\'');
  return field.find_first_of(",\"") == std::string::npos ? field : '"' + field + '"';
}

std::string escape_latex(std::string_view text) {
  return replaced(text, "#$%&_{}",
                  {{'\\', "\\textbackslash{}"},
                   {'^', "\\^{}"},
                   {'~', "\\~{}"},
                   {'<', "$<$"},
                   {'>', "$>$"},
                   {'|', "$|$"},
                   {'[', "{[}"},
                   {'*', "{*}"}});
}

std::string escape_markdown(std::string_view text) { return replaced(text, "\\`*_[]<>|&", {}); }

std::string string_literal(std::string_view text) { return '"' + replaced(text, "\\\"", {}) + '"'; }

std::string escape_xml(std::string_view text) {
  return replaced(text, "", {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}});
}

}  // namespace costas
