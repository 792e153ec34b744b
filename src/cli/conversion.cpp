#include "conversion.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "conditions.hpp"
#include "core/condition_checks.hpp"
#include "core/full.hpp"
#include "costas/algebra/constructions.hpp"
#include "costas/core/conjugates.hpp"
#include "costas/core/definitions.hpp"
#include "costas/core/errors.hpp"
#include "figure_printer.hpp"

namespace costas::cli {
namespace {

Figure packing_figure(const Packing& arrays, const std::string& name, int automorphism_count) {
  return {.content = superimpose(arrays),
          .caption = fmt::format("{}: {}", name, count_of(automorphism_count, "automorphism")),
          .automorphisms = automorphism_count};
}

}  // namespace

Conversion::Conversion(const Arguments& arguments)
    : as_(arguments.has("--as") ? arguments.choice("--as", names()) : ""),
      every_image_(arguments.has("--all")),
      conditions_{fixed_by_of(arguments)} {}

void Conversion::add_conditions(const Conditions& of_the_run) {
  conditions_ = {generated_by(conditions_.fixed_by.mask() | of_the_run.fixed_by.mask()),
                 of_the_run.containing};
}

std::vector<Packing> Conversion::images_to_show(const Packing& arrays, Group group) const {
  std::vector<Packing> images = images_that_meet(arrays, conditions_, group);
  if (!every_image_ && images.size() > 1) images.resize(1);
  return images;
}

std::vector<std::string> Conversion::names() {
  return {"row-costas", "column-costas", "vatican", "near-packing", "shifts"};
}

void Conversion::require_convertible(const Solution& solution) const {
  if (as_.empty()) return;
  const Packing& arrays = solution.arrays;
  const bool all_full = std::ranges::all_of(arrays, is_full);
  const auto require = [&](bool holds, std::string_view what) {
    if (!holds) throw InputError(fmt::format("--as {} needs {}, which {} is not", as_, what, solution.name));
  };
  if (as_ == "shifts") {
    require(arrays.size() == 1 && is_singly_periodic(arrays[0]), "a singly periodic Costas array");
  } else if (as_ == "near-packing") {
    require(all_full && arrays[0].order() >= 2, "a packing of Costas arrays of order 2 or more");
  } else {
    require(all_full && std::ssize(arrays) == arrays[0].order(), "a Costas latin square");
  }
}

std::vector<Figure> Conversion::figures_of(const Solution& solution) {
  require_convertible(solution);
  if (as_ == "vatican") return vatican_figures(solution);
  if (!every_image_ && meets(solution.arrays, conditions_)) {
    Figure figure = figure_of(solution.arrays, solution);
    if (as_.empty() && solution.as_given) figure.content = *solution.as_given;
    return {figure};
  }
  if (!every_image_ && !solution.stands_for_its_class) return {};
  // The transpose of a singly periodic array need not be one.
  const Group group = as_ == "shifts" ? Group::keeping_rows() : Group::dihedral();
  std::vector<Figure> figures;
  for (const Packing& image : images_to_show(solution.arrays, group))
    figures.push_back(figure_of(image, solution));
  return figures;
}

Figure Conversion::figure_of(const Packing& arrays, const Solution& solution) const {
  if (as_.empty() && solution.is_array)
    return {.content = arrays[0], .automorphisms = solution.automorphisms.order()};
  if (as_.empty()) {
    Figure figure = packing_figure(arrays, solution.name, solution.automorphisms.order());
    if (conditions_.containing.order() != 0) figure.content = completion(conditions_.containing, arrays);
    return figure;
  }
  if (as_ == "shifts" || as_ == "near-packing") {
    const Packing derived = as_ == "shifts" ? separate(square_of_shifts(arrays[0])) : without_one_dot(arrays);
    return packing_figure(derived, fmt::format("{} as {}", solution.name, as_),
                          automorphisms(derived).order());
  }
  Figure figure =
      packing_figure(arrays, fmt::format("{} as {}", solution.name, as_), solution.automorphisms.order());
  figure.content = (as_ == "row-costas" ? row_conjugate : column_conjugate)(std::get<Square>(figure.content));
  figure.symbols_are_arrays = false;
  return figure;
}

std::vector<Figure> Conversion::vatican_figures(const Solution& solution) {
  std::vector<Figure> figures;
  for (const Square& least : vatican_classes(solution.arrays)) {
    const Packing arrays = separate(least);
    const std::vector<Packing> images = !every_image_ && meets(arrays, conditions_)
                                            ? std::vector<Packing>{arrays}
                                            : images_to_show(arrays, Group::keeping_rows());
    // A text file may hold several squares of one class.
    if (images.empty() || !vatican_seen_.insert(least).second) continue;
    const int automorphism_count = automorphisms(arrays, Group::keeping_rows()).order();
    for (const Packing& image : images) {
      const Square square = numbered_by_first_column(image);
      const auto shifts = column_translates(square);
      figures.push_back(
          {.content = square,
           .caption = fmt::format(
               "Vatican class {}: {}; {}", vatican_seen_.size(), count_of(automorphism_count, "automorphism"),
               shifts ? fmt::format("the columns are the first moved up by {}", fmt::join(*shifts, " "))
                      : "the columns are not translates of one"),
           .automorphisms = automorphism_count,
           .column_translates = shifts});
    }
  }
  return figures;
}

}  // namespace costas::cli
