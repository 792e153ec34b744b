#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "costas/catalogue/imported.hpp"
#include "costas/core/errors.hpp"
#include "costas/formats/read.hpp"
#include "figure_printer.hpp"
#include "file_commands.hpp"

namespace costas::cli {
namespace {

using ArraysByOrder = std::map<int, std::vector<Array>>;

/// Every file is read and checked before anything is stored, so a bad one leaves the catalogue as it was.
ArraysByOrder read_files(const Arguments& arguments) {
  const std::optional<int> given = given_order(arguments);
  ArraysByOrder by_order;
  for (const std::string& path : arguments.texts("FILE")) {
    const Source source = read_source(path);
    const ArrayList list = given ? read_arrays(source, {.order = given}) : read_arrays_of_any_orders(source);
    require_valid(list, source, false);
    const std::optional<int> order = list.order ? list.order : given;
    if (!order)
      throw InputError(source.name + " says that there are no arrays, but not of what order; give --order");
    print_notes(source.name, list.notes);
    by_order.try_emplace(*order);  // an empty list is reported too
    for (const Array& array : list.arrays) by_order[array.order()].push_back(array);
  }
  return by_order;
}

std::string completeness(const Catalogue& catalogue) {
  if (catalogue.complete) return "complete";
  const std::optional<ArrayCount> count = published_count(catalogue.order);
  if (!count) return "not known to be complete, as nobody has counted this order";
  return fmt::format("incomplete, as there are {} in {}", count->arrays, count_of(count->classes, "class"));
}

std::string as_text(const Imported& imported, std::size_t listed) {
  const Catalogue& catalogue = imported.catalogue;
  std::string text = fmt::format("order {}: {} listed; with their images and earlier imports, {} in {}: {}\n",
                                 catalogue.order, listed, count_of(catalogue.arrays.size(), "array"),
                                 count_of(catalogue.classes(), "class"), completeness(catalogue));
  if (imported.added == 0) return text + "nothing new to store\n";
  return text + fmt::format("added {} to {}\n", count_of(imported.added, "array"), imported.file.string());
}

std::string as_json(const Imported& imported, std::size_t listed) {
  const Catalogue& catalogue = imported.catalogue;
  return fmt::format(
      R"({{"order": {}, "listed": {}, "added": {}, "arrays": {}, "array_classes": {}, "complete": {}}})",
      catalogue.order, listed, imported.added, catalogue.arrays.size(), catalogue.classes(),
      catalogue.complete);
}

ExitCode run_import(const Arguments& arguments) {
  const bool json = arguments.has("--json");
  std::vector<std::string> reports;
  for (const auto& [order, arrays] : read_files(arguments)) {
    const Imported imported = import_arrays(make_catalogue(order, arrays, "the files"));
    reports.push_back((json ? as_json : as_text)(imported, arrays.size()));
  }
  if (!json) {
    fmt::print("{}", fmt::join(reports, ""));
  } else if (reports.size() == 1) {
    fmt::print("{}\n", reports.front());
  } else {
    fmt::print("[{}]\n", fmt::join(reports, ",\n "));
  }
  return ExitCode::done;
}

}  // namespace

Command import_command() {
  return {
      .name = "import",
      .summary = "Check lists of Costas arrays and add them to your catalogue",
      .operands = {{"FILE", "A list of arrays, or - for standard input", Arity::one_or_more}},
      .options = {order_option(),
                  {"--json", "", "Print one JSON object, or a list of them if there are several orders"}},
      .examples = {{"import Sorted_Costas_arrays_N=23.txt",
                    "store order 23 in $COSTAS_CATALOGUE, or else in ~/.local/share/costas/catalogue"}},
      .run = run_import,
  };
}

}  // namespace costas::cli
