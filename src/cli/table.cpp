#include <fmt/format.h>

#include <algorithm>

#include "collect.hpp"
#include "console.hpp"
#include "costas/catalogue/catalogue.hpp"
#include "costas/core/errors.hpp"
#include "novelty.hpp"
#include "report.hpp"
#include "run_commands.hpp"
#include "searching.hpp"

namespace costas::cli {
namespace {

using Rows = std::map<int, TableRow>;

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
      for (int order = first; order <= last; ++order) rows.try_emplace(order, TableRow{order, near});
    }
  }
  return rows;
}

Rows collect(const Arguments& arguments) {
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
  for (const Outcome& outcome : collect_outcomes(paths)) {
    const int order = outcome.job.order;
    if (near != (outcome.job.variant != Variant::costas) || !(orders.empty() || rows.contains(order)))
      continue;
    rows.try_emplace(order, TableRow{order, near}).first->second.add(outcome);
  }
  return rows;
}

/// Returns false if it was stopped.
bool compute(Rows& rows, const Arguments& arguments) {
  const RunOptions options = run_options_of(arguments);
  const std::filesystem::path runs = arguments.text_or("--run", kDefaultRuns);
  const auto run = [&](TableRow& row, JobKind kind, Goal goal) {
    const Job job{.kind = kind,
                  .variant = row.near ? Variant::near : Variant::costas,
                  .order = row.order,
                  .goal = goal,
                  .list = {}};
    const Problem problem = problem_of(job, {});
    const RunReport report = run_with_progress(problem, RunFolder(runs / job.folder_name()), options);
    row.add(report.outcome);
    return report.end != RunEnd::stopped;
  };
  // A missing catalogue is better reported now than after hours on the orders before it.
  for (const auto& [order, row] : rows) {
    if (!row.near) (void)load_catalogue(order);
  }
  for (auto& [order, row] : rows) {
    if (!run(row, JobKind::squares, row.near ? Goal::count : Goal::list)) return false;
    // Where there are squares, they are the greatest packings.
    if (row.upper == row.lower() && !row.witness.empty() && row.greatest_packings()) continue;
    if (!run(row, JobKind::pack, arguments.has("--all") ? Goal::list : Goal::first)) return false;
  }
  return true;
}

ExitCode run(const Arguments& arguments) {
  const std::vector<std::string> formats = {"text", "markdown", "csv", "latex", "json"};
  const std::string format = arguments.choice("--format", formats);
  if (format != "json") arguments.exclude("--json", "--format");
  arguments.exclude("--all", "--near");
  for (const char* const option : {"--run", "--fresh"}) arguments.exclude(option, "--from");
  const bool from_runs = arguments.has("--from");
  if (!from_runs && !arguments.has("ORDERS"))
    throw InputError("give orders such as 1-12, or --from with folders");

  Rows by_order =
      from_runs ? collect(arguments) : rows_of(arguments.texts("ORDERS"), arguments.has("--near"));
  const bool finished = from_runs || compute(by_order, arguments);
  std::vector<TableRow> rows;
  for (auto& [order, row] : by_order) rows.push_back(std::move(row));

  if (format == "json" || arguments.has("--json")) {
    fmt::print("{}", table_json(rows));
  } else {
    const auto style = static_cast<TableFormat>(std::ranges::find(formats, format) - formats.begin());
    Table table = table_of(rows, arguments.has("--near"), arguments.has("--all"));
    if (arguments.has("--mark-new")) mark_new_entries(table, rows);
    fmt::print("{}", render(table, style));
  }
  if (finished) return ExitCode::done;
  tell("stopped early, and the work is saved; the same command goes on");
  return ExitCode::stopped_early;
}

}  // namespace

Command table_command() {
  return {.name = "table",
          .summary = "Compute the paper's table, or collect it from runs",
          .operands = {{"ORDERS", "Such as 1-12 or 16,18; with --from, folders and result files too",
                        Arity::any}},
          .options = with_shared(
              {{"--from", "", "Search nothing, and collect the finished and unfinished runs named"},
               {"--all", "", "Add the greatest packings and their classes"},
               {"--near", "", "The table of near arrays and near squares"},
               {"--mark-new", "", "Mark the entries that are not in the paper"},
               {"--format", "F", "text (the default), markdown, csv, latex or json"},
               {"--run", "DIR", "Where the runs' folders go; costas-runs by default"}},
              {"--fresh", "--threads", "--time-limit", "--checkpoint", "--stall-timeout", "--json"}),
          .examples = {{"table 1-12", "the first twelve rows of the paper's table"},
                       {"table 1-10 --all --format latex", "with the greatest packings, for a paper"},
                       {"table 13-20 --from costas-runs", "what the runs have shown so far"}},
          .run = run,
          .uses_ranks = true};
}

}  // namespace costas::cli
