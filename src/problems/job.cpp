#include "costas/problems/job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/digest.hpp"
#include "costas/catalogue/catalogue.hpp"
#include "problems/conditions.hpp"
#include "problems/rules.hpp"

namespace costas {
namespace {

/// The options that make the job what it is, without their dashes.
std::vector<std::string> options_of(const Rules& rules, bool with_goal) {
  const Job& job = rules.job();
  std::vector<std::string> options;
  const auto append = [&](const std::vector<std::string>& more) {
    options.insert(options.end(), more.begin(), more.end());
  };
  if (job.variant != Variant::costas) options.emplace_back("near");
  if (job.variant == Variant::strong) options.emplace_back("strong");
  append(rules.size_options());
  append(condition_options(job.conditions));
  if (with_goal) append(rules.goal_options());
  if (!job.symmetry) options.emplace_back("no-symmetry");
  if (job.list.partial) options.emplace_back("partial");
  return options;
}

void add_later_fields(Digest& digest, const Job& job) {
  digest.add(job.least_size).add(job.seed).add(job.rounds).add(job.conditions.fixed_by.mask());
  const Square& square = job.conditions.containing;
  for (int row = 0; row < square.order(); ++row) {
    for (int column = 0; column < square.order(); ++column) digest.add(square[{row, column}]);
  }
}

}  // namespace

std::string_view name(JobKind kind) {
  return std::array{"enumerate", "squares", "pack", "count"}.at(static_cast<std::size_t>(kind));
}

std::string_view name(Variant variant) {
  return std::array{"costas", "near", "strong"}.at(static_cast<std::size_t>(variant));
}

std::string_view name(Goal goal) {
  return std::array{"first", "list", "count", "sizes"}.at(static_cast<std::size_t>(goal));
}

std::string SearchKey::name() const {
  return *this == kStartKey ? "start" : fmt::format("{}-{}", size, costas::name(goal));
}

bool Job::fits_first_format() const {
  return kind <= JobKind::pack && least_size == 0 && !conditions.any() && seed == 0 && rounds == 0;
}

std::string Job::command() const {
  std::string text = fmt::format("costas {} {}", name(kind), order);
  for (const std::string& option : options_of(*rules_of(*this), true)) text += " --" + option;
  return text;
}

std::string Job::folder_name() const {
  const auto rules = rules_of(*this);
  std::string text = fmt::format("{}-{}", name(kind), order);
  for (const std::string& option : options_of(*rules, !rules->goals_share_a_folder())) text += "-" + option;
  std::ranges::replace(text, ' ', '-');
  std::ranges::replace(text, ',', '-');
  return text;
}

std::uint64_t Job::fingerprint() const {
  Digest digest;
  digest.add(static_cast<int>(kind)).add(static_cast<int>(variant)).add(order).add(size);
  digest.add(static_cast<int>(rules_of(*this)->goals_share_a_folder() ? Goal::first : goal));
  digest.add(symmetry ? 1 : 0).add(list.hash).add(list.partial ? 1 : 0);
  // Files of the first format hold fingerprints that were made without the later fields.
  if (!fits_first_format()) add_later_fields(digest, *this);
  return digest.value();
}

bool Job::goes_beyond(const Job& other) const {
  return goal != other.goal && (goal == Goal::list || other.goal == Goal::first);
}

int Job::solution_size() const { return rules_of(*this)->solution_size(); }

Question Job::question(SearchKey key) const { return rules_of(*this)->question(key); }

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
  return {std::move(job), std::move(arrays)};
}

bool keep_better(Packing& best, const Packing& candidate) {
  if (candidate.size() < best.size() || (candidate.size() == best.size() && candidate >= best)) return false;
  best = candidate;
  return true;
}

}  // namespace costas
