#include "command.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>

#include "costas/core/errors.hpp"

namespace costas::cli {

void Arguments::set(std::string name, std::vector<std::string> values) {
  values_[std::move(name)] = std::move(values);
}

bool Arguments::has(std::string_view name) const { return values_.contains(name); }

const std::string& Arguments::text(std::string_view name) const {
  const auto found = values_.find(name);
  if (found == values_.end() || found->second.empty()) throw InputError(fmt::format("{} is required", name));
  return found->second.back();
}

std::string Arguments::text_or(std::string_view name, std::string_view fallback) const {
  return has(name) ? text(name) : std::string(fallback);
}

std::vector<std::string> Arguments::texts(std::string_view name) const {
  const auto found = values_.find(name);
  return found == values_.end() ? std::vector<std::string>() : found->second;
}

int Arguments::integer(std::string_view name, int least, int most) const {
  return parse_integer(text(name), name == "N" ? "the order" : name, least, most);
}

std::string Arguments::choice(std::string_view name, const std::vector<std::string>& choices) const {
  std::string chosen = text_or(name, choices.front());
  if (std::ranges::find(choices, chosen) == choices.end()) {
    throw InputError(fmt::format("{} must be one of {}, not '{}'", name, fmt::join(choices, ", "), chosen));
  }
  return chosen;
}

void Arguments::exclude(std::string_view first, std::string_view second) const {
  if (has(first) && has(second)) throw InputError(fmt::format("{} cannot be used with {}", first, second));
}

int parse_integer(std::string_view text, std::string_view what, int least, int most) {
  int number = 0;
  const char* const end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, number);
  if (error != std::errc() || rest != end || number < least || number > most) {
    throw InputError(
        fmt::format("{} must be a whole number from {} to {}, not '{}'", what, least, most, text));
  }
  return number;
}

}  // namespace costas::cli
