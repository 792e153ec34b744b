#include <fmt/format.h>

#include <algorithm>

#include "beyond_the_paper.hpp"
#include "collect.hpp"
#include "console.hpp"
#include "costas/catalogue/catalogue.hpp"
#include "costas/core/errors.hpp"
#include "published_table.hpp"
#include "report.hpp"
#include "run_commands.hpp"
#include "searching.hpp"

namespace costas::cli {
namespace {

using Rows = std::map<int, OrderSummary>;

/// As in TableFormat, and then JSON.
const std::vector<std::string> kFormats = {"text", "markdown", "csv", "latex", "gap", "sage", "json"};
constexpr const char* kStoppedEarly = "stopped early, and the work is saved; the same command goes on";

/// From words such as "1-12" and "16,18".
Rows rows_of(const std::vector<std::string>& words, bool near) {
  Rows rows;
  for (std::string_view rest : words) {
    for (bool more = true; more; rest.remove_prefix(more ? rest.find(',') + 1 : 0)) {
      more = rest.find(',') != std::string_view::npos;
      const std::string_view range = rest.substr(0, rest.find(','));
      const std::size_t dash = range.find('-');
      const int first = parse_integer(range.substr(0, dash), "an order", near ? 2 : 1, kMaxSearchOrder);
      const int last = dash == std::string_view::npos
                           ? first
                           : parse_integer(range.substr(dash + 1), "the last order", first, kMaxSearchOrder);
      for (int order = first; order <= last; ++order) rows.try_emplace(order, OrderSummary{order, near});
    }
  }
  return rows;
}

/// Adds to `faulted` the runs whose audit has failed.
Rows collect(const Arguments& arguments, std::vector<std::filesystem::path>& faulted) {
  std::vector<std::string> orders;
  std::vector<std::string> paths;
  for (const std::string& word : arguments.texts("ORDERS")) {
    const bool is_orders =
        word.find_first_not_of("0123456789,-") == std::string::npos && !std::filesystem::exists(word);
    (is_orders ? orders : paths).push_back(word);
  }
  if (paths.empty()) paths.emplace_back(kDefaultRuns);
  const bool near = arguments.has("--near");
  Rows rows = rows_of(orders, near);
  const Collected collected = collect_outcomes(paths);
  for (const Outcome& outcome : collected.outcomes) {
    const int order = outcome.job.order;
    if (near != (outcome.job.variant != Variant::costas) || !(orders.empty() || rows.contains(order)))
      continue;
    if (outcome.job.conditions.any()) {
      tell(fmt::format("'{}' has a condition, so it is left out", outcome.job.command()));
      continue;
    }
    if (outcome.audit_failure_stands) faulted = collected.faulted;
    rows.try_emplace(order, OrderSummary{order, near}).first->second.add(outcome);
  }
  return rows;
}

Rows published(const Arguments& arguments) {
  const bool near = arguments.has("--near");
  Rows all;
  for (OrderSummary& row : published_table(near)) all.emplace(row.order, std::move(row));
  Rows rows = arguments.has("ORDERS") ? rows_of(arguments.texts("ORDERS"), near) : all;
  for (auto& [order, row] : rows) {
    if (!all.contains(order)) {
      throw InputError(fmt::format("the published table has {}the orders {} to {}, and not {}",
                                   near ? "some of " : "", all.begin()->first, all.rbegin()->first, order));
    }
    row = all.at(order);
  }
  return rows;
}

void print_table(const Rows& by_order, const Arguments& arguments) {
  std::vector<OrderSummary> rows;
  for (const auto& [order, row] : by_order) rows.push_back(row);
  const std::string format = arguments.choice("--format", kFormats);
  if (format == "json" || arguments.has("--json")) {
    fmt::print("{}", table_json(rows, arguments.has("--published")));
  } else {
    Table table = table_of(rows, arguments.has("--near"), arguments.has("--all"));
    if (arguments.has("--mark-new")) mark_new_entries(table, rows);
    fmt::print("{}", render(table, static_cast<TableFormat>(std::ranges::find(kFormats, format) -
                                                            kFormats.begin())));
  }
  std::fflush(stdout);
}

/// Returns false if it was stopped. Adds to `faulted` the runs whose audit has failed.
bool compute(Rows& rows, const Arguments& arguments, std::vector<std::filesystem::path>& faulted) {
  RunOptions options = run_options_of(arguments);
  const std::filesystem::path runs = arguments.text_or("--run", kDefaultRuns);
  StopWatchdog watchdog(options.deadline);
  const auto arm = [&](const Outcome* under_way) {
    Rows so_far = rows;
    if (under_way != nullptr) so_far.at(under_way->job.order).add(*under_way);
    watchdog.arm([so_far, &arguments] {
      print_table(so_far, arguments);
      tell(kStoppedEarly);
    });
  };
  options.on_all_saved = [&](const Outcome* saved) { saved != nullptr ? arm(saved) : watchdog.disarm(); };
  const auto run = [&](OrderSummary& row, JobKind kind, Goal goal) {
    const Job job{.kind = kind,
                  .variant = row.near ? Variant::near : Variant::costas,
                  .order = row.order,
                  .goal = goal,
                  .list = {}};
    arm(nullptr);
    const RunFolder folder(runs / job.folder_name());
    const RunReport report = run_with_progress(problem_of(job, arguments), folder, options);
    row.add(report.outcome);
    if (report.end == RunEnd::audit_failed) faulted.push_back(folder.path());
    return report.end != RunEnd::stopped;
  };
  // A missing catalogue is better reported now than after hours on the orders before it.
  for (const auto& [order, row] : rows) {
    if (!row.near) (void)load_catalogue(order);
  }
  for (auto& [order, row] : rows) {
    if (!run(row, JobKind::squares, row.near ? Goal::count : Goal::list)) return false;
    // Where there are squares, they are the greatest packings.
    if (!row.facts.witness.empty() && row.greatest_packings()) continue;
    if (!run(row, JobKind::pack, arguments.has("--all") ? Goal::list : Goal::first)) return false;
  }
  return true;
}

ExitCode run_table(const Arguments& arguments) {
  if (arguments.choice("--format", kFormats) != "json") arguments.exclude("--json", "--format");
  arguments.exclude("--all", "--near");
  for (const char* const option : {"--run", "--fresh"}) arguments.exclude(option, "--from");
  for (const char* const option : {"--run", "--fresh", "--from"}) arguments.exclude(option, "--published");
  if (arguments.has("--published")) {
    print_table(published(arguments), arguments);
    tell("this is the project's published table, read from its records; nothing was searched");
    return ExitCode::done;
  }
  const bool from_runs = arguments.has("--from");
  if (!from_runs && !arguments.has("ORDERS"))
    throw InputError("give orders such as 1-12, or --from with folders, or --published");

  std::vector<std::filesystem::path> faulted;
  Rows rows =
      from_runs ? collect(arguments, faulted) : rows_of(arguments.texts("ORDERS"), arguments.has("--near"));
  const bool finished = from_runs || compute(rows, arguments, faulted);
  print_table(rows, arguments);
  for (const std::filesystem::path& run : faulted) tell(how_to_mend(run));
  if (!finished) tell(kStoppedEarly);
  return !faulted.empty() ? ExitCode::check_failed : finished ? ExitCode::done : ExitCode::stopped_early;
}

}  // namespace

Command table_command() {
  return {.name = "table",
          .summary = "Compute the paper's table, collect it from runs, or print the published one",
          .operands = {{"ORDERS", "Such as 1-12 or 16,18; with --from, folders and result files too",
                        Arity::any}},
          .options = with_shared(
              {{"--from", "", "Search nothing, and collect the finished and unfinished runs named"},
               {"--published", "", "Search nothing, and print the project's published table"},
               {"--all", "", "Add the greatest packings and their classes"},
               {"--near", "", "The table of near arrays and near squares"},
               {"--mark-new", "", "Mark the entries that are not in the paper"},
               {"--format", "F", "text (the default), markdown, csv, latex, json, gap or sage"},
               {"--run", "DIR", "Where the runs' folders go; costas-runs by default"}},
              {"--fresh", "--threads", "--time-limit", "--checkpoint", "--stall-timeout", "--json"}),
          .examples = {{"table --published", "the whole table, at once"},
                       {"table 1-12", "the first twelve rows of the paper's table"},
                       {"table 1-10 --all --format latex", "with the greatest packings, for a paper"},
                       {"table 13-20 --from costas-runs", "what the runs have shown so far"}},
          .run = run_table,
          .uses_ranks = true};
}

}  // namespace costas::cli
