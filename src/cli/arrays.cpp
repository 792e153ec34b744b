#include <fmt/format.h>

#include <iostream>
#include <set>

#include "costas/algebra/constructions.hpp"
#include "costas/catalogue/catalogue.hpp"
#include "costas/core/symmetry.hpp"
#include "costas/formats/instances.hpp"
#include "costas/formats/read.hpp"
#include "figure_printer.hpp"
#include "file_commands.hpp"

namespace costas::cli {
namespace {

std::vector<std::string> instance_formats() { return {"dimacs", "dlx"}; }

Catalogue chosen_catalogue(const Arguments& arguments) {
  const int order = arguments.integer("N", 1, kMaxOrder);
  if (!arguments.has("--arrays")) return load_catalogue(order, arguments.has("--partial"));
  Catalogue catalogue = load_catalogue_file(arguments.text("--arrays"), order, arguments.has("--partial"));
  print_notes(catalogue.source, catalogue.notes);
  return catalogue;
}

/// The first of each class in a sorted list. That need not be the canonical form, since the transpose of a
/// singly periodic array is seldom singly periodic.
std::vector<Array> first_of_each_class(const std::vector<Array>& arrays) {
  std::vector<Array> firsts;
  std::set<Array> seen;
  for (const Array& array : arrays) {
    if (seen.insert(canonical(array)).second) firsts.push_back(array);
  }
  return firsts;
}

ExitCode run_arrays(const Arguments& arguments) {
  const std::string format = chosen_format(arguments, instance_formats());
  const bool instance = format == "dimacs" || format == "dlx";
  for (const char* selection : {"--index", "--limit"}) {
    if (instance) arguments.exclude(selection, "--format");
  }
  Catalogue catalogue = chosen_catalogue(arguments);
  const bool periodic = arguments.has("--singly-periodic");
  if (periodic)
    std::erase_if(catalogue.arrays, [](const Array& array) { return !is_singly_periodic(array); });
  const std::vector<Array> classes = first_of_each_class(catalogue.arrays);
  const std::vector<Array>& shown = arguments.has("--classes") ? classes : catalogue.arrays;

  if (instance) {
    (format == "dimacs" ? write_dimacs : write_dlx)(std::cout, catalogue.order, shown);
  } else {
    FigurePrinter printer(arguments, Holds::arrays_only,
                          {{"order", std::to_string(catalogue.order)},
                           {"complete", catalogue.complete ? "true" : "false"},
                           {"arrays", std::to_string(catalogue.arrays.size())},
                           {"array_classes", std::to_string(classes.size())}});
    for (const Array& array : shown) printer.add({array});
    printer.finish();
  }
  fmt::print(stderr, "order {}: {}{} in {}, from {}\n", catalogue.order,
             catalogue.complete ? "" : "at least ",
             count_of(catalogue.arrays.size(), periodic ? "singly periodic array" : "array"),
             count_of(classes.size(), "class"), catalogue.source);
  return ExitCode::done;
}

}  // namespace

Command arrays_command() {
  return {
      .name = "arrays",
      .summary = "Print the Costas arrays of an order",
      .operands = {{"N", "The order"}},
      .options = with_figure_options(
          {{"--classes", "", "One array of each class"},
           {"--singly-periodic", "", "Only those of which every cyclic shift is a Costas array"},
           {"--arrays", "FILE", "Take the arrays, and their images, from this file"},
           {"--partial", "", "Accept a list that may be incomplete"}},
          instance_formats()),
      .examples = {{"arrays 7 --classes", "the 30 classes of order 7"},
                   {"arrays 12 --singly-periodic", "the arrays whose shifts make a Costas latin square"},
                   {"arrays 9 --format dimacs", "the graph whose greatest clique has D(9) vertices"}},
      .run = run_arrays,
  };
}

}  // namespace costas::cli
