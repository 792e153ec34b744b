#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "conditions.hpp"
#include "conversion.hpp"
#include "costas/core/errors.hpp"
#include "costas/formats/verdict.hpp"
#include "costas/store/result.hpp"
#include "figure_printer.hpp"
#include "file_commands.hpp"
#include "problems/conditions.hpp"
#include "published.hpp"

namespace costas::cli {
namespace {

namespace fs = std::filesystem;

/// Thrown to leave a result early, once --limit is reached.
struct Enough {};

/// A damaged result goes by its name, so that it is reported as such and not read as text.
bool is_result(const fs::path& path) {
  std::error_code unreadable;
  if (fs::is_directory(path, unreadable) || path.extension() == ".h5") return true;
  // A pipe can be read only once.
  if (!fs::is_regular_file(path, unreadable)) return false;
  std::string signature(4, '\0');
  std::ifstream(path, std::ios::binary).read(signature.data(), std::ssize(signature));
  return signature == "\x89HDF";
}

void print(const Solution& solution, Conversion& conversion, FigurePrinter& printer) {
  for (const Figure& figure : conversion.figures_of(solution)) printer.add(figure);
}

JsonMembers with_conditions(JsonMembers members, const Conversion& conversion) {
  if (conversion.conditions().any())
    members.emplace_back("conditions", conditions_json(conversion.conditions()));
  return members;
}

void finish(FigurePrinter& printer, const Conversion& conversion) {
  printer.finish();
  if (conversion.conditions().any()) {
    fmt::print(stderr, "these are only the solutions {}\n", condition_phrase(conversion.conditions()));
  }
  if (printer.offered() == 0) fmt::print(stderr, "there are none to export\n");
}

void export_result(const Arguments& arguments, const std::string& path, Conversion& conversion) {
  for (const std::string option : {"--from", "--order"}) {
    if (arguments.has(option)) throw InputError(option + " applies to a file of squares, not to a result");
  }
  const ResultFile result(path);
  const Outcome& outcome = result.outcome();
  if (outcome.job.goal == Goal::count_by_size) {
    throw InputError(path +
                     " holds counts and no packings; 'costas pack N --size K --all' lists those of a size");
  }
  if (outcome.job.goal == Goal::count) {
    throw InputError(path + " holds counts and no solutions; search again without --count-only");
  }
  conversion.add_conditions(outcome.job.conditions);
  const bool arrays = outcome.job.kind == JobKind::enumerate;
  const bool only_witness = result.stored_classes() == 0 && !outcome.witness.empty();
  const bool complete = outcome.complete() && !only_witness;
  FigurePrinter printer(arguments, arrays && conversion.keeps_arrays() ? Holds::arrays_only : Holds::anything,
                        with_conditions({{"order", std::to_string(outcome.job.order)},
                                         {"complete", complete ? "true" : "false"}},
                                        conversion));
  if (only_witness)
    print({outcome.witness, automorphisms(outcome.witness), "the witness", arrays}, conversion, printer);
  try {
    std::uint64_t number = 0;
    result.for_each_class([&](const Packing& packing, Group group) {
      if (!printer.wants_more()) throw Enough();
      print({packing, group, fmt::format("class {}", ++number), arrays}, conversion, printer);
    });
  } catch (const Enough&) {
    // The rest was not asked for.
  }
  finish(printer, conversion);
  if (!outcome.complete()) fmt::print(stderr, "warning: {} is incomplete, so there may be more\n", path);
  if (only_witness && arguments.has("--fixed-by")) {
    fmt::print(stderr, "warning: {} holds only one solution, so there may be others\n", path);
  }
}

/// Nothing is printed unless the whole file is valid and can be converted.
std::vector<Solution> solutions_in(const Arguments& arguments, const std::string& path,
                                   const Conversion& conversion) {
  const std::string from = arguments.has("--from") ? arguments.choice("--from", content_names()) : "";
  const std::optional<Kind> kind = kind_named(from);
  const Source source = read_source(path);
  const Contents contents = read_contents(source, expectation_of(from), given_order(arguments));
  std::vector<Solution> solutions;
  for (const Item& item : contents.items) {
    Verdict verdict = judge(item, kind);
    if (verdict.fault) {
      throw InputError(with_warnings(
          fmt::format("{}, line {}: not {}: {}", source.name, item.line, verdict.description, *verdict.fault),
          contents.notes));
    }
    const bool conjugate = verdict.is_conjugate();
    if (!kind && conjugate) {
      throw InputError(fmt::format("{}, line {}: this is {}; --from {} turns it into a Costas latin square",
                                   source.name, item.line, verdict.description, verdict.kind));
    }
    solutions.push_back({std::move(verdict.arrays), verdict.automorphisms, fmt::format("line {}", item.line),
                         std::holds_alternative<Array>(item.content)});
    if (const auto* square = std::get_if<Square>(&item.content); square != nullptr && !conjugate)
      solutions.back().as_given = *square;
    solutions.back().stands_for_its_class = false;
    conversion.require_convertible(solutions.back());
  }
  print_notes(source.name, contents.notes);
  return solutions;
}

void export_text(const Arguments& arguments, const std::string& path, Conversion& conversion) {
  const std::vector<Solution> solutions = solutions_in(arguments, path, conversion);
  const bool arrays = conversion.keeps_arrays() && std::ranges::all_of(solutions, &Solution::is_array);
  FigurePrinter printer(arguments, arrays ? Holds::arrays_only : Holds::anything,
                        with_conditions({}, conversion));
  for (const Solution& solution : solutions) print(solution, conversion, printer);
  finish(printer, conversion);
}

/// Every class, where the project publishes them all, and else its one example.
void export_published(const Arguments& arguments, Conversion& conversion) {
  for (const char* other : {"FILE", "--from", "--order"}) arguments.exclude("--published", other);
  const int order = arguments.integer("--published", 1, kMaxOrder);
  const bool near = arguments.has("--near");
  const PublishedPackings published = published_packings(order, near);
  const std::string what =
      fmt::format("greatest packings of {}Costas arrays of order {}", near ? "near " : "", order);
  if (published.classes) {
    export_result(arguments, *published.classes, conversion);
    fmt::print(stderr, "from the published {}; nothing was searched\n", what);
    return;
  }
  FigurePrinter printer(
      arguments, Holds::anything,
      with_conditions({{"order", std::to_string(order)}, {"complete", "false"}}, conversion));
  print({published.example, automorphisms(published.example), "the witness"}, conversion, printer);
  finish(printer, conversion);
  fmt::print(stderr, "only one of the {} is published; nothing was searched\n", what);
}

ExitCode run_export(const Arguments& arguments) {
  Conversion conversion(arguments);
  if (arguments.has("--published")) {
    export_published(arguments, conversion);
    return ExitCode::done;
  }
  if (arguments.has("--near")) throw InputError("--near applies only to --published N");
  if (!arguments.has("FILE")) throw InputError("export needs a FILE, or --published N");
  const std::string& path = arguments.text("FILE");
  (path != "-" && is_result(path) ? export_result : export_text)(arguments, path, conversion);
  return ExitCode::done;
}

}  // namespace

Command export_command() {
  return {
      .name = "export",
      .summary = "Print the solutions of a run or the published ones, or convert a file of arrays or squares",
      .operands = {{"FILE", "A run folder, a result file, a file that verify reads, or - for standard input",
                    Arity::optional}},
      .options = with_figure_options(
          {{"--published", "N", "In the place of FILE, the project's published greatest packings of order N"},
           {"--near", "", "With --published, those of near Costas arrays"},
           {"--all", "", "Every solution, not one of each class"},
           fixed_by_option(),
           {"--as", "K", fmt::format("Convert each. One of {}", fmt::join(Conversion::names(), ", "))},
           {"--from", "K", fmt::format("What the file holds. One of {}", fmt::join(content_names(), ", "))},
           order_option(),
           permutations_option()}),
      .examples = {{"export costas-runs/squares-8 --format latex", "one square of each class, for a paper"},
                   {"export costas-runs/squares-12 --as vatican",
                    "the Vatican classes, with their column translates"},
                   {"export costas-runs/squares-12 --index 7 --format svg", "a picture of class 7"},
                   {"export --published 13 --format gap",
                    "the 347 classes of 11 disjoint arrays of order 13, for GAP"},
                   {"export square.txt --from row-costas",
                    "the Costas latin square behind a row-Costas one"}},
      .run = run_export,
  };
}

}  // namespace costas::cli
