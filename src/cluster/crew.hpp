// The searching threads of one process. Only the thread that owns the crew writes files or sends messages.
#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "costas/store/recorder.hpp"
#include "messages.hpp"
#include "self_check.hpp"
#include "timing.hpp"

namespace costas {

class Crew {
 public:
  /// The search and the task must outlive it.
  Crew(const Search& search, const Task& task);
  ~Crew() { join(); }
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;

  /// To an idle thread, which is the worker's number modulo the threads.
  void assign(Assignment assignment);
  /// Waits this long at most for a thread to report, and saves if a checkpoint is due. Throws what a thread
  /// threw.
  [[nodiscard]] std::vector<Report> collect(Clock::duration wait);
  /// A solution has turned up that makes the rest of the search needless.
  [[nodiscard]] bool found() const { return found_; }
  /// Stops the threads and saves every finished block.
  void finish();

 private:
  /// What came of one assignment.
  struct Yield {
    Report report;
    Segment work;
    std::uint64_t steps = 0;
    Failure failure;
  };
  struct Mailbox {
    std::condition_variable wake;
    std::optional<Assignment> assignment;
  };

  void work(Mailbox& mailbox);
  void search_blocks(Solver& solver, const Assignment& assignment, Yield& yield) const;
  [[nodiscard]] std::vector<Report> record(std::vector<Yield> yields);
  [[nodiscard]] bool ends_search(const Packing& witness) const;
  void join();

  const Search& search_;
  const Task& task_;
  Recorder recorder_;
  Deadline next_save_;
  bool found_ = false;
  StopFlag stop_{false};

  std::mutex mutex_;
  std::condition_variable reported_;
  std::vector<Yield> yields_;
  std::deque<Mailbox> mailboxes_;
  std::vector<std::thread> threads_;
};

/// Saves what there is and ends the process if its launcher has died, so that the run's lease comes free.
void leave_if_orphaned(std::optional<Crew>& crew);

}  // namespace costas
