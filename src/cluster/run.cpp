// The driver. It keeps no state that matters: it surveys the folder, does the first piece of work that is
// missing, and surveys again. So a resumed run is no different from one that never stopped.
#include "costas/cluster/run.hpp"

#include <fmt/format.h>

#include "costas/cluster/estimate.hpp"
#include "costas/cluster/launch.hpp"
#include "costas/core/errors.hpp"
#include "costas/store/merger.hpp"
#include "costas/store/recorder.hpp"
#include "master.hpp"
#include "starting_packing.hpp"
#include "timing.hpp"
#include "transport.hpp"

namespace costas {
namespace {

/// A refutation runs for this long before its cost is judged.
constexpr double kProbeSeconds = 4;
/// The part of that cost which may go on refuting a larger size first, to have a bound if the run stops.
constexpr double kDetourShare = 0.02;
constexpr double kDetourSampleSeconds = 0.3;

class Driver {
 public:
  /// `ready` may be null. It is a search with a new split, to be used if its question comes up.
  Driver(const Problem& problem, const RunFolder& folder, const RunOptions& options,
         std::unique_ptr<Search> ready)
      : problem_(problem), job_(problem.job), folder_(folder), options_(options), ready_(std::move(ready)) {}

  RunReport run() {
    std::vector<Damage> damage;
    folder_.adopt(problem_, damage);
    for (const Damage& file : damage) options_.on_note(file.message + "; it is set aside and written again");
    survey_again();

    bool worked = false;
    while (const std::optional<SearchKey> key = next_search()) {
      if (is_time_to_stop(options_.deadline)) return {RunEnd::stopped, survey_->outcome()};
      if (!std::exchange(worked, true) && survey_->outcome().blocks_done() != 0) {
        options_.on_note(fmt::format("resuming {}", folder_.path().string()));
      }
      advance(*key);
    }
    return conclude(worked);
  }

 private:
  void survey_again() {
    survey_.emplace(problem_, std::vector{folder_},
                    is_time_to_stop(options_.deadline) ? Reading::skim : Reading::whole);
    for (const Damage& damage : survey_->damage()) {
      folder_.set_aside(damage.file);
      options_.on_note(damage.message + "; it is set aside, and its work will be done again");
    }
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
    const bool may_detour = job_.kind == JobKind::pack && job_.size == 0 && key.goal == Goal::first &&
                            options_.shard.whole() && key.size < survey_->unrefuted() && probed_ != key;
    if (!may_detour) return search(key, options_.deadline);
    probed_ = key;
    search(key, std::min(after(kProbeSeconds), options_.deadline));
    if (next_search() == key) refute_a_larger_size(key);
  }

  void record_start() {
    Alarm alarm(options_.deadline);
    StartingPacking start = starting_packing(problem_, alarm.flag());
    Segment work;
    work.witness = std::move(start.packing);
    if (!alarm.flag()) work.done.insert({0, 1});
    Recorder recorder(folder_, job_, start_plan(), start.method);
    recorder.add(std::move(work), start.cpu_seconds, 0);
    recorder.save();
    compact(folder_, job_, start_plan());
    survey_again();
  }

  [[nodiscard]] std::unique_ptr<Search> new_search(const Question& question) {
    if (ready_ && ready_->question() == question) return std::move(ready_);
    return options_.maker(question, problem_.arrays, std::nullopt);
  }

  /// Makes `search_` the search of the key, with its plan in the folder and in the survey.
  void open(SearchKey key) {
    if (survey_->ledger(key) == nullptr) {
      search_ = new_search(job_.question(key));
      (void)folder_.store_plan(job_, plan_of(*search_));
      survey_again();
    }
    const Ledger* const ledger = survey_->ledger(key);
    if (ledger == nullptr)
      throw StorageError(fmt::format("{} does not keep what is written to it", folder_.path().string()));
    if (!search_ || plan_of(*search_) != ledger->plan())
      search_ = restore_search(problem_, ledger->plan(), options_.maker);
  }

  void search(SearchKey key, Deadline deadline) {
    open(key);
    const Ledger before = *survey_->ledger(key);
    const int lower = survey_->lower();
    const std::vector<BlockRange> work = work_left(before);
    if (work.empty()) return;

    const bool wants_greatest = job_.kind == JobKind::pack && job_.size == 0;
    const int ending_size = key.goal == Goal::first ? key.size : wants_greatest ? key.size + 1 : 0;
    const Task task{std::filesystem::absolute(folder_.path()),
                    job_,
                    before.plan(),
                    options_.threads,
                    options_.checkpoint_seconds,
                    options_.stall_seconds,
                    ending_size};
    const Stretch stretch{before, size_of(work_of(options_.shard, task.plan.blocks(), {})), size_of(work)};
    lead_search(
        *search_, problem_.arrays, task, work, deadline,
        [&](const Scheduler& scheduler) { options_.on_progress(progress(stretch, scheduler)); },
        options_.on_note);
    compact(folder_, job_, task.plan);
    survey_again();

    const Ledger* const now = survey_->ledger(key);
    const bool gained =
        survey_->lower() > lower || (now != nullptr && now->done().size() > before.done().size());
    fruitless_ = gained || is_time_to_stop(deadline) ? 0 : fruitless_ + 1;
    if (fruitless_ == 3) {
      throw StorageError(
          fmt::format("work saved in {} does not appear there; every rank must share that folder",
                      folder_.path().string()));
    }
  }

  [[nodiscard]] double workers() const { return transport::ranks() * options_.threads; }

  /// A search under way, as it stood when this stretch of it began.
  struct Stretch {
    const Ledger& before;
    std::uint64_t share;
    std::uint64_t work;
    Deadline began = Clock::now();
  };

  [[nodiscard]] static Progress progress(const Stretch& stretch, const Scheduler& scheduler) {
    const auto left = static_cast<double>(stretch.work - scheduler.blocks_done());
    Progress progress{stretch.before.plan().key, 1 - left / static_cast<double>(stretch.share), std::nullopt};
    if (scheduler.blocks_done() == 0 || progress.fraction_done < kTellingFraction ||
        scheduler.cpu_seconds() <= 0)
      return progress;
    const auto done = static_cast<double>(stretch.before.done().size() + scheduler.blocks_done());
    const double seconds_a_block = (stretch.before.cpu_seconds() + scheduler.cpu_seconds()) / done;
    // Workers that share their cores count for what they get.
    const double cores = scheduler.cpu_seconds() / -seconds_until(stretch.began);
    progress.seconds_left = left * seconds_a_block / cores;
    return progress;
  }

  /// Refutes the least size above the key's that is cheap beside it, and beside the time that is left.
  void refute_a_larger_size(SearchKey key) {
    double allowance = 0;
    for (const SearchRecord& record : survey_->outcome().searches) {
      if (record.key == key) allowance += kDetourShare * record.remaining_cpu_seconds().value_or(0);
      if (record.key.size > key.size && record.fraction_done() == 1) allowance -= record.cpu_seconds;
    }
    allowance = std::min(allowance, seconds_until(options_.deadline) * workers() / 2);

    for (SearchKey larger{key.size + 1, Goal::first}; larger.size <= survey_->unrefuted(); ++larger.size) {
      // The other workers wait while this process samples.
      if (allowance < 10 * kDetourSampleSeconds * workers() || is_time_to_stop(options_.deadline)) return;
      const auto candidate = new_search(job_.question(larger));
      if (estimate_search(*candidate, options_.threads, kDetourSampleSeconds).cpu_seconds > allowance)
        continue;
      return search(larger, std::min(after(2 * allowance / workers()), options_.deadline));
    }
  }

  RunReport conclude(bool worked) {
    if (std::optional<Outcome> standing = standing_result(*survey_)) {
      return {RunEnd::finished_before, *std::move(standing)};
    }
    if (!options_.shard.whole()) return {RunEnd::share_finished, survey_->outcome()};

    // The result of `pack --all` says all that the result of `pack` would, so it stays.
    const bool keep_file = folder_.job().goes_beyond(job_) && std::filesystem::exists(folder_.result_file());
    MergeOptions merging{.stop = &stop_signal(), .maker = options_.maker};
    if (!keep_file) merging.output = folder_.result_file();
    Outcome outcome = merge(*survey_, merging).outcome;
    if (!outcome.finished) return {RunEnd::stopped, std::move(outcome)};
    return {keep_file && !worked ? RunEnd::finished_before : RunEnd::finished, std::move(outcome)};
  }

  const Problem& problem_;
  const Job& job_;
  const RunFolder& folder_;
  const RunOptions& options_;
  std::unique_ptr<Search> ready_;
  std::optional<Survey> survey_;
  std::unique_ptr<Search> search_;
  std::optional<SearchKey> probed_;
  /// Searches in a row that ran their course and left no trace in the folder.
  int fruitless_ = 0;
};

}  // namespace

RunReport run_job(const Problem& problem, const RunFolder& folder, const RunOptions& options) {
  std::unique_ptr<Search> listing = check_room(problem, folder, options);
  folder.create();
  const Lease lease(folder.path(), options.shard, stop_signal());
  if (options.fresh) folder.clear(problem.job);
  if (options.shard.whole()) folder.sweep();
  return Driver(problem, folder, options, std::move(listing)).run();
}

}  // namespace costas
