// From a solution to the figures that `export --as` and `--all` ask for.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "command.hpp"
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
};

class Conversion {
 public:
  explicit Conversion(const Arguments& arguments);

  [[nodiscard]] static std::vector<std::string> names();
  /// Whether arrays come out as arrays.
  [[nodiscard]] bool keeps_arrays() const { return as_.empty(); }
  /// Throws InputError if the solution has no such form.
  void require_convertible(const Solution& solution) const;
  [[nodiscard]] std::vector<Figure> figures_of(const Solution& solution);

 private:
  [[nodiscard]] Figure figure_of(const Packing& arrays, const Solution& solution) const;
  [[nodiscard]] std::vector<Figure> vatican_figures(const Solution& solution);

  std::string as_;
  bool every_image_;
  std::set<Square> vatican_seen_;
};

}  // namespace costas::cli
