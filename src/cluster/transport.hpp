// Messages between the ranks, and the knowledge of which ranks still answer. A thread of its own makes every
// call of MPI and exchanges heartbeats. So a rank is heard while it is busy, and no caller is ever held up by
// a rank that is frozen. Until start() there is one rank, and no message ever comes.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

#include "messages.hpp"
#include "timing.hpp"

namespace costas::transport {

/// Throws Stopped if the ranks do not all start within the stall timeout, or soon after a stop signal.
void start(double stall_seconds);
/// Shuts MPI down, which every rank must do. Returns false if that took longer than `seconds`, or was cut
/// short by a stop signal; the process must then end with std::_Exit.
[[nodiscard]] bool finish(double seconds);
/// Waits a moment at most for the messages that were sent to leave this process.
void flush();

[[nodiscard]] int rank();
[[nodiscard]] int ranks();
/// Such as "rank 2 on node17". The first rank can name any, and the others only themselves.
[[nodiscard]] std::string name_of(int rank);

/// Neither sending nor receiving waits.
void send(int to, const Message& message);
void send(std::span<const int> to, const Message& message);
/// Throws if the transport's own thread has failed. A rank other than the first sends heartbeats only while
/// it keeps calling this, so one that hangs on its file system falls silent as a frozen one does.
[[nodiscard]] std::optional<Message> receive();
/// It is woken whenever there is something to receive.
[[nodiscard]] std::shared_ptr<Wakeup> wakeup();

/// The stall timeout, after which a rank that has sent nothing is called silent. It is 1 s at least.
void set_stall_seconds(double seconds);
[[nodiscard]] double stall_seconds();
/// Time in which this process was itself suspended does not count.
[[nodiscard]] double seconds_since_heard(int rank);
[[nodiscard]] bool is_silent(int rank);

/// Asks a rank to answer at once, whatever it is doing, unless it still owes such an answer. This finds a
/// frozen rank when there is no time to wait for the stall timeout.
void call_roll(int rank);
/// How long the rank has owed its answer, if it owes one.
[[nodiscard]] std::optional<double> seconds_unanswered(int rank);
/// A rank that can answer has done so by then. With more ranks, the first takes longer to ask them all.
[[nodiscard]] double roll_call_seconds();

/// The launcher has died, so nobody will end this process or read what it prints. That sets stop_signal()
/// too.
[[nodiscard]] bool is_orphaned();

}  // namespace costas::transport
