#include "suggestions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cstdint>

namespace costas::cli {
namespace {

using Names = std::vector<std::string_view>;

/// How many letters must be added, dropped, changed or swapped with a neighbour. Capitals do not count.
std::size_t count_slips(std::string_view typed, std::string_view name) {
  const auto same = [&](std::size_t i, std::size_t j) {
    return std::tolower(static_cast<unsigned char>(typed[i - 1])) == name[j - 1];
  };
  // slips[i][j] is for the first i letters of the one and the first j of the other.
  std::vector<std::vector<std::size_t>> slips(typed.size() + 1, std::vector<std::size_t>(name.size() + 1));
  for (std::size_t i = 0; i <= typed.size(); ++i) {
    for (std::size_t j = 0; j <= name.size(); ++j) {
      std::size_t& least = slips[i][j];
      least = i + j;
      if (i == 0 || j == 0) continue;
      least =
          std::min({slips[i - 1][j] + 1, slips[i][j - 1] + 1, slips[i - 1][j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j))
        least = std::min(least, slips[i - 2][j - 2] + 1);
    }
  }
  return slips.back().back();
}

std::string_view without_dashes(std::string_view word) {
  return word.substr(std::min(word.size(), word.find_first_not_of('-')));
}

/// The name with the fewest slips, of those that are near: with a slip in three letters at most, or the same
/// but for an ending, as "enum" and "packings" are. Empty if none is near.
std::string_view nearest_name(std::string_view word, const Names& names) {
  constexpr std::size_t kShortestStem = 3;
  const std::string_view typed = without_dashes(word);
  std::string_view nearest;
  std::size_t fewest = SIZE_MAX;
  for (const std::string_view name : names) {
    const std::string_view letters = without_dashes(name);
    const std::size_t slips = count_slips(typed, letters);
    const bool same_stem = std::min(typed.size(), letters.size()) >= kShortestStem &&
                           (letters.starts_with(typed) || typed.starts_with(letters));
    if (slips < fewest && (same_stem || 3 * slips <= std::max(typed.size(), letters.size()))) {
      nearest = name;
      fewest = slips;
    }
  }
  return nearest;
}

std::string_view long_name(const Option& option) {
  return std::string_view(option.names).substr(option.names.rfind(',') + 1);
}

const Option* option_named(const Command& command, std::string_view name) {
  const auto found = std::ranges::find(command.options, name, long_name);
  return found == command.options.end() ? nullptr : &*found;
}

/// "a", "a and b", "a, b and c".
std::string listed(const Names& names) {
  std::string text;
  for (const std::string_view& name : names)
    text.append(text.empty() ? "" : &name == &names.back() ? " and " : ", ").append(name);
  return text;
}

std::string advice_on_option(const std::vector<Command>& commands, const Command& command,
                             std::string_view name) {
  std::string text = fmt::format("{} has no option {}", command.name, name);
  Names owners;
  for (const Command& other : commands) {
    if (option_named(other, name) != nullptr) owners.push_back(other.name);
  }
  if (!owners.empty()) text += "; it is an option of " + listed(owners);
  Names own = {"--help", "--target"};
  for (const Option& option : command.options) own.push_back(long_name(option));
  const std::string_view nearest = nearest_name(name, own);
  if (!nearest.empty()) return fmt::format("{}; did you mean {}?", text, nearest);
  return fmt::format("{}; see 'costas {} --help'", text, command.name);
}

}  // namespace

std::string unknown_command_message(const std::vector<Command>& commands, std::string_view word) {
  Names names = {"--help", "--version"};
  for (const Command& command : commands) names.push_back(command.name);
  const std::string_view nearest = nearest_name(word, names);
  return fmt::format(
      "there is no command '{}'; {}", word,
      nearest.empty() ? "'costas --help' lists them" : fmt::format("did you mean '{}'?", nearest));
}

std::optional<std::string> unknown_option_message(const std::vector<Command>& commands,
                                                  const std::vector<std::string_view>& words) {
  const Command* command = nullptr;
  for (std::size_t index = 0; index < words.size() && words[index] != "--"; ++index) {
    const std::string_view word = words[index];
    if (command == nullptr) {
      const auto found = std::ranges::find(commands, word, &Command::name);
      if (found != commands.end()) command = &*found;
    } else if (word.starts_with("--") && word != "--help") {
      const std::string_view name = word.substr(0, word.find('='));
      const Option* const option = option_named(*command, name);
      if (option == nullptr && name != "--target") return advice_on_option(commands, *command, name);
      const bool value_follows = name == word && (option == nullptr || !option->value.empty());
      if (value_follows) ++index;
    }
  }
  return std::nullopt;
}

}  // namespace costas::cli
