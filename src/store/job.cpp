#include "costas/store/job.hpp"

#include <fmt/format.h>

#include "core/digest.hpp"
#include "costas/core/errors.hpp"

namespace costas {

BlockId Plan::blocks() const { return units == 0 ? 0 : (units - 1) / split.units_per_block + 1; }

UnitId Plan::first_unit(BlockId block) const {
  return block < blocks() ? block * split.units_per_block : units;
}

std::uint64_t Plan::fingerprint() const {
  Digest digest;
  digest.add(key.size).add(static_cast<int>(key.goal)).add(units);
  digest.add(split.version).add(split.units_per_block);
  for (const std::uint32_t number : split.data) digest.add(number);
  return digest.value();
}

Plan plan_of(const Search& search) {
  return {{search.question().size, search.question().goal}, search.split(), search.units()};
}

std::unique_ptr<Search> restore_search(const Problem& problem, const Plan& plan, SearchMaker maker) {
  std::unique_ptr<Search> search = maker(problem.job.question(plan.key), problem.arrays, plan.split);
  if (plan_of(*search) != plan) {
    throw CheckError(fmt::format("search {} was begun with {} units, but this program reads its split as {}",
                                 plan.key.name(), plan.units, search->units()));
  }
  return search;
}

std::string_view program_version() { return COSTAS_VERSION; }

}  // namespace costas
