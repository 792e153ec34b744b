// Refusing a listing that the disk cannot hold, before it begins.
#include <fmt/format.h>

#include "costas/cluster/estimate.hpp"
#include "costas/core/errors.hpp"
#include "problems/rules.hpp"

namespace costas {
namespace fs = std::filesystem;
namespace {

/// The merger's scratch file takes a solution's own bytes, and the segments and the result less, being
/// compressed.
constexpr double kCopiesOnDisk = 1.6;

double free_bytes(fs::path path) {
  std::error_code error;
  path = fs::absolute(path);
  while (!fs::exists(path, error) && path.has_relative_path()) path = path.parent_path();
  return static_cast<double>(fs::space(path, error).available);
}

}  // namespace

std::unique_ptr<Search> require_disk_space(const Problem& problem, const RunFolder& folder,
                                           const RunOptions& options) {
  const Job& job = problem.job;
  const std::optional<SearchKey> key = rules_of(job)->listing_that_may_be_huge();
  if (!key || folder.has_begun(*key)) return nullptr;

  std::unique_ptr<Search> listing = options.maker(job.question(*key), problem.arrays, std::nullopt);
  const auto counting =
      options.maker(job.question({key->size, Goal::count}), problem.arrays, listing->split());
  const double room = free_bytes(folder.path());
  const auto bytes_needed = [&](double seconds) {
    return estimate_search(*counting, options.threads, seconds).hits * kCopiesOnDisk * key->size * job.order;
  };
  // A quick sample is enough unless the listing might nearly fill the disk; only then sample for longer.
  double bytes = bytes_needed(0.2);
  if (bytes > room / 100 && bytes < room * 100) bytes = bytes_needed(2);
  if (bytes <= room) return listing;
  throw InputError(
      fmt::format("listing them would take some {:.0f} GB or more, and {} has {:.1f} GB free; "
                  "--count-only gives the counts without the list",
                  bytes / 1e9, folder.path().string(), room / 1e9));
}

}  // namespace costas
