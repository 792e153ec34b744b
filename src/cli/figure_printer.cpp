#include "figure_printer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <climits>
#include <iostream>

#include "costas/core/errors.hpp"

namespace costas::cli {
namespace {

/// In the order of the enumeration Format.
std::vector<std::string> format_names(const std::vector<std::string>& more_formats = {}) {
  std::vector<std::string> names = {"text", "json", "csv", "latex", "svg", "gap", "sage"};
  names.insert(names.end(), more_formats.begin(), more_formats.end());
  return names;
}

}  // namespace

std::vector<Option> with_figure_options(std::vector<Option> options,
                                        const std::vector<std::string>& more_formats) {
  options.push_back({"--format", "F", fmt::format("One of {}", fmt::join(format_names(more_formats), ", "))});
  options.push_back({"--json", "", "The same as --format json"});
  options.push_back({"--index", "I", "Print only number I, counted from 1; with --limit, start there"});
  options.push_back({"--limit", "K", "Print at most K"});
  return options;
}

Option permutations_option() {
  return {"--permutations", "", "In text, CSV, GAP and Sage, print a square as the list of its arrays"};
}

std::string chosen_format(const Arguments& arguments, const std::vector<std::string>& more_formats) {
  if (arguments.text_or("--format", "json") != "json") arguments.exclude("--json", "--format");
  return arguments.has("--json") ? "json" : arguments.choice("--format", format_names(more_formats));
}

FigurePrinter::FigurePrinter(const Arguments& arguments, Holds holds, JsonMembers json_members)
    : first_must_exist_(arguments.has("--index")) {
  if (arguments.has("--index")) first_ = last_ = arguments.integer("--index", 1, INT_MAX);
  if (arguments.has("--limit")) last_ = first_ - 1 + arguments.integer("--limit", 1, INT_MAX);
  const std::vector<std::string> names = format_names();
  const auto format = static_cast<Format>(std::ranges::find(names, chosen_format(arguments)) - names.begin());
  fills_a_sheet_ = format == Format::svg && !arguments.has("--index") && !arguments.has("--limit");
  if (fills_a_sheet_) last_ = kMaxSvgFigures;
  writer_ = make_writer(std::cout, {.format = format,
                                    .colour = colour_for(stdout),
                                    .as_permutations = arguments.has("--permutations"),
                                    .arrays_only = holds == Holds::arrays_only,
                                    .json_members = std::move(json_members),
                                    .first_number = first_});
}

void FigurePrinter::add(const Figure& figure) {
  if (++offered_ >= first_ && offered_ <= last_) writer_->add(figure);
}

void FigurePrinter::finish() {
  if (first_must_exist_ && offered_ < first_) {
    throw InputError(fmt::format("--index {} is beyond the last, which is number {}", first_, offered_));
  }
  writer_->finish();
  std::cout.flush();
  if (fills_a_sheet_ && offered_ > last_) {
    fmt::print(stderr,
               "warning: the picture shows only the first {}; choose others with --index and --limit\n",
               last_);
  }
}

std::string count_of(std::uint64_t count, const std::string& noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : noun.ends_with('s') ? "es" : "s");
}

}  // namespace costas::cli
