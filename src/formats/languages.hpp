// The little of GAP and of Sage that it takes to hand them a list. Both start a comment with #, and what is
// written for Sage is plain Python too.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "escape.hpp"

namespace costas {

/// A file that has these words, in a comment, counts from 1. Without them [0, 2, 1] would read as a Costas
/// array.
inline constexpr std::string_view kZeroIsEmpty = "Counted from 1; 0 is an empty";

/// The list that a file defines. The reader knows by its name what the members are.
inline constexpr std::string_view kArraysVariable = "costas_arrays";
inline constexpr std::string_view kSquaresVariable = "costas_squares";
inline constexpr std::string_view kPackingsVariable = "costas_packings";

struct Language {
  /// The keys of a record, each with a value that is already spelled in the language.
  using Members = std::vector<std::pair<std::string, std::string>>;

  std::string_view assignment;
  std::string_view end_of_statement;
  std::string_view no_value;
  std::string_view open_record;
  std::string_view before_key;
  std::string_view after_key;
  std::string_view close_record;

  [[nodiscard]] std::string open_list(std::string variable) const {
    return variable.append(assignment) + '[';
  }
  [[nodiscard]] std::string close_list() const { return std::string("\n]").append(end_of_statement) + '\n'; }
  [[nodiscard]] std::string record(const Members& members) const {
    std::string text(open_record);
    for (const auto& member : members) {
      if (&member != members.data()) text += ", ";
      text.append(before_key).append(string_literal(member.first)).append(after_key).append(member.second);
    }
    return text.append(close_record);
  }
};

// In GAP, ("key") is a component whose name need not be an identifier.
inline constexpr Language kGap = {" := ", ";;", "fail", "rec(", "(", ") := ", ")"};
inline constexpr Language kSage = {" = ", "", "None", "{", "", ": ", "}"};

}  // namespace costas
