#include "starting_packing.hpp"

#include <algorithm>

#include "costas/algebra/constructions.hpp"
#include "costas/search/near_packing.hpp"
#include "costas/search/symmetric_packing.hpp"
#include "timing.hpp"

namespace costas {

StartingPacking starting_packing(const Problem& problem, const StopFlag& stop) {
  const Job& job = problem.job;
  const double began = thread_cpu_seconds();
  StartingPacking start;
  if (job.variant == Variant::costas) {
    start.packing =
        symmetric_packing(problem.arrays, job.list.closed ? Group::dihedral() : Group::trivial(), stop);
    start.method = "a search among symmetric packings";
  } else {
    const NearConstruction best = best_near_packing(job.order).value_or(NearConstruction{});
    const bool enough = job.size != 0 && std::ssize(best.packing) >= job.size;
    start.packing = enough ? best.packing : enlarge_near_packing(job.order, best.packing, stop);
    start.method = start.packing.size() > best.packing.size() ? "a search among near arrays" : best.origin;
  }
  std::ranges::sort(start.packing);
  start.cpu_seconds = thread_cpu_seconds() - began;
  return start;
}

}  // namespace costas
