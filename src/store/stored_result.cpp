#include "stored_result.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "costas/store/result.hpp"
#include "h5.hpp"

namespace costas {
namespace fs = std::filesystem;
namespace {

bool same_work(const SearchRecord& first, const SearchRecord& second) {
  return first.key == second.key && first.blocks_done == second.blocks_done && first.hits == second.hits;
}

/// It reads the whole file, so it is asked last.
bool has_sound_classes(const fs::path& file) {
  try {
    (void)ResultFile(file).digest();
    return true;
  } catch (const h5::DamageError&) {
    return false;
  }
}

bool knows_more(const Outcome& stored, const Outcome& outcome) {
  if (stored.finished && !outcome.finished) return true;
  if (stored.job.fingerprint() != outcome.job.fingerprint()) return false;
  if (stored.job.goes_beyond(outcome.job) && stored.counts) return true;
  return !outcome.finished &&
         (stored.blocks_done() > outcome.blocks_done() || stored.witness.size() > outcome.witness.size());
}

}  // namespace

std::optional<Outcome> outcome_if_sound(const fs::path& file) {
  if (!is_present(file) || fs::is_empty(file)) return std::nullopt;
  try {
    return read_outcome(file);
  } catch (const h5::DamageError&) {
    return std::nullopt;
  }
}

std::optional<Outcome> stored_result_if_current(const Survey& survey) {
  if (!survey.unfinished().empty()) return std::nullopt;
  const fs::path file = survey.folders().front().result_file();
  const Outcome now = survey.outcome();
  std::optional<Outcome> stored = outcome_if_sound(file);
  if (now.audit_failure_stands || !stored || !stored->finished || stored->job != now.job ||
      !std::ranges::equal(stored->searches, now.searches, same_work) || !has_sound_classes(file)) {
    return std::nullopt;
  }
  stored->audit = now.audit;
  // Release 1.0.0 may have worded the grounds otherwise, or missed a bound.
  stored->bounds = now.bounds;
  return stored;
}

std::optional<Outcome> stored_result_of_lost_work(const Survey& survey) {
  const Outcome now = survey.outcome();
  if (now.audit_failure_stands || survey.unfinished().empty()) return std::nullopt;
  for (const RunFolder& folder : survey.folders()) {
    std::optional<Outcome> stored = outcome_if_sound(folder.result_file());
    if (!stored || !stored->finished || stored->job.fingerprint() != now.job.fingerprint()) continue;
    // The result of `pack` also lies beside an unfinished `pack --all`, which has lost nothing.
    const bool is_lost = stored->job == now.job || stored->blocks_done() > now.blocks_done();
    if (is_lost && has_sound_classes(folder.result_file())) return stored;
  }
  return std::nullopt;
}

bool knows_more_than(const fs::path& file, const Outcome& outcome) {
  const std::optional<Outcome> stored = outcome_if_sound(file);
  if (!stored || stored->audit_failure_stands) return false;
  if (stored->finished && outcome.finished && stored->job == outcome.job && !same_answer(*stored, outcome)) {
    throw CheckError(fmt::format(
        "{} differs from what the segments give, so it is not replaced; run 'costas audit'", file.string()));
  }
  return knows_more(*stored, outcome) && has_sound_classes(file);
}

bool same_answer(const Outcome& first, const Outcome& second) {
  if (first.counts != second.counts) return false;
  // With --size the upper bound depends on which searches happened to be needed, so only the lower is
  // compared.
  return first.bounds && second.bounds ? first.bounds->lower == second.bounds->lower
                                       : !first.bounds && !second.bounds;
}

}  // namespace costas
