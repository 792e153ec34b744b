// The threads that search in one process. They only search: the thread that owns them writes the files and
// sends the messages.
#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "checkpoints.hpp"
#include "messages.hpp"
#include "timing.hpp"

namespace costas {

class SearchThreads {
 public:
  /// The search, the task and `owner` must outlive it. `owner` is woken when there is a report to collect.
  SearchThreads(const Search& search, const Task& task, Wakeup& owner, NoteTaker on_note);
  ~SearchThreads() { join(); }
  SearchThreads(const SearchThreads&) = delete;
  SearchThreads& operator=(const SearchThreads&) = delete;

  /// Gives it to an idle thread: the one whose number is the worker's, modulo the number of threads.
  void assign(Assignment assignment);
  /// Takes in the work of the threads that have finished an assignment, and saves if a checkpoint is due.
  /// Throws what a thread threw.
  [[nodiscard]] std::vector<Report> collect();
  /// A solution has turned up that makes the rest of the search needless.
  [[nodiscard]] bool found() const { return found_; }
  /// Ends the threads, and takes in every block that they finished. Throws what a thread threw. The last save
  /// is then the caller's to make, in either case.
  void stop();

  [[nodiscard]] Checkpoints& checkpoints() { return checkpoints_; }

 private:
  /// What came of one assignment.
  struct Result {
    Report report;
    Segment work;
    std::uint64_t steps = 0;
    Failure failure;
  };
  /// Where one thread finds its assignment and leaves its result. Leaving it needs no memory, so a thread
  /// that has run out can still say so.
  struct Mailbox {
    std::condition_variable wake;
    std::optional<Assignment> assignment;
    std::optional<Result> result;
  };

  void run_thread(Mailbox& mailbox);
  void search_blocks(Solver& solver, const Assignment& assignment, Result& result) const;
  [[nodiscard]] std::vector<Report> take_results();
  [[nodiscard]] bool ends_search(const Packing& witness) const;
  void join();

  const Search& search_;
  const Task& task_;
  Wakeup& owner_;
  Checkpoints checkpoints_;
  bool found_ = false;
  StopFlag stop_{false};

  /// Guards the mailboxes.
  std::mutex mutex_;
  std::deque<Mailbox> mailboxes_;
  std::vector<std::thread> threads_;
};

/// Saves the work of the threads, if there are any, as far as that can be done at once.
void save_before_leaving(std::optional<SearchThreads>& threads) noexcept;
/// If the launcher has died, saves what there is and ends the process, so that the run's lease comes free.
void leave_if_orphaned(std::optional<SearchThreads>& threads);

}  // namespace costas
