#include "transport.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <deque>
#include <utility>
#include <vector>

#include "core/invariant.hpp"
#include "costas/cluster/launch.hpp"
#include "costas/store/merger.hpp"
#include "mpi_link.hpp"

namespace costas::transport {
namespace {

using namespace std::chrono_literals;
using Kind = Message::Kind;

/// Below this, a busy machine would look like a frozen one.
constexpr double kShortestStallSeconds = 1;
/// Several heartbeats in a row must be missed before a rank is called silent.
constexpr double kHeartbeatsPerStall = 5;
/// Starting MPI is given this long at least, whatever the stall timeout.
constexpr double kShortestStartSeconds = 60;
/// After a stop, another rank is waited for this long. That leaves a second for saving, of the two in which
/// a stop must be obeyed.
constexpr double kSecondsAfterStop = 1;
constexpr double kRollCallSecondsPerRank = 100e-6;
constexpr double kFlushSeconds = 0.1;
/// Every worker waits for the first rank's replies, so it looks for messages more often than they do.
constexpr Clock::duration kFirstRankLongestPause = 2ms;
constexpr Clock::duration kLongestPause = 10ms;

/// What this rank knows of another. The times are readings of Shared::clock.
struct Contact {
  /// When it last sent anything but `present`.
  double heard = 0;
  /// When it last sent anything at all.
  double reached = 0;
  std::optional<double> roll_called;
};

struct Outgoing {
  int to = 0;
  std::shared_ptr<const std::string> bytes;
};

/// What the transport's thread shares with the rest of the process.
struct Shared {
  const pid_t launcher = ::getppid();
  const std::shared_ptr<Wakeup> for_receiver = std::make_shared<Wakeup>();
  Wakeup for_thread;

  /// These two are set before `started`, and never change.
  int rank = 0;
  std::vector<std::string> hosts;
  std::atomic<bool> started = false;
  std::atomic<bool> receiver_has_looked = false;
  std::atomic<bool> all_sent = true;
  std::atomic<bool> closing = false;
  std::atomic<bool> ended = false;

  /// Guards all that follows.
  std::mutex mutex;
  AwakeClock clock;
  double stall_seconds = 0;
  std::vector<Contact> contacts;
  std::vector<Outgoing> outbox;
  std::deque<Message> inbox;
  Failure failure;
};

/// The thread holds it too, since it may still be inside MPI when the process ends.
std::shared_ptr<Shared> shared;

std::shared_ptr<const std::string> bytes_of(const Message& message) {
  return std::make_shared<const std::string>(encode(message));
}

/// The transport's thread: it sends what is in the outbox, fills the inbox, and exchanges heartbeats.
class MessageLoop {
 public:
  MessageLoop(Shared& state, MpiLink& link) : state_(state), link_(link) {
    state_.rank = link_.rank();
    state_.hosts = link_.gather_hosts();
    const int ranks = static_cast<int>(state_.hosts.size());
    if (state_.rank != 0) peers_.push_back(0);
    for (int other = 1; state_.rank == 0 && other < ranks; ++other) peers_.push_back(other);

    const std::scoped_lock lock(state_.mutex);
    last_heartbeat_ = state_.clock.seconds();
    state_.contacts.assign(ranks, {last_heartbeat_, last_heartbeat_, std::nullopt});
    state_.started = true;
    state_.for_receiver->wake();
  }

  void run() {
    Backoff backoff(state_.rank == 0 ? kFirstRankLongestPause : kLongestPause);
    while (!state_.closing) {
      if (::getppid() != state_.launcher) stop_signal() = true;
      // A worker that has reported expects a reply soon.
      if (send_outbox() && state_.rank != 0) backoff.reset();
      send_heartbeats_if_due();
      if (const std::optional<MpiLink::Arrival> arrival = link_.receive()) {
        if (take_in(*arrival)) backoff.reset();
      } else {
        note_whether_all_is_sent();
        state_.for_thread.wait_for(backoff.pause());
      }
    }
    say_farewell();
  }

 private:
  /// Returns whether there was anything to send.
  bool send_outbox() {
    std::unique_lock lock(state_.mutex);
    std::vector<Outgoing> outbox = std::exchange(state_.outbox, {});
    lock.unlock();
    for (Outgoing& outgoing : outbox) link_.send(outgoing.to, std::move(outgoing.bytes));
    return !outbox.empty();
  }

  void note_whether_all_is_sent() {
    const std::scoped_lock lock(state_.mutex);
    state_.all_sent = state_.outbox.empty() && link_.has_sent_all();
  }

  void send_heartbeats_if_due() {
    const std::scoped_lock lock(state_.mutex);
    const double now = state_.clock.seconds();
    if (now - last_heartbeat_ < state_.stall_seconds / kHeartbeatsPerStall) return;
    last_heartbeat_ = now;
    const bool is_held_up = state_.rank != 0 && !state_.receiver_has_looked.exchange(false);
    const auto bytes = bytes_of({is_held_up ? Kind::present : Kind::heartbeat});
    for (const int peer : peers_) {
      // Messages to a frozen rank would pile up without end.
      if (now - state_.contacts[peer].reached <= state_.stall_seconds) state_.outbox.push_back({peer, bytes});
    }
  }

  /// Returns whether it was a message for the receiver.
  bool take_in(const MpiLink::Arrival& arrival) {
    Message message = decode(arrival.bytes);
    message.sender = arrival.sender;
    const Kind kind = message.kind;
    if (kind == Kind::roll_call) link_.send(arrival.sender, bytes_of({Kind::present}));
    if (kind == Kind::farewell) ++farewells_;

    const std::scoped_lock lock(state_.mutex);
    Contact& contact = state_.contacts[arrival.sender];
    contact.reached = state_.clock.seconds();
    contact.roll_called.reset();
    if (kind != Kind::present) contact.heard = contact.reached;
    if (kind == Kind::heartbeat || kind == Kind::roll_call || kind == Kind::present ||
        kind == Kind::farewell) {
      return false;
    }
    state_.inbox.push_back(std::move(message));
    state_.for_receiver->wake();
    return true;
  }

  /// MPI requires that every message has been received before it is shut down.
  void say_farewell() {
    send_outbox();
    const auto farewell = bytes_of({Kind::farewell});
    for (const int peer : peers_) link_.send(peer, farewell);
    for (const Backoff backoff(kLongestPause); farewells_ < peers_.size() || !link_.has_sent_all();) {
      if (const std::optional<MpiLink::Arrival> arrival = link_.receive()) {
        if (decode(arrival->bytes).kind == Kind::farewell) ++farewells_;
      } else {
        std::this_thread::sleep_for(backoff.pause());
      }
    }
  }

  Shared& state_;
  MpiLink& link_;
  /// The ranks that this one speaks with.
  std::vector<int> peers_;
  double last_heartbeat_ = 0;
  std::size_t farewells_ = 0;
};

void run_thread(const std::shared_ptr<Shared>& state) {
  Failure failure;
  // After a failure the link is never deleted, since that would wait for ranks that are not coming.
  MpiLink* link = nullptr;
  failure.guard([&] {
    link = new MpiLink;
    MessageLoop(*state, *link).run();
    delete link;
  });
  const std::scoped_lock lock(state->mutex);
  state->failure = std::move(failure);
  state->ended = true;
  state->for_receiver->wake();
}

/// Waits until the flag is set or the thread has ended, and returns whether either came in time.
bool wait_for(const std::atomic<bool>& flag, double seconds) {
  AwakeClock waited;
  while (!flag && !shared->ended) {
    if (stop_signal()) seconds = std::min(seconds, waited.seconds() + kSecondsAfterStop);
    if (waited.seconds() > seconds) return false;
    shared->for_receiver->wait_for(10ms);
  }
  return true;
}

bool is_started() { return shared && shared->started; }

}  // namespace

void start(double stall_seconds) {
  COSTAS_ENSURE(!shared);
  shared = std::make_shared<Shared>();
  set_stall_seconds(stall_seconds);
  std::thread(run_thread, shared).detach();
  const double seconds = std::max(stall_seconds, kShortestStartSeconds);
  if (!wait_for(shared->started, seconds)) {
    throw Stopped(stop_signal() ? std::string("stopped before the ranks had all started")
                                : fmt::format("the ranks did not all start within {:g} s", seconds));
  }
  const std::scoped_lock lock(shared->mutex);
  shared->failure.raise();
}

bool finish(double seconds) {
  if (!shared) return true;
  shared->closing = true;
  shared->for_thread.wake();
  if (!wait_for(shared->ended, seconds)) return false;
  const std::shared_ptr<Shared> last = std::exchange(shared, nullptr);
  const std::scoped_lock lock(last->mutex);
  return !last->failure.occurred();
}

void flush() {
  if (shared) wait_for(shared->all_sent, kFlushSeconds);
}

int rank() { return is_started() ? shared->rank : 0; }

int ranks() { return is_started() ? static_cast<int>(shared->hosts.size()) : 1; }

std::string name_of(int rank) { return fmt::format("rank {} on {}", rank, shared->hosts[rank]); }

void send(int to, const Message& message) { send(std::span(&to, 1), message); }

void send(std::span<const int> to, const Message& message) {
  if (to.empty()) return;
  COSTAS_ENSURE(is_started());
  const auto bytes = bytes_of(message);
  const std::scoped_lock lock(shared->mutex);
  for (const int rank : to) shared->outbox.push_back({rank, bytes});
  shared->all_sent = false;
  shared->for_thread.wake();
}

std::optional<Message> receive() {
  if (!shared) return std::nullopt;
  shared->receiver_has_looked = true;
  const std::scoped_lock lock(shared->mutex);
  shared->failure.raise();
  if (shared->inbox.empty()) return std::nullopt;
  std::optional<Message> message = std::move(shared->inbox.front());
  shared->inbox.pop_front();
  return message;
}

std::shared_ptr<Wakeup> wakeup() { return shared ? shared->for_receiver : std::make_shared<Wakeup>(); }

void set_stall_seconds(double seconds) {
  if (!shared) return;
  const std::scoped_lock lock(shared->mutex);
  seconds = std::max(seconds, kShortestStallSeconds);
  if (std::exchange(shared->stall_seconds, seconds) == seconds) return;
  // Heartbeats have so far come at the pace of the old timeout, which says nothing under the new one.
  const double now = shared->clock.seconds();
  for (Contact& contact : shared->contacts) contact.heard = contact.reached = now;
}

double stall_seconds() {
  if (!shared) return kShortestStallSeconds;
  const std::scoped_lock lock(shared->mutex);
  return shared->stall_seconds;
}

double seconds_since_heard(int rank) {
  const std::scoped_lock lock(shared->mutex);
  return shared->clock.seconds() - shared->contacts[rank].heard;
}

bool is_silent(int rank) { return seconds_since_heard(rank) > stall_seconds(); }

void call_roll(int rank) {
  {
    const std::scoped_lock lock(shared->mutex);
    std::optional<double>& called = shared->contacts[rank].roll_called;
    if (called) return;
    called = shared->clock.seconds();
  }
  send(rank, {Kind::roll_call});
}

std::optional<double> seconds_unanswered(int rank) {
  const std::scoped_lock lock(shared->mutex);
  const std::optional<double> called = shared->contacts[rank].roll_called;
  return called ? std::optional(shared->clock.seconds() - *called) : std::nullopt;
}

double roll_call_seconds() { return kSecondsAfterStop + kRollCallSecondsPerRank * ranks(); }

bool is_orphaned() { return shared && ::getppid() != shared->launcher; }

}  // namespace costas::transport
