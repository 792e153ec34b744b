// From segments to a result. The merger trusts no worker: it checks the coverage, verifies each solution, and
// counts the totals both from the classes and from the weights of the hits.
#pragma once

#include <filesystem>
#include <optional>
#include <stdexcept>

#include "costas/store/survey.hpp"

namespace costas {

/// Thrown where a stop leaves nothing to report. Exit code 75.
struct Stopped : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct MergeOptions {
  /// The result file; without one, nothing is written.
  std::optional<std::filesystem::path> output = std::nullopt;
  /// To be recorded in place of the one that the run holds.
  std::optional<AuditRecord> audit = std::nullopt;
  const StopFlag* stop = nullptr;
  /// Solutions past this many bytes are sorted on disk.
  std::size_t memory = std::size_t{64} << 20;
  SearchMaker maker = make_search;
};

struct Merged {
  Outcome outcome;
  /// As ResultFile::digest() gives it.
  std::uint64_t digest = 0;
  std::uint64_t solutions_verified = 0;
  /// Nothing was written, because the result file that was there knows more than this outcome.
  bool output_kept = false;
};

/// With work missing, the outcome is not `finished` and counts what was found. Throws CheckError if a
/// solution is wrong or the counts differ; no file is written then, nor while a failed audit stands.
[[nodiscard]] Merged merge(const Survey& survey, const MergeOptions& options = {});

/// The outcome in the run's result file, if that is sound, finished, and still what the segments say.
[[nodiscard]] std::optional<Outcome> standing_result(const Survey& survey);

/// The outcome as it stands: merged if no work is left, and the stored result if that is finished and
/// segments have been lost since. It writes nothing.
[[nodiscard]] Outcome current_outcome(const Survey& survey);

}  // namespace costas
