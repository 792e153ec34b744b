#include "crew.hpp"

#include <fmt/format.h>
#include <sysexits.h>

#include <cstdlib>
#include <set>
#include <utility>

#include "costas/core/errors.hpp"
#include "costas/search/target.hpp"
#include "transport.hpp"

namespace costas {
namespace {

/// A thread reports early once it holds this much.
constexpr std::size_t kYieldBytes = std::size_t{2} << 20;
/// The rest of the time between checkpoints is for the slices that are under way.
constexpr double kSaveAfter = 0.75;

}  // namespace

Crew::Crew(const Search& search, const Task& task)
    : search_(search),
      task_(task),
      recorder_(RunFolder(task.folder), task.job, task.plan, search.kernel()),
      next_save_(after(kSaveAfter * task.checkpoint_seconds)),
      mailboxes_(task.threads) {
  check_kernel(search);
  try {
    for (Mailbox& mailbox : mailboxes_) threads_.emplace_back([this, &mailbox] { work(mailbox); });
  } catch (const std::system_error& error) {
    join();
    throw InputError(fmt::format("cannot start {} threads: {}", task.threads, error.what()));
  }
}

void Crew::assign(Assignment assignment) {
  Mailbox& mailbox = mailboxes_[assignment.worker % mailboxes_.size()];
  {
    const std::scoped_lock lock(mutex_);
    mailbox.assignment = std::move(assignment);
  }
  mailbox.wake.notify_one();
}

void Crew::work(Mailbox& mailbox) {
  std::unique_ptr<Solver> solver;
  std::unique_lock lock(mutex_);
  for (;;) {
    mailbox.wake.wait(lock, [&] { return stop_ || mailbox.assignment; });
    if (stop_) return;
    const Assignment assignment = *std::exchange(mailbox.assignment, std::nullopt);
    lock.unlock();

    Yield yield;
    yield.report.worker = assignment.worker;
    const double start = thread_cpu_seconds();
    yield.failure.guard([&] {
      if (!solver) solver = search_.solver();
      search_blocks(*solver, assignment, yield);
    });
    yield.report.cpu_seconds = thread_cpu_seconds() - start;

    lock.lock();
    yields_.push_back(std::move(yield));
    reported_.notify_one();
  }
}

void Crew::search_blocks(Solver& solver, const Assignment& assignment, Yield& yield) const {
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
        keep_better(yield.work.witness,
                    stored_solution(findings.solutions, 0, task_.job.order, plan.key.size));
      }
      keep_better(yield.work.witness, findings.larger);
      const bool ends = ends_search(yield.work.witness);
      if (whole || ends) yield.steps += findings.steps;
      going = whole && !ends;
      if (!going) break;

      if (!(findings.tally == Tally{})) {
        yield.work.records.push_back({block, std::move(findings.tally), std::move(findings.solutions)});
        bytes += yield.work.records.back().bytes();
      }
      ++block;
      going = bytes < kYieldBytes && !stop_ && Clock::now() < end_of_slice;
    }
    yield.work.done.insert({range.first, block});
    if (block < range.last) yield.report.handed_back.push_back({block, range.last});
  }
  yield.report.blocks_done = yield.work.done.size();
}

bool Crew::ends_search(const Packing& witness) const {
  return task_.ending_size != 0 && std::ssize(witness) >= task_.ending_size;
}

std::vector<Report> Crew::collect(Clock::duration wait) {
  std::unique_lock lock(mutex_);
  reported_.wait_for(lock, wait, [&] { return !yields_.empty(); });
  std::vector<Yield> yields = std::exchange(yields_, {});
  lock.unlock();

  std::vector<Report> reports = record(std::move(yields));
  if (Clock::now() >= next_save_) {
    next_save_ = after(kSaveAfter * task_.checkpoint_seconds);
    recorder_.save();
  }
  return reports;
}

std::vector<Report> Crew::record(std::vector<Yield> yields) {
  std::vector<Report> reports;
  for (Yield& yield : yields) {
    yield.failure.raise();
    found_ = found_ || ends_search(yield.work.witness);
    recorder_.add(std::move(yield.work), yield.report.cpu_seconds, yield.steps);
    reports.push_back(std::move(yield.report));
  }
  return reports;
}

void Crew::finish() {
  join();
  Failure failure;
  failure.guard([&] { (void)record(std::exchange(yields_, {})); });
  recorder_.save();
  failure.raise();
}

void Crew::join() {
  {
    const std::scoped_lock lock(mutex_);
    stop_ = true;
  }
  for (Mailbox& mailbox : mailboxes_) mailbox.wake.notify_one();
  for (std::thread& thread : threads_) thread.join();
  threads_.clear();
}

void leave_if_orphaned(std::optional<Crew>& crew) {
  if (!transport::is_orphaned()) return;
  Failure unheard;
  if (crew) unheard.guard([&] { crew->finish(); });
  std::_Exit(EX_TEMPFAIL);
}

}  // namespace costas
