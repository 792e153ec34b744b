#include "master.hpp"

#include "costas/cluster/launch.hpp"
#include "costas/store/array_bytes.hpp"
#include "crew.hpp"
#include "transport.hpp"

namespace costas {
namespace {

using namespace std::chrono_literals;

constexpr double kProgressSeconds = 0.2;

class Master {
 public:
  Master(const Task& task, const std::vector<BlockRange>& work)
      : task_(task), scheduler_(work, transport::ranks() * task.threads, task.checkpoint_seconds) {}

  void announce(std::span<const Array> arrays) const {
    if (transport::ranks() == 1) return;
    Task task = task_;
    std::vector<std::uint8_t> bytes = to_bytes(arrays);
    tell_all(Message::Kind::task);
    transport::broadcast(task, bytes);
  }

  void direct(const Search& search, Deadline deadline,
              const std::function<void(const Scheduler&)>& on_progress) {
    failure_.guard([&] {
      crew_.emplace(search, task_);
      Deadline next_progress = after(kProgressSeconds);
      while (!scheduler_.finished() && !crew_->found() && ranks_finished_ == 0 &&
             !is_time_to_stop(deadline)) {
        hand_out();
        // Alone, nothing but a signal or the deadline can come without waking this thread.
        for (const Report& report : crew_->collect(transport::ranks() == 1 ? 25ms : backoff_.pause())) {
          scheduler_.receive(report);
        }
        read_messages();
        if (Clock::now() < next_progress) continue;
        on_progress(scheduler_);
        next_progress = after(kProgressSeconds);
      }
    });
  }

  void halt() {
    tell_all(Message::Kind::halt);
    if (crew_) failure_.guard([&] { crew_->finish(); });
    backoff_.reset();
    for (read_messages(); ranks_finished_ < transport::ranks() - 1; read_messages()) {
      std::this_thread::sleep_for(backoff_.pause());
    }
    failure_.raise();
  }

 private:
  static void tell_all(Message::Kind kind) {
    for (int rank = 1; rank < transport::ranks(); ++rank) transport::send(rank, {kind});
  }

  void hand_out() {
    for (Assignment& assignment : scheduler_.assign()) {
      if (const int rank = static_cast<int>(assignment.worker) / task_.threads; rank == 0) {
        crew_->assign(std::move(assignment));
      } else {
        transport::send(rank, {.kind = Message::Kind::assignment, .assignment = std::move(assignment)});
      }
    }
  }

  void read_messages() {
    leave_if_orphaned(crew_);
    while (const std::optional<Message> message = transport::poll()) {
      backoff_.reset();
      if (message->kind == Message::Kind::report) {
        scheduler_.receive(message->report);
        continue;
      }
      ++ranks_finished_;
      failure_.guard([&] { message->failure.raise(); });
      if (message->signalled) stop_signal() = true;
    }
  }

  const Task& task_;
  Scheduler scheduler_;
  std::optional<Crew> crew_;
  Backoff backoff_{2ms};
  int ranks_finished_ = 0;
  Failure failure_;
};

}  // namespace

void lead_search(const Search& search, std::span<const Array> arrays, const Task& task,
                 const std::vector<BlockRange>& work, Deadline deadline,
                 const std::function<void(const Scheduler&)>& on_progress,
                 [[maybe_unused]] const std::function<void(const std::string&)>& on_note) {
  Master master(task, work);
  master.announce(arrays);
  master.direct(search, deadline, on_progress);
  master.halt();
}

}  // namespace costas
