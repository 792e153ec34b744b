#include "master.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "core/invariant.hpp"
#include "costas/cluster/launch.hpp"
#include "costas/store/array_bytes.hpp"
#include "search_threads.hpp"
#include "transport.hpp"

namespace costas {
namespace {

using Kind = Message::Kind;

/// How often progress is shown, and the ranks are looked over for silent ones.
constexpr double kReviewSeconds = 0.2;
constexpr double kReviewSecondsWhileHalting = 0.05;
/// A file system that fails does so for many ranks at once, and each would say the same. So after a note from
/// one rank, the notes of the others are dropped for this long.
constexpr double kDropOtherNotesSeconds = 60;

/// What the first rank knows of another.
struct RankState {
  /// It was sent a task, and has not yet said that it has finished.
  bool has_task = false;
  /// It stopped answering, so nothing waits for it and its reports are ignored.
  bool given_up = false;

  [[nodiscard]] bool is_searching() const { return has_task && !given_up; }
};

/// By rank. They outlive a search, because a rank that was given up in one may come back in a later one.
std::vector<RankState>& rank_states() {
  static std::vector<RankState> states(transport::ranks());
  return states;
}

class Master {
 public:
  Master(const Search& search, std::span<const Array> arrays, const Task& task,
         const std::vector<BlockRange>& work, Deadline deadline, const NoteTaker& on_note)
      : search_(search),
        arrays_(arrays),
        task_(task),
        deadline_(deadline),
        on_note_(on_note),
        scheduler_(work, transport::ranks() * task.threads, task.checkpoint_seconds) {
    // The workers of another rank take part from when it is sent the task.
    scheduler_.withdraw(first_worker_of(1), (transport::ranks() - 1) * task.threads);
  }

  void run(const std::function<void(const Scheduler&)>& on_progress) {
    failure_.guard([&] { share_out_work(on_progress); });
    failure_.guard([&] { halt(); });
    if (!own_work_is_settled_) save_before_leaving(threads_);
    failure_.raise();
  }

 private:
  [[nodiscard]] WorkerId first_worker_of(int rank) const { return rank * task_.threads; }

  [[nodiscard]] int rank_of(WorkerId worker) const { return static_cast<int>(worker) / task_.threads; }

  void share_out_work(const std::function<void(const Scheduler&)>& on_progress) {
    read_messages();
    review_ranks();
    threads_.emplace(search_, task_, *wakeup_, on_note_);
    Deadline next_review = after(kReviewSeconds);
    while (!search_is_over()) {
      hand_out();
      wakeup_->wait_for(kLookForStopEvery);
      for (const Report& report : threads_->collect()) scheduler_.receive(report);
      read_messages();
      if (Clock::now() < next_review || search_is_over()) continue;
      review_ranks();
      on_progress(scheduler_);
      next_review = after(kReviewSeconds);
    }
  }

  [[nodiscard]] bool search_is_over() const {
    return scheduler_.finished() || threads_->found() || a_rank_has_finished_ || failure_.occurred() ||
           is_time_to_stop(deadline_);
  }

  void hand_out() {
    for (Assignment& assignment : scheduler_.assign()) {
      if (const int rank = rank_of(assignment.worker); rank == 0) {
        threads_->assign(std::move(assignment));
      } else {
        COSTAS_ENSURE(rank_states()[rank].is_searching());
        transport::send(rank, {.kind = Kind::assignment, .assignment = std::move(assignment)});
      }
    }
  }

  /// Gives up on the ranks that are silent, and sends the task to those that are free to take it.
  void review_ranks() {
    std::vector<int> joining;
    for (int rank = 1; rank < transport::ranks(); ++rank) {
      if (transport::is_silent(rank)) {
        give_up_on_silent(rank);
      } else if (!rank_states()[rank].has_task) {
        joining.push_back(rank);
      }
    }
    if (joining.empty()) return;
    transport::send(joining, {.kind = Kind::task, .task = task_, .arrays = to_bytes(arrays_)});
    for (const int rank : joining) {
      const RankState before = std::exchange(rank_states()[rank], {.has_task = true});
      ++ranks_searching_;
      scheduler_.readmit(first_worker_of(rank), task_.threads);
      if (before.given_up) on_note_(transport::name_of(rank) + " answers again, and is given work");
    }
  }

  void give_up_on_silent(int rank) {
    if (rank_states()[rank].given_up) return;
    give_up(rank, fmt::format("has been silent for {:g} s, so its work goes to the others",
                              transport::stall_seconds()));
  }

  void give_up(int rank, const std::string& reason) {
    RankState& state = rank_states()[rank];
    COSTAS_ENSURE(!state.given_up);
    state.given_up = true;
    if (state.has_task) {
      --ranks_searching_;
      scheduler_.withdraw(first_worker_of(rank), task_.threads);
      // Should it ever come back, it saves what it has and says so. Only then is it sent a task again.
      transport::send(rank, {Kind::halt});
    }
    on_note_(transport::name_of(rank) + " " + reason);
  }

  void read_messages() {
    leave_if_orphaned(threads_);
    while (const std::optional<Message> message = transport::receive()) {
      if (message->kind == Kind::report) take_report(*message);
      if (message->kind == Kind::note) pass_on_note(*message);
      if (message->kind == Kind::finished) take_finished(*message);
    }
  }

  /// The report of a rank that was given up is ignored, since its blocks have gone to others.
  void take_report(const Message& message) {
    if (!rank_states()[message.sender].is_searching()) return;
    COSTAS_ENSURE(rank_of(message.report.worker) == message.sender);
    scheduler_.receive(message.report);
  }

  void take_finished(const Message& message) {
    RankState& state = rank_states()[message.sender];
    COSTAS_ENSURE(state.has_task);
    if (state.is_searching()) {
      --ranks_searching_;
      a_rank_has_finished_ = true;
    }
    state.has_task = false;
    failure_.guard([&] { message.failure.raise(); });
    if (message.stopping) stop_signal() = true;
  }

  void pass_on_note(const Message& message) {
    if (message.sender != last_note_sender_ && Clock::now() < drop_other_notes_until_) return;
    last_note_sender_ = message.sender;
    drop_other_notes_until_ = after(kDropOtherNotesSeconds);
    on_note_(transport::name_of(message.sender) + ": " + message.note);
  }

  /// Ends the search on every rank, and waits until each has saved its work or has been given up.
  void halt() {
    bool stopping = is_time_to_stop(deadline_);
    tell_ranks_to_halt(stopping);
    if (threads_) failure_.guard([&] { threads_->stop(); });
    for (Deadline next_review = Clock::now();; wakeup_->wait_for(kLookForStopEvery)) {
      if (!stopping && is_time_to_stop(deadline_)) tell_ranks_to_halt(stopping = true);
      try_to_save_own_work(stopping);
      read_messages();
      if (Clock::now() >= next_review) {
        review_halting_ranks(stopping);
        next_review = after(kReviewSecondsWhileHalting);
      }
      if (own_work_is_settled_ && ranks_searching_ == 0) return;
    }
  }

  static void tell_ranks_to_halt(bool stopping) {
    std::vector<int> searching;
    for (int rank = 1; rank < transport::ranks(); ++rank) {
      if (rank_states()[rank].is_searching()) searching.push_back(rank);
    }
    transport::send(searching, {.kind = Kind::halt, .stopping = stopping});
    if (stopping) std::ranges::for_each(searching, transport::call_roll);
  }

  void try_to_save_own_work(bool stopping) {
    if (std::exchange(own_work_is_settled_, true) || !threads_) return;
    failure_.guard([&] { own_work_is_settled_ = threads_->checkpoints().try_last_save(stopping); });
  }

  /// A run that is stopping cannot wait for the stall timeout. It still waits for a rank that answers the
  /// roll call, since that one is saving its work.
  void review_halting_ranks(bool stopping) {
    for (int rank = 1; rank < transport::ranks(); ++rank) {
      if (!rank_states()[rank].is_searching()) continue;
      if (transport::is_silent(rank)) {
        give_up_on_silent(rank);
      } else if (stopping && transport::seconds_unanswered(rank) > transport::roll_call_seconds()) {
        give_up(rank, "is silent as the search stops, so any work that it has not saved must be done again");
      } else if (stopping) {
        transport::call_roll(rank);
      }
    }
  }

  const Search& search_;
  std::span<const Array> arrays_;
  const Task& task_;
  Deadline deadline_;
  const NoteTaker& on_note_;
  Scheduler scheduler_;
  const std::shared_ptr<Wakeup> wakeup_ = transport::wakeup();
  std::optional<SearchThreads> threads_;
  Failure failure_;

  int ranks_searching_ = 0;
  /// Before it was told to halt, so it has found what was sought, or caught a signal, or failed.
  bool a_rank_has_finished_ = false;
  /// The first rank's own work is saved, or has failed for good.
  bool own_work_is_settled_ = false;
  int last_note_sender_ = 0;
  Deadline drop_other_notes_until_ = Clock::now();
};

}  // namespace

void lead_search(const Search& search, std::span<const Array> arrays, const Task& task,
                 const std::vector<BlockRange>& work, Deadline deadline,
                 const std::function<void(const Scheduler&)>& on_progress, const NoteTaker& on_note) {
  COSTAS_ENSURE(transport::rank() == 0 && task.threads > 0);
  transport::set_stall_seconds(task.stall_seconds);
  Master(search, arrays, task, work, deadline, on_note).run(on_progress);
}

}  // namespace costas
