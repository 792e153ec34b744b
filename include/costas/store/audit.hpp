// A second look at a run. A refutation has no solutions to verify, so the audit also searches.
#pragma once

#include <cstdint>
#include <functional>

#include "costas/store/outcome.hpp"
#include "costas/store/run_folder.hpp"

namespace costas {

struct AuditOptions {
  /// For each search: the blocks to do again, and the units to compare with the reference solver.
  int samples = 16;
  std::uint64_t seed = 0;
  SearchMaker maker = make_search;
  /// If set, it is told for each search how many blocks are about to be done again, and the CPU time that so
  /// many took on average in the run.
  std::function<void(std::uint64_t blocks, double cpu_seconds)> announce = nullptr;
};

/// Checks every digest and stored solution, the result file against the segments, sampled blocks against
/// their records, and the kernel against the reference solver. Saves what it found in the folder, if that can
/// be written. While an earlier failure stands it checks nothing, and returns that failure.
[[nodiscard]] AuditRecord audit(const RunFolder& folder, const AuditOptions& options);

}  // namespace costas
