// The sources of a catalogue, in the order in which they are tried.
#include <fmt/format.h>

#include "built_in.hpp"
#include "costas/algebra/variants.hpp"
#include "costas/catalogue/catalogue.hpp"
#include "costas/catalogue/imported.hpp"
#include "costas/core/errors.hpp"
#include "costas/formats/read.hpp"

namespace costas {
namespace {

std::optional<Catalogue> find_built_in(int order) {
  const std::string_view text = built_in_text(order);
  if (text.empty()) return std::nullopt;
  const Source source{.name = "the built-in catalogue", .text = std::string(text)};
  Catalogue catalogue = make_catalogue(order, read_arrays(source, {.order = order}).arrays, source.name);
  if (!catalogue.complete) {
    throw CheckError(
        fmt::format("the built-in catalogue of order {} is short of the published count", order));
  }
  return catalogue;
}

/// Everything that is at hand without a file, complete or not.
Catalogue best_catalogue(int order) {
  if (std::optional<Catalogue> built_in = find_built_in(order)) return std::move(*built_in);
  std::optional<Catalogue> imported = find_imported(order);
  if (imported && imported->complete) return std::move(*imported);
  std::vector<Array> arrays = constructed_arrays(order);
  if (!imported) return make_catalogue(order, arrays, "the constructions");
  arrays.insert(arrays.end(), imported->arrays.begin(), imported->arrays.end());
  return make_catalogue(order, arrays, "the imported catalogue and the constructions");
}

std::string how_to_obtain(const Catalogue& found, const ArrayCount& count) {
  return fmt::format(
      "no complete catalogue of order {0}: {1} give {2} of its {3} arrays; take the list from Beard's "
      "database "
      "(doi:10.21227/H21P42) or compute it with `costas enumerate {0}`, then run `costas import FILE` or "
      "pass "
      "--arrays FILE",
      found.order, found.source, found.arrays.size(), count.arrays);
}

Catalogue from_file(const std::string& path, int order, bool allow_partial, bool near) {
  const Source source = read_source(path);
  ArrayList list = read_arrays(source, {.order = order, .near = near});
  require_valid(list, source, near);
  const auto make = near ? make_near_catalogue : make_catalogue;
  Catalogue catalogue = make(order, list.arrays, source.short_name());
  catalogue.notes = std::move(list.notes);
  if (catalogue.complete || allow_partial) return catalogue;

  std::string shortfall = "and no published count shows that to be all";
  if (const auto count = published_near_count(order); count && near)
    shortfall = fmt::format("but there are {}", *count);
  if (const auto count = published_count(order); count && !near)
    shortfall = fmt::format("but there are {}", count->arrays);
  throw InputError(fmt::format(
      "{} gives {} arrays of order {} with their images, {}; add --partial to use them for lower bounds only",
      source.name, catalogue.arrays.size(), order, shortfall));
}

}  // namespace

std::optional<Catalogue> find_catalogue(int order) {
  if (!published_count(order)) return std::nullopt;
  Catalogue catalogue = best_catalogue(order);
  if (!catalogue.complete) return std::nullopt;
  return catalogue;
}

Catalogue load_catalogue(int order, bool allow_partial) {
  if (order < 1 || order > kMaxOrder) {
    throw InputError(fmt::format("the order must be from 1 to {}, not {}", kMaxOrder, order));
  }
  if (allow_partial) return best_catalogue(order);
  const std::optional<ArrayCount> count = published_count(order);
  if (!count) {
    throw InputError(
        fmt::format("nobody has listed every Costas array of order {}; add --partial to use those that are "
                    "constructed or "
                    "imported, or given with --arrays FILE, for lower bounds only",
                    order));
  }
  Catalogue catalogue = best_catalogue(order);
  if (!catalogue.complete) throw InputError(how_to_obtain(catalogue, *count));
  return catalogue;
}

Catalogue load_catalogue_file(const std::string& path, int order, bool allow_partial) {
  return from_file(path, order, allow_partial, false);
}

Catalogue load_near_catalogue_file(const std::string& path, int order, bool allow_partial) {
  return from_file(path, order, allow_partial, true);
}

}  // namespace costas
