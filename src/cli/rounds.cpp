#include "rounds.hpp"

#include <fmt/format.h>

#include <limits>

#include "costas/core/errors.hpp"
#include "problems/lists.hpp"
#include "search/rounds/endless.hpp"
#include "search/rounds/recipe.hpp"
#include "searching.hpp"

namespace costas::cli {
namespace {

/// Rounds make their own arrays, and know of no conditions.
bool can_have_rounds(const Job& job, const Arguments& arguments) {
  if (job.variant == Variant::costas || job.goal != Goal::first) return false;
  if (arguments.has("--arrays") || job.conditions.any()) return false;
  return job.variant == Variant::near || rounds::algebraic_recipe(job.order).has_value();
}

/// Release 1.0.0 sought one near square in the list of all near arrays, and the same command resumes such a
/// run. The segments are asked if the job file is lost or damaged, since that command also restores the file.
bool holds_work_without_rounds(const RunFolder& folder, Job job) {
  try {
    if (folder.holds_run()) return folder.job().rounds == 0;
  } catch (const StorageError&) {  // NOLINT(bugprone-empty-catch): the run itself reports the damage
  }
  if (!std::filesystem::is_directory(folder.path())) return false;
  try {
    job.rounds = kEndlessRounds;
    std::vector<Damage> ignored;
    folder.read_segments(make_problem(job, {}).job, std::nullopt, ignored, [](const auto&, Segment&) {});
    return false;
  } catch (const InputError&) {
    return true;
  }
}

bool has_rounds_by_default(const Job& job, const Arguments& arguments) {
  if (job.kind != JobKind::squares) return false;
  if (job.order > kLastNearListOrder) return true;
  return job.variant == Variant::near && !holds_work_without_rounds(folder_of(job, arguments), job);
}

}  // namespace

Job with_rounds(Job job, const Arguments& arguments) {
  const bool has_count = arguments.has("--rounds");
  if (!can_have_rounds(job, arguments)) {
    if (!has_count) return job;
    if (job.kind == JobKind::pack) throw InputError("--rounds needs --near, and a search with no conditions");
    throw InputError(
        fmt::format("--rounds needs --near --first, with no --arrays and no conditions; with --strong, the "
                    "order must be {}",
                    rounds::kAlgebraicOrders));
  }
  const bool is_seeded = job.kind == JobKind::squares && arguments.has("--seed");
  if (!has_count && !is_seeded && !has_rounds_by_default(job, arguments)) return job;

  constexpr int kMost = std::numeric_limits<int>::max();
  job.rounds = has_count ? arguments.integer("--rounds", 1, kMost) : kEndlessRounds;
  if (arguments.has("--seed")) job.seed = arguments.integer("--seed", 0, kMost);
  return job;
}

}  // namespace costas::cli
