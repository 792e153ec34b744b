#include "costas/store/audit.hpp"

#include <fmt/format.h>

#include <limits>
#include <random>

#include "console.hpp"
#include "durations.hpp"
#include "report.hpp"
#include "run_commands.hpp"
#include "searching.hpp"
#include "store/audit_failure.hpp"

namespace costas::cli {
namespace {

/// A block of a high order can take minutes, and an audit prints nothing until it ends.
void announce_if_long(std::uint64_t blocks, double cpu_seconds) {
  constexpr double kLongSeconds = 30;
  if (cpu_seconds < kLongSeconds) return;
  tell(fmt::format("doing {} of the run's blocks again, which may take about {}; --samples sets how many",
                   blocks, duration_text(cpu_seconds)));
}

ExitCode run_audit(const Arguments& arguments) {
  constexpr int kMost = std::numeric_limits<int>::max();
  AuditOptions options{.announce = announce_if_long};
  if (arguments.has("--samples")) options.samples = arguments.integer("--samples", 1, kMost);
  options.seed =
      arguments.has("--seed") ? arguments.integer("--seed", 0, kMost) : std::random_device()() % kMost;
  const RunFolder folder(arguments.text("RUN"));
  const AuditRecord record = audit(folder, options);
  fmt::print("{}", arguments.has("--json") ? audit_json(record) : audit_text(record));
  std::fflush(stdout);
  if (!folder.is_writable()) {
    tell(fmt::format("{} is read-only, so this audit is not saved there", shell_word(folder.path())));
  } else if (const std::optional<AuditRecord> saved = last_audit(folder); saved && !saved->passed()) {
    tell(how_to_mend(folder.path()));
  }
  return record.passed() ? ExitCode::done : ExitCode::check_failed;
}

}  // namespace

Command audit_command() {
  return {.name = "audit",
          .summary = "Check a run's records, and its kernel against the reference solver",
          .operands = {{"RUN", "The run's folder, where the audit's outcome is saved"}},
          .options =
              with_shared({{"--samples", "S", "Blocks of each search to do again and compare; 16 by default"},
                           {"--seed", "X", "Repeat the sample of an earlier audit"}},
                          {"--json"}),
          .examples = {{"audit costas-runs/pack-13", "exits 1 if anything disagrees"},
                       {"audit costas-runs/pack-13 --samples 200 --target avx2",
                        "a larger sample, on other instructions"}},
          .run = run_audit};
}

}  // namespace costas::cli
