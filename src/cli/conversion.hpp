// From a solution to the figures that `export --as` and `--all` ask for.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "command.hpp"
#include "costas/core/conditions.hpp"
#include "costas/core/symmetry.hpp"
#include "costas/formats/write.hpp"

namespace costas::cli {

struct Solution {
  /// Already verified. The symbols of a square follow their order.
  Packing arrays;
  Group automorphisms = Group::trivial();
  /// Such as "class 3", for captions and messages.
  std::string name;
  /// It is one array in its own right, not a packing that has only one.
  bool is_array = false;
  /// The square as a file had it, whose symbols are kept if nothing else changes.
  std::optional<Square> as_given = {};
  /// It stands for its class, so an image of it may be shown in its place.
  bool stands_for_its_class = true;
};

class Conversion {
 public:
  explicit Conversion(const Arguments& arguments);

  [[nodiscard]] static std::vector<std::string> names();
  /// Whether arrays come out as arrays.
  [[nodiscard]] bool keeps_arrays() const { return as_.empty(); }
  /// Only solutions that meet these give figures. They begin as those of --fixed-by.
  [[nodiscard]] const Conditions& conditions() const { return conditions_; }
  /// Adds the conditions of the run that the solutions come from.
  void add_conditions(const Conditions& of_the_run);
  /// Throws InputError if the solution has no such form.
  void require_convertible(const Solution& solution) const;
  [[nodiscard]] std::vector<Figure> figures_of(const Solution& solution);

 private:
  /// Those of the images under the group that are to be shown.
  [[nodiscard]] std::vector<Packing> images_to_show(const Packing& arrays, Group group) const;
  [[nodiscard]] Figure figure_of(const Packing& arrays, const Solution& solution) const;
  [[nodiscard]] std::vector<Figure> vatican_figures(const Solution& solution);

  std::string as_;
  bool every_image_;
  Conditions conditions_;
  std::set<Square> vatican_seen_;
};

}  // namespace costas::cli
