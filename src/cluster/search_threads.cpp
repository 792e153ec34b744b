#include "search_threads.hpp"

#include <sysexits.h>

#include <cstdlib>
#include <utility>

#include "core/invariant.hpp"
#include "self_check.hpp"
#include "transport.hpp"

namespace costas {
namespace {

/// A thread reports before the end of its time slice once it has found this much.
constexpr std::size_t kMostResultBytes = std::size_t{2} << 20;

}  // namespace

SearchThreads::SearchThreads(const Search& search, const Task& task, Wakeup& owner, NoteTaker on_note)
    : search_(search),
      task_(task),
      owner_(owner),
      checkpoints_(Recorder(RunFolder(task.folder), task.job, task.plan, search.kernel()),
                   task.checkpoint_seconds, std::move(on_note)),
      mailboxes_(task.threads) {
  check_kernel(search);
  try {
    for (Mailbox& mailbox : mailboxes_) threads_.emplace_back([this, &mailbox] { run_thread(mailbox); });
  } catch (...) {
    join();
    throw;
  }
}

void SearchThreads::assign(Assignment assignment) {
  Mailbox& mailbox = mailboxes_[assignment.worker % mailboxes_.size()];
  {
    const std::scoped_lock lock(mutex_);
    COSTAS_ENSURE(!mailbox.assignment && !mailbox.result);
    mailbox.assignment = std::move(assignment);
  }
  mailbox.wake.notify_one();
}

void SearchThreads::run_thread(Mailbox& mailbox) {
  std::unique_ptr<Solver> solver;
  std::unique_lock lock(mutex_);
  for (;;) {
    mailbox.wake.wait(lock, [&] { return stop_ || mailbox.assignment; });
    if (stop_) return;
    const Assignment assignment = *std::exchange(mailbox.assignment, std::nullopt);
    lock.unlock();

    Result result;
    result.report.worker = assignment.worker;
    const double start = thread_cpu_seconds();
    result.failure.guard([&] {
      if (!solver) solver = search_.solver();
      search_blocks(*solver, assignment, result);
    });
    result.report.cpu_seconds = thread_cpu_seconds() - start;

    lock.lock();
    mailbox.result = std::move(result);
    owner_.wake();
  }
}

void SearchThreads::search_blocks(Solver& solver, const Assignment& assignment, Result& result) const {
  const Plan& plan = task_.plan;
  const Deadline end_of_slice = after(assignment.slice_seconds);
  std::size_t bytes = 0;
  bool going = true;
  for (const BlockRange range : assignment.blocks) {
    BlockId block = range.first;
    while (going && block < range.last) {
      Findings findings;
      const bool whole = solver.solve(plan.first_unit(block), plan.first_unit(block + 1), findings, stop_);
      if (!findings.solutions.empty()) {
        keep_better(result.work.witness,
                    stored_solution(findings.solutions, 0, task_.job.order, plan.key.size));
      }
      keep_better(result.work.witness, findings.larger);
      const bool ends = ends_search(result.work.witness);
      if (whole || ends) result.steps += findings.steps;
      going = whole && !ends;
      if (!going) break;

      if (!(findings.tally == Tally{})) {
        result.work.records.push_back({block, std::move(findings.tally), std::move(findings.solutions)});
        bytes += result.work.records.back().bytes();
      }
      ++block;
      going = bytes < kMostResultBytes && !stop_ && Clock::now() < end_of_slice;
    }
    result.work.done.insert({range.first, block});
    if (block < range.last) result.report.handed_back.push_back({block, range.last});
  }
  result.report.blocks_done = result.work.done.size();
}

bool SearchThreads::ends_search(const Packing& witness) const {
  return task_.ending_size != 0 && std::ssize(witness) >= task_.ending_size;
}

std::vector<Report> SearchThreads::collect() {
  // While saving fails, the work piles up in memory. Once there is too much, results are left in their
  // mailboxes, so the threads get no new work.
  std::vector<Report> reports;
  if (!checkpoints_.is_full()) reports = take_results();
  checkpoints_.save_if_due();
  return reports;
}

std::vector<Report> SearchThreads::take_results() {
  std::vector<Report> reports;
  Failure first_failure;
  for (Mailbox& mailbox : mailboxes_) {
    std::unique_lock lock(mutex_);
    if (!mailbox.result) continue;
    Result result = *std::exchange(mailbox.result, std::nullopt);
    lock.unlock();
    first_failure.guard([&] {
      result.failure.raise();
      found_ = found_ || ends_search(result.work.witness);
      checkpoints_.add(std::move(result.work), result.report.cpu_seconds, result.steps);
      reports.push_back(std::move(result.report));
    });
  }
  first_failure.raise();
  return reports;
}

void SearchThreads::stop() {
  join();
  (void)take_results();
}

void SearchThreads::join() {
  {
    const std::scoped_lock lock(mutex_);
    stop_ = true;
  }
  for (Mailbox& mailbox : mailboxes_) mailbox.wake.notify_one();
  for (std::thread& thread : threads_) thread.join();
  threads_.clear();
}

void save_before_leaving(std::optional<SearchThreads>& threads) noexcept {
  if (!threads) return;
  Failure ignored;
  ignored.guard([&] { threads->stop(); });
  ignored.guard([&] { threads->checkpoints().last_save(Clock::now()); });
}

void leave_if_orphaned(std::optional<SearchThreads>& threads) {
  if (!transport::is_orphaned()) return;
  save_before_leaving(threads);
  std::_Exit(EX_TEMPFAIL);
}

}  // namespace costas
