#include "worker.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/invariant.hpp"
#include "costas/cluster/launch.hpp"
#include "costas/search/target.hpp"
#include "costas/store/merger.hpp"
#include "search_setup.hpp"
#include "search_threads.hpp"
#include "transport.hpp"

namespace costas {
namespace {

using Kind = Message::Kind;

constexpr int kFirstRank = 0;

/// One loop that never waits for long, so that the rank always notices a halt and keeps its heartbeat going.
class ServingRank {
 public:
  explicit ServingRank(std::string target) : target_(std::move(target)) {}

  Dismissal run() {
    try {
      for (;; wakeup_->wait_for(kLookForStopEvery)) {
        leave_if_orphaned(threads_);
        while (std::optional<Message> message = transport::receive()) {
          if (message->kind != Kind::dismissal) {
            obey(*message);
            continue;
          }
          save_before_leaving(threads_);
          return {message->exit_code, setup_ && !setup_->has_ended()};
        }
        if (stage_ == Stage::setting_up) failure_.guard([&] { set_up(); });
        if (stage_ == Stage::searching) failure_.guard([&] { relay(); });
        if (failure_.occurred() || stop_signal() || (threads_ && threads_->found())) halt();
        if (stage_ == Stage::saving) try_to_finish();
        watch_first_rank();
      }
    } catch (...) {
      save_before_leaving(threads_);
      throw;
    }
  }

 private:
  enum class Stage : std::uint8_t { idle, setting_up, searching, saving };

  /// The first rank may send an assignment or a halt before it learns that this rank has finished. Those are
  /// ignored.
  void obey(Message& message) {
    if (message.kind == Kind::task) {
      COSTAS_ENSURE(stage_ == Stage::idle);
      task_ = std::move(message.task);
      arrays_ = std::move(message.arrays);
      transport::set_stall_seconds(task_.stall_seconds);
      stage_ = Stage::setting_up;
      setup_is_for_task_ = stopping_ = false;
      assignments_.clear();
    } else if (message.kind == Kind::assignment) {
      assignments_.push_back(std::move(message.assignment));
    } else if (message.kind == Kind::halt) {
      stopping_ = stopping_ || message.stopping;
      halt();
    }
  }

  void set_up() {
    // The set-up of a task that was halted may still be running, and two at once could exhaust the memory.
    if (setup_ && !setup_->has_ended()) return;
    if (!std::exchange(setup_is_for_task_, true)) {
      if (!target_.empty()) select_target(target_);
      setup_.emplace(task_, std::move(arrays_), wakeup_);
      return;
    }
    threads_.emplace(setup_->search(), task_, *wakeup_, [](const std::string& note) {
      transport::send(kFirstRank, {.kind = Kind::note, .note = note});
    });
    stage_ = Stage::searching;
  }

  /// Passes assignments to the threads, and their reports to the first rank.
  void relay() {
    for (Assignment& assignment : std::exchange(assignments_, {})) threads_->assign(std::move(assignment));
    for (Report& report : threads_->collect()) {
      transport::send(kFirstRank, {.kind = Kind::report, .report = std::move(report)});
    }
  }

  void halt() {
    if (stage_ == Stage::idle || stage_ == Stage::saving) return;
    stage_ = Stage::saving;
    if (threads_) failure_.guard([&] { threads_->stop(); });
  }

  void try_to_finish() {
    bool try_again = false;
    const bool hurry = stopping_ || stop_signal();
    if (threads_) failure_.guard([&] { try_again = !threads_->checkpoints().try_last_save(hurry); });
    if (try_again) return;

    threads_.reset();
    if (setup_ && setup_->has_ended()) setup_.reset();
    stage_ = Stage::idle;
    if (failure_.kind == Failure::Kind::memory) {
      failure_.message += fmt::format(" ({})", transport::name_of(transport::rank()));
    }
    transport::send(
        kFirstRank,
        {.kind = Kind::finished, .stopping = stop_signal(), .failure = std::exchange(failure_, {})});
  }

  void watch_first_rank() {
    const double silence = transport::seconds_since_heard(kFirstRank);
    const double stall = transport::stall_seconds();
    // A launcher kills every rank when one leaves. So all must have saved well before the first of them does.
    if (threads_ && silence > stall / 2) threads_->checkpoints().bring_forward();
    if (silence <= stall) return;
    throw Stopped(fmt::format("the first rank has been silent for {:g} s, so {} saves its work and leaves",
                              stall, transport::name_of(transport::rank())));
  }

  const std::string target_;
  const std::shared_ptr<Wakeup> wakeup_ = transport::wakeup();

  Stage stage_ = Stage::idle;
  Task task_;
  std::vector<std::uint8_t> arrays_;
  std::optional<SearchSetup> setup_;
  /// False while `setup_` is empty, or is left over from an earlier task.
  bool setup_is_for_task_ = false;
  /// Those that have come and are not yet with a thread.
  std::vector<Assignment> assignments_;
  std::optional<SearchThreads> threads_;
  /// The first rank has said that a signal or the time limit has come.
  bool stopping_ = false;
  Failure failure_;
};

}  // namespace

Dismissal serve_first_rank(const std::string& target) { return ServingRank(target).run(); }

}  // namespace costas
