// The driver. It keeps no state that matters: it surveys the folder, does the first piece of work that is
// missing, and surveys again. So a resumed run is no different from one that never stopped.
#include "costas/cluster/run.hpp"

#include <fmt/format.h>

#include "costas/cluster/estimate.hpp"
#include "costas/cluster/launch.hpp"
#include "costas/core/errors.hpp"
#include "costas/store/merger.hpp"
#include "costas/store/recorder.hpp"
#include "forecaster.hpp"
#include "master.hpp"
#include "problems/rules.hpp"
#include "store/audit_failure.hpp"
#include "store/stored_result.hpp"
#include "timing.hpp"
#include "transport.hpp"

namespace costas {
namespace {

/// A search that has fallbacks first runs for this long, since it may be quick or may find what it seeks.
constexpr double kTrialSeconds = 4;
/// The share of a search's cost that may go on a fallback, to have a result if the run is stopped.
constexpr double kFallbackBudget = 0.02;
constexpr double kFallbackSampleSeconds = 0.3;

constexpr double kSecondsInADay = 24 * 3600;
constexpr double kDaysInAYear = 365.25;
/// Searches in a row that may run their course and leave no trace in the folder, before that is an error.
constexpr int kMostFruitlessSearches = 3;

class Driver {
 public:
  /// `ready` may be null. It is a search with a new split, to be used if its question comes up.
  Driver(const Problem& problem, const RunFolder& folder, const RunOptions& options,
         std::unique_ptr<Search> ready)
      : problem_(problem),
        job_(problem.job),
        rules_(rules_of(job_)),
        folder_(folder),
        options_(options),
        ready_(std::move(ready)) {}

  RunReport run() {
    if (std::optional<RunReport> report = open_folder()) return *std::move(report);
    do {
      while (const std::optional<SearchKey> key = next_search()) {
        if (is_time_to_stop(options_.deadline)) return {RunEnd::stopped, survey_->outcome()};
        if (!std::exchange(has_worked_, true) && survey_->outcome().blocks_done() != 0) {
          options_.on_note(fmt::format("resuming {}", folder_.path().string()));
        }
        advance(*key);
      }
      options_.on_all_saved(nullptr);
      if (!survey_->skimmed() || !options_.shard.whole()) break;
      // Damage among the solutions that are still unread may leave work to do. A first merge reads them all,
      // and falls short if there is any. So only then, or beside an earlier result, are they read on their
      // own.
      if (!std::filesystem::exists(folder_.result_file())) {
        if (RunReport report = conclude(); report.end != RunEnd::stopped) return report;
      }
      survey_again(Reading::whole);
    } while (next_search());
    return conclude();
  }

 private:
  /// Returns a report if a failed audit bars the run.
  std::optional<RunReport> open_folder() {
    std::vector<Damage> damage;
    folder_.adopt(problem_, damage);
    for (const Damage& file : damage) options_.on_note(file.message + "; it is set aside and written again");
    if (options_.mend) set_aside_faulted_work(folder_, job_);

    const std::optional<AuditRecord> audit = last_audit(folder_);
    const bool audit_failed = audit && !audit->passed();
    survey_again(audit_failed ? Reading::whole : Reading::skim);
    if (audit_failed) {
      // Damaged files are now set aside. Work that looks sound may have taken days, so the user must ask.
      if (has_faulted_work(*audit, *survey_)) return RunReport{RunEnd::audit_failed, survey_->outcome()};
      forget_failed_audit(folder_);
    }
    if (stored_result_of_lost_work(*survey_) && survey_->damage().empty()) {
      options_.on_note(
          fmt::format("{} has lost segments, so their work is done again; its result is kept "
                      "meanwhile, and 'costas status' prints it",
                      folder_.path().string()));
    }
    return std::nullopt;
  }

  void survey_again(Reading reading = Reading::skim) {
    survey_.emplace(problem_, std::vector{folder_}, reading);
    for (const Damage& damage : survey_->damage()) {
      folder_.set_aside(damage.file);
      options_.on_note(damage.message + "; it is set aside, and its work will be done again");
    }
  }

  void say_all_is_saved() const {
    const Outcome outcome = survey_->outcome();
    options_.on_all_saved(&outcome);
  }

  [[nodiscard]] std::vector<BlockRange> work_left(const Ledger& ledger) const {
    return work_of(options_.shard, ledger.plan().blocks(), ledger.done());
  }

  [[nodiscard]] std::optional<SearchKey> next_search() const {
    for (const SearchKey key : survey_->unfinished()) {
      const Ledger* const ledger = survey_->ledger(key);
      if (key == kStartKey || ledger == nullptr || !work_left(*ledger).empty()) return key;
    }
    return std::nullopt;
  }

  void advance(SearchKey key) {
    if (key == kStartKey) return record_start();
    const bool may_fall_back =
        options_.shard.whole() && tried_ != key && !rules_->fallbacks(key, survey_->evidence()).empty();
    if (!may_fall_back) return search(key, options_.deadline);
    tried_ = key;
    search(key, std::min(after(kTrialSeconds), options_.deadline));
    if (next_search() == key && !is_time_to_stop(options_.deadline)) search_a_fallback(key);
  }

  void record_start() {
    options_.on_all_saved(nullptr);
    Alarm alarm(options_.deadline);
    const double began = thread_cpu_seconds();
    StartingPacking start = rules_->starting_packing(problem_.arrays, alarm.flag());
    Segment work;
    work.witness = std::move(start.packing);
    if (!alarm.flag()) work.done.insert({0, 1});
    Recorder recorder(folder_, job_, start_plan(), start.method);
    recorder.add(std::move(work), thread_cpu_seconds() - began, 0);
    recorder.save();
    compact(folder_, job_, start_plan());
    survey_again();
  }

  [[nodiscard]] std::unique_ptr<Search> new_search(const Question& question) {
    if (ready_ && ready_->question() == question) return std::move(ready_);
    return options_.maker(question, problem_.arrays, std::nullopt);
  }

  void warn_if_long() const {
    const auto prediction = rules_->predict(*search_, problem_.arrays, Thoroughness::quick, 0, stop_signal());
    if (!prediction || prediction->cpu_seconds < kSecondsInADay) return;
    const double days = prediction->cpu_seconds / kSecondsInADay;
    const std::string cost =
        days < kDaysInAYear ? fmt::format("is long: some {:.0f} core-hours", 24 * days)
                            : fmt::format("would take years: some {:.2g} core-years", days / kDaysInAYear);
    options_.on_note(fmt::format(
        "this count {}, by a rough estimate; --estimate gives approximate counts in seconds", cost));
  }

  /// Makes `search_` the search of the key, with its plan in the folder and in the survey.
  void set_up(SearchKey key) {
    say_all_is_saved();
    if (survey_->ledger(key) == nullptr) {
      search_ = new_search(job_.question(key));
      (void)folder_.store_plan(job_, plan_of(*search_));
      survey_again();
    }
    const Ledger* const ledger = survey_->ledger(key);
    if (ledger == nullptr) {
      throw StorageError(fmt::format("{} does not keep what is written to it", folder_.path().string()));
    }
    if (!search_ || plan_of(*search_) != ledger->plan()) {
      search_ = restore_search(problem_, ledger->plan(), options_.maker);
    }
    warn_if_long();
    options_.on_all_saved(nullptr);
  }

  void search(SearchKey key, Deadline deadline) {
    set_up(key);
    const Ledger before = *survey_->ledger(key);
    const int lower_before = survey_->lower();
    if (work_left(before).empty() || is_time_to_stop(options_.deadline)) return;

    share_out(before, deadline);
    compact(folder_, job_, before.plan());
    survey_again();

    const Ledger* const now = survey_->ledger(key);
    const bool gained =
        survey_->lower() > lower_before || (now != nullptr && now->done().size() > before.done().size());
    fruitless_searches_ = gained || is_time_to_stop(deadline) ? 0 : fruitless_searches_ + 1;
    if (fruitless_searches_ == kMostFruitlessSearches) {
      throw StorageError(
          fmt::format("work saved in {} does not appear there; every rank must share that folder",
                      folder_.path().string()));
    }
  }

  void share_out(const Ledger& ledger, Deadline deadline) {
    const Task task{.folder = std::filesystem::absolute(folder_.path()),
                    .job = job_,
                    .plan = ledger.plan(),
                    .threads = options_.threads,
                    .checkpoint_seconds = options_.checkpoint_seconds,
                    .stall_seconds = options_.stall_seconds,
                    .ending_size = rules_->ending_size(ledger.plan().key)};
    Forecaster forecaster(*search_, folder_, ledger, options_.shard, workers());
    const auto show_progress = [&](const Scheduler& scheduler) {
      options_.on_progress(forecaster.progress(scheduler));
    };
    lead_search(*search_, problem_.arrays, task, work_left(ledger), deadline, show_progress,
                options_.on_note);
  }

  [[nodiscard]] double workers() const { return transport::ranks() * options_.threads; }

  [[nodiscard]] double sampled_cost(const Search& search) const {
    return estimate_search(search, options_.threads, kFallbackSampleSeconds).cpu_seconds;
  }

  /// Does the strongest fallback that is cheap beside the search of the key, and beside the time that is
  /// left.
  void search_a_fallback(SearchKey key) {
    say_all_is_saved();
    const Evidence evidence = survey_->evidence();
    double budget = kFallbackBudget * (sampled_cost(*search_) - survey_->ledger(key)->cpu_seconds());
    for (const auto& [other, ledger] : survey_->ledgers()) {
      if (other.size > key.size && ledger.finished()) budget -= ledger.cpu_seconds();
    }
    budget = std::min(budget, seconds_until(options_.deadline) * workers() / 2);

    for (const SearchKey fallback : rules_->fallbacks(key, evidence)) {
      // The other workers wait while this process samples.
      if (budget < 10 * kFallbackSampleSeconds * workers() || is_time_to_stop(options_.deadline)) return;
      if (sampled_cost(*new_search(job_.question(fallback))) > budget) continue;
      return search(fallback, std::min(after(2 * budget / workers()), options_.deadline));
    }
  }

  RunReport conclude() {
    if (std::optional<Outcome> stored = stored_result_if_current(*survey_)) {
      return {has_worked_ ? RunEnd::finished : RunEnd::finished_before, *std::move(stored)};
    }
    if (!options_.shard.whole()) return {RunEnd::share_finished, survey_->outcome()};

    Merged merged =
        merge(*survey_, {.output = folder_.result_file(), .stop = &stop_signal(), .maker = options_.maker});
    if (!merged.outcome.finished) return {RunEnd::stopped, std::move(merged.outcome)};
    if (folder_.job() == job_) folder_.remove_forecasts();
    return {merged.output_kept && !has_worked_ ? RunEnd::finished_before : RunEnd::finished,
            std::move(merged.outcome)};
  }

  const Problem& problem_;
  const Job& job_;
  std::unique_ptr<const Rules> rules_;
  const RunFolder& folder_;
  const RunOptions& options_;
  std::unique_ptr<Search> ready_;
  std::optional<Survey> survey_;
  std::unique_ptr<Search> search_;
  /// The search that has had its trial before a fallback.
  std::optional<SearchKey> tried_;
  bool has_worked_ = false;
  int fruitless_searches_ = 0;
};

/// A published or archived run can still be printed.
RunReport report_of_read_only_run(const Problem& problem, const RunFolder& folder,
                                  const RunOptions& options) {
  folder.require_job(problem.job);
  options.on_all_saved(nullptr);
  Outcome outcome = current_outcome(Survey(problem, {folder}));
  if (outcome.audit_failure_stands && !options.mend) return {RunEnd::audit_failed, std::move(outcome)};
  if (outcome.finished && !options.fresh && !problem.job.goes_beyond(outcome.job)) {
    return {RunEnd::finished_before, std::move(outcome)};
  }
  throw StorageError(fmt::format("{} is read-only, so no work can be saved there; go on in a copy of it",
                                 folder.path().string()));
}

}  // namespace

RunReport run_job(const Problem& problem, const RunFolder& folder, const RunOptions& options) {
  if (folder.holds_run() && !folder.is_writable()) return report_of_read_only_run(problem, folder, options);
  std::unique_ptr<Search> listing = require_disk_space(problem, folder, options);
  folder.create();
  const Lease lease(folder.path(), options.shard, stop_signal(), options.deadline);
  if (options.fresh) folder.clear(problem.job);
  if (options.shard.whole()) folder.sweep();
  return Driver(problem, folder, options, std::move(listing)).run();
}

}  // namespace costas
