// Every rank but the first.
#include "costas/cluster/launch.hpp"
#include "costas/search/target.hpp"
#include "costas/store/array_bytes.hpp"
#include "crew.hpp"
#include "transport.hpp"

namespace costas {
namespace {

using namespace std::chrono_literals;

constexpr auto kLongestPause = 10ms;

/// Skips assignments, which may cross with this rank's word that it has finished.
Message::Kind await_order() {
  std::optional<Crew> no_crew;
  for (const Backoff backoff(kLongestPause);; std::this_thread::sleep_for(backoff.pause())) {
    leave_if_orphaned(no_crew);
    while (const std::optional<Message> message = transport::poll()) {
      if (message->kind != Message::Kind::assignment) return message->kind;
    }
  }
}

/// Passes assignments to the crew and its reports to the master. Returns whether it was told to halt.
bool relay(std::optional<Crew>& crew) {
  Backoff backoff(kLongestPause);
  while (!crew->found() && !stop_signal()) {
    leave_if_orphaned(crew);
    while (std::optional<Message> message = transport::poll()) {
      if (message->kind == Message::Kind::halt) return true;
      crew->assign(std::move(message->assignment));
    }
    for (Report& report : crew->collect(backoff.pause())) {
      transport::send(0, {.kind = Message::Kind::report, .report = std::move(report)});
      backoff.reset();
    }
  }
  return false;
}

void take_part(const std::string& target) {
  Task task;
  std::vector<std::uint8_t> bytes;
  transport::broadcast(task, bytes);

  Problem problem;
  std::unique_ptr<Search> search;
  std::optional<Crew> crew;
  Failure failure;
  bool halted = false;
  failure.guard([&] {
    if (!target.empty()) select_target(target);
    problem = {task.job, to_arrays(bytes, task.job.order)};
    search = restore_search(problem, task.plan, make_search);
    crew.emplace(*search, task);
    halted = relay(crew);
  });
  if (crew) failure.guard([&] { crew->finish(); });
  transport::send(0, {.kind = Message::Kind::finished, .failure = failure, .signalled = stop_signal()});
  if (!halted) await_order();
}

}  // namespace

void Ranks::serve(const std::string& target) const {
  while (await_order() == Message::Kind::task) take_part(target);
}

}  // namespace costas
