// The only use of MPI: it carries strings of bytes between ranks. Sending and receiving never wait, because
// the other rank may be frozen. One thread must make every call.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace costas {

class MpiLink {
 public:
  struct Arrival {
    int sender = 0;
    std::string bytes;
  };

  /// Starts MPI, which waits for every rank.
  MpiLink();
  /// Shuts MPI down, which waits for every rank.
  ~MpiLink();
  MpiLink(const MpiLink&) = delete;
  MpiLink& operator=(const MpiLink&) = delete;

  [[nodiscard]] int rank() const;
  /// The name of each rank's machine; a rank other than the first learns only its own. Every rank must call
  /// it, and it waits for them all.
  [[nodiscard]] std::vector<std::string> gather_hosts() const;

  /// Once MPI has reported an error for a rank, nothing more is sent to that rank or taken from it.
  void send(int to, std::shared_ptr<const std::string> bytes);
  /// Call it often: it also moves on what is being sent.
  [[nodiscard]] std::optional<Arrival> receive();
  [[nodiscard]] bool has_sent_all() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace costas
