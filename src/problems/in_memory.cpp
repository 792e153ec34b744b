#include "problems/in_memory.hpp"

#include <chrono>
#include <future>
#include <mutex>

#include "core/invariant.hpp"
#include "costas/core/errors.hpp"
#include "problems/verifier.hpp"

namespace costas {
namespace {

using Clock = std::chrono::steady_clock;

class InMemoryRun {
 public:
  InMemoryRun(const Problem& problem, int threads, std::optional<double> time_limit)
      : problem_(problem), rules_(rules_of(problem.job)), threads_(threads), time_limit_(time_limit) {}

  Outcome run() {
    std::vector<SearchKey> left;
    while (!(left = rules_->unfinished(evidence_)).empty() && !is_out_of_time()) {
      stop_ = false;
      left.front() == kStartKey ? find_the_start() : search(left.front());
    }
    Outcome outcome;
    outcome.job = problem_.job;
    outcome.finished = left.empty();
    outcome.bounds = rules_->bounds(evidence_);
    outcome.witness = evidence_.witness;
    if (outcome.finished) outcome.counts = rules_->counts(evidence_);
    return outcome;
  }

 private:
  [[nodiscard]] bool is_out_of_time() const {
    return time_limit_ && std::chrono::duration<double>(Clock::now() - began_).count() >= *time_limit_;
  }

  /// Runs copies of the work on threads of their own, while this thread watches the time.
  template <class Work>
  void on_threads(int copies, const Work& work) {
    const auto stop_all_on_failure = [&] {
      try {
        work();
      } catch (...) {
        stop_ = true;
        throw;
      }
    };
    std::vector<std::future<void>> running(copies);
    for (std::future<void>& copy : running) copy = std::async(std::launch::async, stop_all_on_failure);
    for (std::future<void>& copy : running) {
      while (copy.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready) {
        if (is_out_of_time()) stop_ = true;
      }
      copy.get();
    }
  }

  void find_the_start() {
    on_threads(1, [&] { offer(rules_->starting_packing(problem_.arrays, stop_).packing); });
    evidence_.searches[kStartKey].exhausted = !stop_;
  }

  void search(SearchKey key) {
    COSTAS_ENSURE(key.goal != Goal::list);
    const std::unique_ptr<Search> search = make_search(rules_->question(key), problem_.arrays);
    if (const Fault fault = search->self_check().disagreement) {
      throw CheckError("the kernel fails its self-check on this machine: " + *fault);
    }
    SearchState& state = evidence_.searches[key] = {};
    std::atomic<UnitId> next_unit = 0;
    UnitId units_done = 0;
    on_threads(threads_, [&] {
      const std::unique_ptr<Solver> solver = search->solver();
      const UnitId block = search->split().units_per_block;
      for (UnitId first = 0; !stop_ && (first = next_unit.fetch_add(block)) < search->units();) {
        const UnitId last = std::min(first + block, search->units());
        Findings findings;
        const bool is_whole = solver->solve(first, last, findings, stop_);

        const std::scoped_lock lock(mutex_);
        if (is_whole) state.tally += findings.tally;
        if (is_whole) units_done += last - first;
        if (!findings.solutions.empty())
          offer(stored_solution(findings.solutions, 0, problem_.job.order, key.size));
        offer(findings.larger);
        const int ending_size = rules_->ending_size(key);
        if (ending_size != 0 && evidence_.witness_size() >= ending_size) stop_ = true;
      }
    });
    state.exhausted = units_done == search->units();
  }

  void offer(const Packing& solution) {
    if (solution.empty() || !keep_better(evidence_.witness, solution)) return;
    if (const Fault fault = Verifier(problem_).fault(solution))
      throw CheckError("a solution is wrong: " + *fault);
  }

  const Problem& problem_;
  std::unique_ptr<const Rules> rules_;
  int threads_;
  std::optional<double> time_limit_;
  Clock::time_point began_ = Clock::now();

  StopFlag stop_{false};
  std::mutex mutex_;
  Evidence evidence_;
};

}  // namespace

Outcome solve_in_memory(const Problem& problem, int threads, std::optional<double> time_limit) {
  return InMemoryRun(problem, threads, time_limit).run();
}

}  // namespace costas
