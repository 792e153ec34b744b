// What a whole job will cost, in time and on disk.
#include <fmt/format.h>

#include "costas/cluster/estimate.hpp"
#include "costas/cluster/launch.hpp"
#include "costas/core/errors.hpp"
#include "costas/store/merger.hpp"
#include "self_check.hpp"
#include "starting_packing.hpp"
#include "timing.hpp"

namespace costas {
namespace fs = std::filesystem;
namespace {

constexpr double kSamplingSeconds = 20;
/// The merger's scratch file takes a solution's own bytes, and the segments and the result less, being
/// compressed.
constexpr double kCopiesOnDisk = 1.6;

/// Solutions are counted in place of being listed, which takes the same search and no memory.
std::unique_ptr<Search> search_to_sample(const Problem& problem, SearchKey key, const RunOptions& options,
                                         const std::optional<Split>& split = std::nullopt) {
  if (key.goal == Goal::list) key.goal = Goal::count;
  return options.maker(problem.job.question(key), problem.arrays, split);
}

Estimate sample(const Problem& problem, SearchKey key, const RunOptions& options, Deadline end,
                int searches) {
  const std::unique_ptr<Search> search = search_to_sample(problem, key, options);
  check_kernel(*search);
  Estimate estimate = estimate_search(*search, options.threads, std::max(seconds_until(end), 1.0) / searches);
  if (stop_signal()) throw Stopped("stopped before the estimate was made");
  estimate.key = key;
  return estimate;
}

double free_bytes(fs::path path) {
  std::error_code error;
  path = fs::absolute(path);
  while (!fs::exists(path, error) && path.has_relative_path()) path = path.parent_path();
  return static_cast<double>(fs::space(path, error).available);
}

}  // namespace

std::vector<Estimate> estimate_job(const Problem& problem, const RunOptions& options) {
  const Job& job = problem.job;
  const Deadline end = std::min(after(kSamplingSeconds), options.deadline);
  if (job.kind != JobKind::pack) return {sample(problem, {job.solution_size(), job.goal}, options, end, 1)};

  Alarm alarm(end);
  const StartingPacking start = starting_packing(problem, alarm.flag());
  std::vector<Estimate> estimates = {
      {kStartKey, start.cpu_seconds, start.cpu_seconds / 1.1, start.cpu_seconds * 1.1}};
  if (job.variant != Variant::costas) return estimates;

  const bool lists = job.goal != Goal::first;
  int lower = static_cast<int>(start.packing.size());
  for (int size = job.size != 0 ? job.size : lower + 1; size > lower && size <= job.order;) {
    estimates.push_back(sample(problem, {size, Goal::first}, options, end, lists && job.size == 0 ? 2 : 1));
    if (!estimates.back().found) break;
    lower = size;
    if (job.size == 0) ++size;
  }
  const int listed = job.size != 0 ? job.size : lower;
  if (lists && listed != 0 && listed <= lower)
    estimates.push_back(sample(problem, {listed, job.goal}, options, end, 1));
  return estimates;
}

Estimate total_of(const std::vector<Estimate>& estimates) {
  Estimate total;
  for (const Estimate& estimate : estimates) {
    total.cpu_seconds += estimate.cpu_seconds;
    total.low += estimate.low;
    total.high += estimate.high;
  }
  return total;
}

std::unique_ptr<Search> check_room(const Problem& problem, const RunFolder& folder,
                                   const RunOptions& options) {
  const Job& job = problem.job;
  const int size = job.kind == JobKind::pack ? job.size : job.solution_size();
  // Costas arrays, their squares and their greatest packings are scarce. Anything else may be countless.
  const bool may_be_many =
      job.kind == JobKind::pack ? size != 0 && size < job.order : job.variant != Variant::costas;
  const SearchKey key{size, job.goal};
  if (job.goal != Goal::list || !may_be_many || folder.has_begun(key)) return nullptr;

  std::unique_ptr<Search> listing = options.maker(job.question(key), problem.arrays, std::nullopt);
  const std::unique_ptr<Search> search = search_to_sample(problem, key, options, listing->split());
  const double room = free_bytes(folder.path());
  const auto bytes_needed = [&](double seconds) {
    return estimate_search(*search, options.threads, seconds).hits * kCopiesOnDisk * size * job.order;
  };
  // A glance settles all but the close cases.
  double bytes = bytes_needed(0.2);
  if (bytes > room / 100 && bytes < room * 100) bytes = bytes_needed(2);
  if (bytes <= room) return listing;
  throw InputError(
      fmt::format("listing them would take some {:.0f} GB or more, and {} has {:.1f} GB free; "
                  "--count-only gives the counts without the list",
                  bytes / 1e9, folder.path().string(), room / 1e9));
}

}  // namespace costas
