// What a whole job will cost: its searches are sampled in the order in which a run would do them.
#include "costas/cluster/estimate.hpp"

#include <future>

#include "costas/cluster/launch.hpp"
#include "costas/store/merger.hpp"
#include "problems/rules.hpp"
#include "sampler.hpp"
#include "search/rounds/endless.hpp"
#include "self_check.hpp"
#include "timing.hpp"

namespace costas {
namespace {

/// For all the searches of a job.
constexpr double kSamplingSeconds = 20;
/// For each of them, even when the others have used up that time.
constexpr double kLeastSamplingSeconds = 4;

class JobEstimator {
 public:
  JobEstimator(const Problem& problem, const RunOptions& options, std::uint64_t seed)
      : problem_(problem), rules_(rules_of(problem.job)), options_(options), seed_(seed) {}

  std::vector<Estimate> run() {
    std::vector<Estimate> estimates;
    for (std::vector<SearchKey> left; !(left = rules_->unfinished(supposed_)).empty();) {
      estimates.push_back(left.front() == kStartKey ? time_the_start() : sample(left.front(), left.size()));
      if (stop_signal()) throw Stopped("stopped before the estimate was made");
      // Which searches come later depends on this one.
      if (!estimates.back().doubt.empty()) break;
    }
    return estimates;
  }

 private:
  Estimate time_the_start() {
    Alarm alarm(options_.deadline);
    const double began = thread_cpu_seconds();
    supposed_.witness = rules_->starting_packing(problem_.arrays, alarm.flag()).packing;
    supposed_.searches[kStartKey].exhausted = true;
    const double seconds = thread_cpu_seconds() - began;
    Estimate estimate{kStartKey, seconds, seconds / 1.1, seconds * 1.1};
    if (alarm.flag()) estimate.doubt = "the time limit came before it was known which search is needed";
    return estimate;
  }

  Estimate sample(SearchKey key, std::size_t searches_left) {
    // Solutions are counted in place of being listed, which takes the same search and no memory.
    const SearchKey sampled{key.size, key.goal == Goal::list ? Goal::count : key.goal};
    const auto search = options_.maker(rules_->question(sampled), problem_.arrays, std::nullopt);
    check_kernel(*search);
    supposed_.searches[key].exhausted = true;
    if (std::optional<Estimate> estimate = predict(*search, key)) return *std::move(estimate);

    const double wanted =
        std::max(seconds_until(end_) / static_cast<double>(searches_left), kLeastSamplingSeconds);
    const double allowed = std::max(seconds_until(options_.deadline), 0.1);
    Estimate estimate = estimate_search(*search, options_.threads, std::min(wanted, allowed), seed_);
    estimate.key = key;
    const bool may_have_missed_a_find = key.goal == Goal::first && !estimate.found &&
                                        allowed < kLeastSamplingSeconds && is_time_to_stop(options_.deadline);
    if (may_have_missed_a_find)
      estimate.doubt = "the time limit came before it was known which search is needed";
    if (search->question().rounds == kEndlessRounds && !estimate.found)
      estimate.doubt = "it goes on until it has a solution, and the sample found none";

    if (estimate.found) {
      supposed_.searches[key].exhausted = false;
      // Only the size of a witness decides what comes next.
      supposed_.witness.resize(key.size);
    }
    return estimate;
  }

  [[nodiscard]] std::optional<Estimate> predict(const Search& search, SearchKey key) const {
    Alarm alarm(options_.deadline);
    const auto prediction =
        rules_->predict(search, problem_.arrays, Thoroughness::careful, seed_, alarm.flag());
    if (!prediction) return std::nullopt;
    const double seconds = prediction->cpu_seconds;
    return Estimate{.key = key,
                    .cpu_seconds = seconds,
                    .low = seconds / 2,
                    .high = seconds * 2,
                    .solutions = prediction->solutions,
                    .doubt = alarm.flag() ? "the time limit came before the sample was large enough" : ""};
  }

  const Problem& problem_;
  std::unique_ptr<const Rules> rules_;
  const RunOptions& options_;
  std::uint64_t seed_;
  Deadline end_ = after(kSamplingSeconds);
  /// What the searches would show if each turned out as its sample did.
  Evidence supposed_;
};

}  // namespace

Estimate estimate_search(const Search& search, int threads, double seconds, std::uint64_t seed) {
  Sampler sampler(search, seconds, seed);
  const Deadline last_start = after(seconds);
  Alarm alarm(after(seconds + std::min(0.2 * seconds, 1.0)));
  const auto take_windows = [&](Solver& solver) {
    while (!is_time_to_stop(last_start) && !sampler.has_settled() &&
           sampler.take_window(solver, alarm.flag())) {
    }
    if (sampler.estimate().found) alarm.flag() = true;
  };

  const std::unique_ptr<Solver> own = search.solver();
  while (sampler.take_window(*own, alarm.flag()) && !sampler.has_chosen_width()) {
  }
  std::vector<std::future<void>> others;
  for (int thread = 1; thread < threads; ++thread) {
    others.push_back(std::async(std::launch::async, [&] { take_windows(*search.solver()); }));
  }
  take_windows(*own);
  for (std::future<void>& other : others) other.get();
  return sampler.estimate();
}

std::vector<Estimate> estimate_job(const Problem& problem, const RunOptions& options, std::uint64_t seed) {
  return JobEstimator(problem, options, seed).run();
}

Estimate total_of(const std::vector<Estimate>& estimates) {
  Estimate total;
  for (const Estimate& estimate : estimates) {
    total.cpu_seconds += estimate.cpu_seconds;
    total.low += estimate.low;
    total.high += estimate.high;
    if (!estimate.solutions.empty()) total.solutions = estimate.solutions;
    if (total.doubt.empty()) total.doubt = estimate.doubt;
  }
  return total;
}

}  // namespace costas
