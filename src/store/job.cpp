#include "costas/store/job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "costas/catalogue/catalogue.hpp"
#include "costas/core/errors.hpp"
#include "digest.hpp"

namespace costas {
namespace {

/// The options that make the job what it is.
std::vector<std::string> options_of(const Job& job, bool with_pack_goal) {
  const bool packs = job.kind == JobKind::pack;
  std::vector<std::string> options;
  if (job.variant != Variant::costas) options.emplace_back("near");
  if (job.variant == Variant::strong) options.emplace_back("strong");
  if (job.size != 0) options.push_back(fmt::format("size {}", job.size));
  if (!packs && job.goal == Goal::first) options.emplace_back("first");
  if (packs && with_pack_goal && job.goal != Goal::first) options.emplace_back("all");
  if ((!packs || with_pack_goal) && job.goal == Goal::count) options.emplace_back("count-only");
  if (!job.symmetry) options.emplace_back("no-symmetry");
  if (job.list.partial) options.emplace_back("partial");
  return options;
}

Subject subject_of(const Job& job) {
  if (job.kind == JobKind::enumerate) {
    return job.variant == Variant::costas ? Subject::arrays : Subject::near_arrays;
  }
  if (job.kind == JobKind::pack || job.variant == Variant::costas) return Subject::packings;
  return job.variant == Variant::near ? Subject::near_squares : Subject::strong_squares;
}

}  // namespace

std::string_view name(JobKind kind) {
  return std::array{"enumerate", "squares", "pack"}.at(static_cast<std::size_t>(kind));
}

std::string_view name(Variant variant) {
  return std::array{"costas", "near", "strong"}.at(static_cast<std::size_t>(variant));
}

std::string_view name(Goal goal) {
  return std::array{"first", "list", "count"}.at(static_cast<std::size_t>(goal));
}

std::string SearchKey::name() const {
  return *this == kStartKey ? "start" : fmt::format("{}-{}", size, costas::name(goal));
}

std::string Job::command() const {
  std::string text = fmt::format("costas {} {}", name(kind), order);
  for (const std::string& option : options_of(*this, true)) text += " --" + option;
  return text;
}

std::string Job::folder_name() const {
  std::string text = fmt::format("{}-{}", name(kind), order);
  for (const std::string& option : options_of(*this, false)) text += "-" + option;
  std::ranges::replace(text, ' ', '-');
  return text;
}

std::uint64_t Job::fingerprint() const {
  Digest digest;
  digest.add(static_cast<int>(kind)).add(static_cast<int>(variant)).add(order).add(size);
  digest.add(static_cast<int>(kind == JobKind::pack ? Goal::first : goal)).add(symmetry ? 1 : 0);
  return digest.add(list.hash).add(list.partial ? 1 : 0).value();
}

bool Job::goes_beyond(const Job& other) const {
  return goal != other.goal && (goal == Goal::list || other.goal == Goal::first);
}

int Job::solution_size() const {
  if (kind == JobKind::enumerate) return 1;
  return variant == Variant::costas ? order : order + 1;
}

Question Job::question(SearchKey key) const {
  return {subject_of(*this), order, key.size, symmetry && list.closed ? Group::dihedral() : Group::trivial(),
          key.goal};
}

Problem make_problem(Job job, std::vector<Array> arrays, bool partial) {
  if (!std::ranges::is_sorted(arrays)) std::ranges::sort(arrays);
  arrays.erase(std::unique(arrays.begin(), arrays.end()), arrays.end());

  const std::vector<Array> classes = representatives(arrays);
  std::uint64_t images = 0;
  for (const Array& array : classes) images += Group::dihedral().order() / automorphisms(array).order();
  job.list = {.hash = hash_of(arrays),
              .arrays = arrays.size(),
              .classes = classes.size(),
              .closed = images == arrays.size(),
              .partial = partial};
  return {job, std::move(arrays)};
}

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
