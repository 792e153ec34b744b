#include "searching.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "conditions.hpp"
#include "console.hpp"
#include "costas/cluster/estimate.hpp"
#include "costas/cluster/launch.hpp"
#include "costas/core/errors.hpp"
#include "durations.hpp"
#include "problems/lists.hpp"
#include "problems/rules.hpp"
#include "report.hpp"
#include "search/rounds/endless.hpp"
#include "search/rounds/recipe.hpp"

namespace costas::cli {
namespace {

constexpr int kMostThreads = 4096;
constexpr int kMostShards = 1'000'000;

std::vector<Option> shared_options() {
  return {
      {"--first", "", "Stop at the first solution"},
      {"--count-only", "", "Store counts, not solutions"},
      containing_option(),
      fixed_by_option(),
      {"--arrays", "FILE", "Take the arrays from this file"},
      {"--partial", "", "Accept a list short of the published count, and claim no total or upper bound"},
      {"--no-symmetry", "", "Search every image too, as the paper did"},
      {"--run", "DIR", "The run's folder, by default under costas-runs/; the same command resumes it"},
      {"--fresh", "", "Delete the searches that this command asks for, and do them again"},
      {"--threads", "T", "Searching threads in each process: by default every core, and under mpirun one"},
      {"--time-limit", "T", "Stop cleanly after 90, 90s, 15m, 2h or 1-12:00:00"},
      {"--checkpoint", "T", "The most work that a crash may cost; 60 s by default"},
      {"--stall-timeout", "T",
       "How long a silent rank is waited for before others do its work; 5m by default"},
      {"--shard", "I/M", "Do share I, from 0, of M; 'costas merge' joins the shares"},
      {"--estimate", "", "Sample the search for its cost and about how many solutions it has; starts no run"},
      {"--seed", "S", "What random rounds, or the sample of --estimate, are drawn from; 0 by default"},
      {"--show-run", "", "Print the run's folder, without starting a run"},
      {"--json", "", "Print one JSON document"},
  };
}

Shard shard_of(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) {
    throw InputError(fmt::format("--shard must be I/M, such as 0/8, not '{}'", text));
  }
  const int count = parse_integer(text.substr(slash + 1), "M of --shard I/M", 1, kMostShards);
  return {parse_integer(text.substr(0, slash), "I of --shard I/M", 0, count - 1), count};
}

void tell_end(RunEnd end, const RunFolder& folder, Shard shard) {
  const std::string path = shell_word(folder.path());
  if (end == RunEnd::finished_before) {
    tell(fmt::format("{} is already finished, so this is its stored result; --fresh searches again", path));
  } else if (end == RunEnd::share_finished) {
    tell(fmt::format("share {}/{} is finished; once all are, run: costas merge {}", shard.index, shard.count,
                     path));
  } else if (end == RunEnd::audit_failed) {
    tell(how_to_mend(folder.path()));
  } else if (end == RunEnd::stopped) {
    const std::string share = shard.whole() ? "" : fmt::format(" --shard {}/{}", shard.index, shard.count);
    tell(fmt::format("stopped early, and the work is saved; to go on, run: costas resume {}{}", path, share));
  } else {
    tell(fmt::format("the result is in {}", shell_word(folder.result_file())));
  }
}

void print_outcome(const Outcome& outcome, bool as_json) {
  clear_progress();
  fmt::print("{}", as_json ? outcome_json(outcome) : outcome_text(outcome));
  std::fflush(stdout);
}

Outcome outcome_before_any_work(const Job& job) {
  Outcome outcome;
  outcome.job = job;
  outcome.bounds = rules_of(job)->bounds({});
  return outcome;
}

ExitCode estimate(const Job& job, const Arguments& arguments, const RunOptions& options) {
  const int seed =
      arguments.has("--seed") ? arguments.integer("--seed", 0, std::numeric_limits<int>::max()) : 0;
  // A sample ends by itself soon after the time limit, and still has something to say.
  constexpr std::chrono::milliseconds kTimeToEndASample{800};
  StopWatchdog watchdog(options.deadline == Deadline::max() ? options.deadline
                                                            : options.deadline + kTimeToEndASample);
  watchdog.arm([] { tell("stopped before the estimate was made"); });
  const Problem problem = problem_of(job, arguments);
  const std::vector<Estimate> estimates = estimate_job(problem, options, seed);
  watchdog.disarm();
  fmt::print("{}", arguments.has("--json") ? estimate_json(problem.job, estimates)
                                           : estimate_text(problem.job, estimates));
  return ExitCode::done;
}

}  // namespace

std::vector<Option> with_shared(std::vector<Option> own, std::initializer_list<std::string_view> names) {
  for (Option& option : shared_options()) {
    if (std::ranges::find(names, option.names) != names.end()) own.push_back(std::move(option));
  }
  return own;
}

std::vector<Option> search_options(std::vector<Option> own, std::initializer_list<std::string_view> names) {
  return with_shared(with_shared(std::move(own), names),
                     {"--no-symmetry", "--run", "--fresh", "--threads", "--time-limit", "--checkpoint",
                      "--stall-timeout", "--shard", "--estimate", "--seed", "--show-run", "--json"});
}

Job job_of(JobKind kind, const Arguments& arguments) {
  arguments.exclude("--first", "--count-only");
  Job job;
  job.kind = kind;
  job.order = arguments.integer("N", 1, kMaxSearchOrder);
  job.symmetry = !arguments.has("--no-symmetry");
  if (arguments.has("--first")) job.goal = Goal::first;
  if (arguments.has("--count-only")) job.goal = Goal::count;
  if (arguments.has("--near") || arguments.has("--strong")) {
    job.variant = arguments.has("--strong") ? Variant::strong : Variant::near;
    if (job.order == 1) throw InputError("near Costas arrays begin at order 2");
  }
  job.conditions = conditions_of(job, arguments);
  return job;
}

RunFolder folder_of(const Job& job, const Arguments& arguments) {
  if (!arguments.has("--run")) return RunFolder(std::filesystem::path(kDefaultRuns) / job.folder_name());
  if (arguments.text("--run").empty()) throw InputError("--run must name a folder");
  return RunFolder(arguments.text("--run"));
}

RunOptions run_options_of(const Arguments& arguments) {
  RunOptions options;
  options.threads =
      arguments.has("--threads") ? arguments.integer("--threads", 1, kMostThreads) : default_threads();
  if (arguments.has("--time-limit")) {
    const std::chrono::duration<double> limit(parse_duration(arguments.text("--time-limit"), "--time-limit"));
    options.deadline = Deadline::clock::now() + std::chrono::duration_cast<Deadline::duration>(limit);
  }
  if (arguments.has("--checkpoint")) {
    options.checkpoint_seconds = parse_duration(arguments.text("--checkpoint"), "--checkpoint");
  }
  if (arguments.has("--stall-timeout")) {
    options.stall_seconds = parse_duration(arguments.text("--stall-timeout"), "--stall-timeout");
  }
  if (arguments.has("--shard")) options.shard = shard_of(arguments.text("--shard"));
  options.fresh = arguments.has("--fresh");
  options.mend = arguments.has("--mend");
  if (options.fresh && !options.shard.whole()) {
    throw InputError("--fresh cannot be used with --shard, because it would delete the other shares' work");
  }
  options.on_note = tell;
  return options;
}

Problem problem_of(const Job& job, const Arguments& arguments) {
  ArraySource source{.allow_partial = arguments.has("--partial"), .on_note = tell};
  if (arguments.has("--arrays")) source.file = arguments.text("--arrays");
  return costas::problem_of(job, source);
}

RunReport run_with_progress(const Problem& problem, const RunFolder& folder, RunOptions options) {
  options.on_progress = [&](const Progress& progress) { show_progress(problem.job, progress); };
  RunReport report = run_job(problem, folder, options);
  clear_progress();
  return report;
}

ExitCode run_and_report(const Problem& problem, const RunFolder& folder, RunOptions options,
                        StopWatchdog& watchdog, bool as_json) {
  const auto print = [&, shard = options.shard](const Outcome& outcome, RunEnd end) {
    print_outcome(outcome, as_json);
    tell_end(end, folder, shard);
  };
  options.on_all_saved = [&](const Outcome* saved) {
    saved != nullptr ? watchdog.arm([print, outcome = *saved] { print(outcome, RunEnd::stopped); })
                     : watchdog.disarm();
  };
  const RunReport report = run_with_progress(problem, folder, options);
  watchdog.disarm();
  print(report.outcome, report.end);
  if (report.end == RunEnd::audit_failed) return ExitCode::check_failed;
  return report.end == RunEnd::stopped ? ExitCode::stopped_early : ExitCode::done;
}

ExitCode run_search(const Job& job, const Arguments& arguments) {
  const RunOptions options = run_options_of(arguments);
  if (arguments.has("--seed") && !arguments.has("--estimate") && job.rounds == 0)
    throw InputError(
        "--seed needs --estimate, or a search in random rounds such as 'pack --near --rounds R'");
  if (arguments.has("--show-run")) {
    // Only whether the list is partial bears on the name, and the arrays may be slow to come by.
    const Job named = arguments.has("--partial") ? problem_of(job, arguments).job : job;
    fmt::print("{}\n", folder_of(named, arguments).path().string());
    return ExitCode::done;
  }
  if (arguments.has("--estimate")) return estimate(job, arguments, options);

  if (job.rounds == kEndlessRounds && !rounds::is_quick(rounds::best_recipe(job.order), job.order))
    tell(
        "a square of this order takes hours, or is out of reach; the search goes on until it has one or is "
        "stopped");

  const bool as_json = arguments.has("--json");
  // Of a run that has begun before, nothing can be said until its folder has been read.
  const bool is_new = !arguments.has("--partial") && !folder_of(job, arguments).holds_run();
  const auto report_no_work = [&job, is_new, as_json] {
    if (is_new) print_outcome(outcome_before_any_work(job), as_json);
    tell(std::string(kStoppedBeforeSearching));
  };
  StopWatchdog watchdog(options.deadline);
  watchdog.arm(report_no_work);
  const Problem problem = problem_of(job, arguments);
  return run_and_report(problem, folder_of(problem.job, arguments), options, watchdog, as_json);
}

}  // namespace costas::cli
