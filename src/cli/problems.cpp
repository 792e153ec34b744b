#include "problems.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "console.hpp"
#include "costas/catalogue/catalogue.hpp"
#include "costas/cluster/launch.hpp"
#include "costas/core/errors.hpp"
#include "costas/search/near_arrays.hpp"
#include "costas/store/array_bytes.hpp"
#include "costas/store/merger.hpp"

namespace costas::cli {
namespace {

/// Every rank holds all the near arrays of the order, and past this one they take gigabytes.
constexpr int kLastNearSquareOrder = 12;

/// Near arrays have no catalogue, because they are enumerated far sooner than they are packed.
std::vector<Array> all_near_arrays(int order) {
  std::optional<std::vector<Array>> arrays = list_near_arrays(order, stop_signal());
  if (!arrays) throw Stopped("stopped before the search began");
  return std::move(*arrays);
}

Catalogue told(Catalogue catalogue) {
  for (const std::string& note : catalogue.notes) tell(note);
  return catalogue;
}

Problem near_problem(const Job& job, const ArraySource& source) {
  if (!source.file && job.order > kLastNearSquareOrder) {
    throw InputError(
        fmt::format("the near arrays of orders past {} do not fit in memory; give some of them with "
                    "--arrays and --partial",
                    kLastNearSquareOrder));
  }
  Catalogue catalogue;
  if (source.file) {
    catalogue = told(load_near_catalogue_file(*source.file, job.order, source.allow_partial));
  } else {
    catalogue.arrays = all_near_arrays(job.order);
    catalogue.complete = true;
  }
  if (job.variant == Variant::strong) {
    const std::vector<Array> full = load_catalogue(job.order).arrays;
    catalogue.arrays.insert(catalogue.arrays.end(), full.begin(), full.end());
  }
  return make_problem(job, std::move(catalogue.arrays), !catalogue.complete);
}

}  // namespace

Problem problem_of(const Job& job, const ArraySource& source) {
  const bool near = job.variant != Variant::costas;
  if (job.kind == JobKind::enumerate || (job.kind == JobKind::pack && near)) return make_problem(job, {});
  if (near) return near_problem(job, source);
  Catalogue catalogue = told(source.file ? load_catalogue_file(*source.file, job.order, source.allow_partial)
                                         : load_catalogue(job.order, source.allow_partial));
  return make_problem(job, std::move(catalogue.arrays), !catalogue.complete);
}

}  // namespace costas::cli
