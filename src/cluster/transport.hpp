// The only use of MPI. Until it is started there is one rank, and no message ever comes.
#pragma once

#include <optional>

#include "messages.hpp"

namespace costas::transport {

void start();
void finish();

[[nodiscard]] int rank();
[[nodiscard]] int ranks();

/// Neither of these waits.
void send(int to, const Message& message);
[[nodiscard]] std::optional<Message> poll();

/// From the first rank to all the others, which must be expecting it.
void broadcast(Task& task, std::vector<std::uint8_t>& arrays);

/// The launcher has died, so nobody will end this process or read what it prints.
[[nodiscard]] bool is_orphaned();

}  // namespace costas::transport
