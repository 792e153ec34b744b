// An exception kept as a value, so that it can pass from a thread or a rank to the one that tells the user.
#pragma once

#include <cstdint>
#include <string>

namespace costas {

struct Failure {
  /// Each kind has its own exit code.
  enum class Kind : std::uint8_t { none, input, storage, check, memory, stopped, internal };
  Kind kind = Kind::none;
  std::string message;

  /// Runs the action, and keeps what it throws unless there was a failure before.
  template <class Action>
  void guard(const Action& action) noexcept {
    try {
      action();
    } catch (...) {
      if (!occurred()) *this = of_current_exception();
    }
  }
  [[nodiscard]] bool occurred() const { return kind != Kind::none; }
  /// Throws an exception of the same kind. Does nothing if there was no failure.
  void raise() const;

  /// There must be an exception that is being handled.
  [[nodiscard]] static Failure of_current_exception() noexcept;
};

}  // namespace costas
