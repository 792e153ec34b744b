#include <fmt/format.h>
#include <fmt/ranges.h>

#include "console.hpp"
#include "costas/core/errors.hpp"
#include "costas/store/merger.hpp"
#include "problems/rules.hpp"
#include "report.hpp"
#include "run_commands.hpp"
#include "searching.hpp"
#include "store/audit_failure.hpp"
#include "store/stored_result.hpp"

namespace costas::cli {
namespace {

constexpr std::size_t kGapsShown = 6;

std::string missing_work(const Survey& survey, SearchKey key) {
  const std::string search = survey.rules().activity(key);
  const Ledger* const ledger = survey.ledger(key);
  if (ledger == nullptr || key == kStartKey) return fmt::format("{}: all of it is missing", search);

  const BlockId blocks = ledger->plan().blocks();
  std::vector<std::string> gaps;
  for (const BlockRange gap : ledger->done().gaps({0, blocks})) {
    if (gaps.size() == kGapsShown) {
      gaps.emplace_back("...");
      break;
    }
    gaps.push_back(gap.size() == 1 ? std::to_string(gap.first)
                                   : fmt::format("{}-{}", gap.first, gap.last - 1));
  }
  return fmt::format("{}: {} of {} blocks are missing: {}", search, blocks - ledger->done().size(), blocks,
                     fmt::join(gaps, ", "));
}

ExitCode run_merge(const Arguments& arguments) {
  std::vector<RunFolder> folders;
  for (const std::string& path : arguments.texts("RUN")) folders.emplace_back(path);
  if (folders.size() > 1 && !arguments.has("--output")) throw InputError("several runs need -o FILE.h5");
  const std::filesystem::path output = arguments.text_or("--output", folders.front().result_file().string());
  if (!output.has_filename()) throw InputError("-o must name a file");

  const Problem problem = common_problem(folders);
  const Survey survey(problem, folders, Repeats::compare);
  for (const Damage& damage : survey.damage()) tell(damage.message + "; it is left out");
  const Merged merged = merge(survey, {.output = output});
  const std::optional<Outcome> kept = merged.output_kept ? outcome_if_sound(output) : std::nullopt;
  const bool kept_is_the_answer = kept && kept->finished &&
                                  kept->job.fingerprint() == problem.job.fingerprint() &&
                                  !problem.job.goes_beyond(kept->job);
  const Outcome& outcome = kept_is_the_answer ? *kept : merged.outcome;
  fmt::print("{}", arguments.has("--json") ? outcome_json(outcome) : outcome_text(outcome));
  std::fflush(stdout);

  if (outcome.audit_failure_stands) {
    for (const RunFolder& folder : folders) {
      if (standing_failure(folder, survey)) tell(how_to_mend(folder.path()));
    }
    return ExitCode::check_failed;
  }
  for (const SearchKey key : survey.unfinished()) tell(missing_work(survey, key));
  if (kept) {
    tell(fmt::format("{} knows more than the segments do, so it is kept as it is", shell_word(output)));
  } else if (!outcome.finished) {
    tell(fmt::format("{} is marked incomplete; 'costas resume' does the missing work", shell_word(output)));
  }
  return outcome.finished ? ExitCode::done : ExitCode::stopped_early;
}

}  // namespace

Command merge_command() {
  return {
      .name = "merge",
      .summary = "Check and join the work of runs or shards into one result",
      .operands = {{"RUN", "The folders of one job", Arity::one_or_more}},
      .options = with_shared(
          {{"-o,--output", "FILE", "The result file; for one run, RUN/result.h5 by default"}}, {"--json"}),
      .examples = {{"merge costas-runs/squares-16", "shards that shared a folder"},
                   {"merge here there -o squares-16.h5", "shards from two machines"}},
      .run = run_merge};
}

}  // namespace costas::cli
