#include "searching.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "console.hpp"
#include "costas/cluster/estimate.hpp"
#include "costas/cluster/launch.hpp"
#include "costas/core/errors.hpp"
#include "durations.hpp"
#include "report.hpp"

namespace costas::cli {
namespace {

constexpr int kMostThreads = 4096;
constexpr int kMostShards = 1'000'000;

std::vector<Option> shared_options() {
  return {
      {"--first", "", "Stop at the first solution"},
      {"--count-only", "", "Store counts, not solutions"},
      {"--no-symmetry", "", "Search every image too, as the paper did"},
      {"--arrays", "FILE", "Take the arrays from this file"},
      {"--partial", "", "Accept a list short of the published count, and claim no total or upper bound"},
      {"--run", "DIR", "The run's folder, by default under costas-runs/; the same command resumes it"},
      {"--fresh", "", "Delete the run's files and start over"},
      {"--threads", "T", "Searching threads in each process: by default every core, and under mpirun one"},
      {"--time-limit", "T", "Stop cleanly after 90, 90s, 15m, 2h or 1-12:00:00"},
      {"--checkpoint", "T", "The most work that a crash may cost; 60 s by default"},
      {"--stall-timeout", "T",
       "How long a silent rank is waited for before others do its work; 5m by default"},
      {"--shard", "I/M", "Do share I, from 0, of M; 'costas merge' joins the shares"},
      {"--estimate", "", "Sample the search and print its cost, without starting a run"},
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

RunFolder folder_of(const Job& job, const Arguments& arguments) {
  if (!arguments.has("--run")) return RunFolder(std::filesystem::path(kDefaultRuns) / job.folder_name());
  if (arguments.text("--run").empty()) throw InputError("--run must name a folder");
  return RunFolder(arguments.text("--run"));
}

void tell_end(RunEnd end, const RunFolder& folder, Shard shard) {
  const std::string path = shell_word(folder.path());
  if (end == RunEnd::finished_before) {
    tell(fmt::format("{} is already finished, so this is its stored result; --fresh searches again", path));
  } else if (end == RunEnd::share_finished) {
    tell(fmt::format("share {}/{} is finished; once all are, run: costas merge {}", shard.index, shard.count,
                     path));
  } else if (end == RunEnd::stopped) {
    const std::string share = shard.whole() ? "" : fmt::format(" --shard {}/{}", shard.index, shard.count);
    tell(fmt::format("stopped early, and the work is saved; to go on, run: costas resume {}{}", path, share));
  } else {
    tell(fmt::format("the result is in {}", shell_word(folder.result_file())));
  }
}

}  // namespace

std::vector<Option> with_shared(std::vector<Option> own, std::initializer_list<std::string_view> names) {
  for (Option& option : shared_options()) {
    if (std::ranges::find(names, option.names) != names.end()) own.push_back(std::move(option));
  }
  return own;
}

std::vector<Option> search_options(std::vector<Option> own, bool takes_arrays) {
  for (Option& option : shared_options()) {
    if (takes_arrays || (option.names != "--arrays" && option.names != "--partial"))
      own.push_back(std::move(option));
  }
  return own;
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
  return job;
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
  if (options.fresh && !options.shard.whole()) {
    throw InputError("--fresh cannot be used with --shard, because it would delete the other shares' work");
  }
  options.on_note = tell;
  return options;
}

RunReport run_with_progress(const Problem& problem, const RunFolder& folder, RunOptions options) {
  options.on_progress = [&](const Progress& progress) { show_progress(problem.job, progress); };
  RunReport report = run_job(problem, folder, options);
  clear_progress();
  return report;
}

ExitCode run_and_report(const Problem& problem, const RunFolder& folder, const RunOptions& options,
                        bool as_json) {
  const RunReport report = run_with_progress(problem, folder, options);
  fmt::print("{}", as_json ? outcome_json(report.outcome) : outcome_text(report.outcome));
  std::fflush(stdout);
  tell_end(report.end, folder, options.shard);
  return report.end == RunEnd::stopped ? ExitCode::stopped_early : ExitCode::done;
}

ExitCode run_search(const Job& job, const Arguments& arguments) {
  const RunOptions options = run_options_of(arguments);
  ArraySource source{std::nullopt, arguments.has("--partial")};
  if (arguments.has("--arrays")) source.file = arguments.text("--arrays");
  if (arguments.has("--show-run")) {
    // Only whether the list is partial bears on the name, and the arrays may be slow to come by.
    fmt::print(
        "{}\n",
        folder_of(source.allow_partial ? problem_of(job, source).job : job, arguments).path().string());
    return ExitCode::done;
  }

  const Problem problem = problem_of(job, source);
  const bool as_json = arguments.has("--json");
  if (!arguments.has("--estimate"))
    return run_and_report(problem, folder_of(problem.job, arguments), options, as_json);
  const std::vector<Estimate> estimates = estimate_job(problem, options);
  fmt::print("{}", as_json ? estimate_json(problem.job, estimates) : estimate_text(problem.job, estimates));
  return ExitCode::done;
}

}  // namespace costas::cli
