#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "costas/algebra/constructions.hpp"
#include "costas/core/conjugates.hpp"
#include "costas/formats/verdict.hpp"
#include "file_commands.hpp"

namespace costas::cli {
namespace {

using Json = nlohmann::ordered_json;

std::vector<std::string_view> symmetry_names(Group group) {
  std::vector<std::string_view> names;
  for (const Symmetry symmetry : group.elements()) names.push_back(name(symmetry));
  return names;
}

bool is(const Verdict& verdict, Kind kind) { return std::ranges::count(verdict.kinds, kind) > 0; }

bool singly_periodic(const Verdict& verdict) {
  return verdict.kind == "array" && is_singly_periodic(verdict.arrays[0]);
}

std::optional<std::vector<int>> translates(const Item& item, const Verdict& verdict) {
  const auto* square = std::get_if<Square>(&item.content);
  return square != nullptr && is(verdict, Kind::vatican) ? column_translates(*square) : std::nullopt;
}

std::string as_text(const Item& item, const Verdict& verdict) {
  if (verdict.fault) {
    return fmt::format("line {}: not {}: {}{}", item.line, verdict.description, *verdict.fault,
                       verdict.instead.empty() ? "" : "; it is " + verdict.instead);
  }
  std::vector<std::string> facts = {verdict.description};
  if (singly_periodic(verdict)) facts.emplace_back("singly periodic");
  for (const Kind kind : {Kind::vatican, Kind::row_costas, Kind::column_costas}) {
    if (is(verdict, kind) && verdict.kind != name(kind)) facts.push_back(fmt::format("also {}", name(kind)));
  }
  if (translates(item, verdict)) facts.emplace_back("its columns are translates of the first");

  facts.push_back(fmt::format("{}automorphism group of order {} ({})",
                              verdict.is_conjugate() ? "the conjugate of a Costas latin square with " : "",
                              verdict.automorphisms.order(),
                              fmt::join(symmetry_names(verdict.automorphisms), ", ")));
  return fmt::format("line {}: {}", item.line, fmt::join(facts, "; "));
}

std::string dumped(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::string as_json(const Item& item, const Verdict& verdict) {
  Json json = {
      {"line", item.line}, {"valid", !verdict.fault}, {"kind", verdict.kind}, {"order", verdict.order}};
  for (const Kind kind : verdict.kinds) json["kinds"].push_back(name(kind));
  if (verdict.fault) {
    json["fault"] = *verdict.fault;
    return dumped(json);
  }
  json["size"] = verdict.arrays.size();
  json["automorphisms"] = verdict.automorphisms.order();
  json["symmetries"] = symmetry_names(verdict.automorphisms);
  if (verdict.kind == "array") json["singly_periodic"] = singly_periodic(verdict);
  if (const auto shifts = translates(item, verdict)) json["column_translates"] = *shifts;
  return dumped(json);
}

/// Whether a file of valid arrays is a packing as it stands.
bool are_disjoint_arrays(const std::vector<Item>& items) {
  Packing arrays;
  for (const Item& item : items) {
    const auto* array = std::get_if<Array>(&item.content);
    if (array == nullptr || std::ssize(arrays) > array->order() + 1) return false;
    arrays.push_back(*array);
  }
  return arrays.size() > 1 && !overlap_fault(arrays);
}

/// A near array passes, but its empty row may be a cell that was left out by mistake.
std::string remark_on_near_arrays(std::size_t count) {
  if (count == 0) return "";
  return count == 1 ? "; 1 is only a near array" : fmt::format("; {} are only near arrays", count);
}

ExitCode run_verify(const Arguments& arguments) {
  const std::string as = arguments.has("--as") ? arguments.choice("--as", content_names()) : "";
  const std::optional<Kind> wanted = kind_named(as);
  const Source source = read_source(arguments.text("FILE"));
  const Contents contents = read_contents(source, expectation_of(as), given_order(arguments));
  print_notes(source.name, contents.notes);

  const bool json = arguments.has("--json");
  if (json) fmt::print("{{\"items\": [");
  std::size_t failed = 0;
  std::size_t near_arrays = 0;
  std::string first_failure;
  for (const Item& item : contents.items) {
    const Verdict verdict = judge(item, wanted);
    if (verdict.fault && failed++ == 0) first_failure = as_text(item, verdict);
    if (!verdict.fault && verdict.kind == "near-array") ++near_arrays;
    if (json) {
      fmt::print("{}\n{}", &item == contents.items.data() ? "" : ",", as_json(item, verdict));
    } else if (verdict.fault || !arguments.has("--quiet")) {
      fmt::print("{}\n", as_text(item, verdict));
    }
  }
  if (json) {
    fmt::print("\n], \"checked\": {}, \"failed\": {}, \"valid\": {}}}\n", contents.items.size(), failed,
               failed == 0);
  } else {
    fmt::print("{} checked, {}{}{}\n", contents.items.size(),
               failed == 0 ? "all valid" : fmt::format("{} failed", failed),
               remark_on_near_arrays(near_arrays),
               failed == 0 && are_disjoint_arrays(contents.items) ? "; the arrays are disjoint" : "");
  }
  if (failed == 0) return ExitCode::done;
  std::fflush(stdout);
  fmt::print(stderr, "costas: {}, {}\n", source.name, first_failure);
  return ExitCode::check_failed;
}

}  // namespace

Command verify_command() {
  return {
      .name = "verify",
      .summary = "Say what each array or square in a file is, from the definitions",
      .operands = {{"FILE", "Text, CSV, JSON, LaTeX or what a program printed, or - for standard input"}},
      .options = {{"--as", "K",
                   fmt::format("What each must be. One of {}", fmt::join(content_names(), ", "))},
                  order_option(),
                  {"--quiet", "", "Print only the failures and the totals"},
                  {"--json", "", "Print one JSON document"}},
      .examples = {{"verify squares.txt", "what each is, with its automorphism group"},
                   {"verify paper.tex --as cls", "exit with 1 unless every table is a Costas latin square"}},
      .run = run_verify,
  };
}

}  // namespace costas::cli
