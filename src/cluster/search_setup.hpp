// Setting up a task's search on a rank other than the first. That may take minutes and cannot be interrupted,
// so it is done on a thread of its own, which the rank need not wait for when it is told to halt.
#pragma once

#include <atomic>
#include <memory>
#include <vector>

#include "messages.hpp"
#include "timing.hpp"

namespace costas {

class SearchSetup {
 public:
  /// Begins at once, and wakes `owner` when it has ended. `arrays` is as to_bytes() gives it.
  SearchSetup(const Task& task, std::vector<std::uint8_t> arrays, std::shared_ptr<Wakeup> owner);

  [[nodiscard]] bool has_ended() const { return state_->ended; }
  /// Once it has ended. Throws what the set-up threw.
  [[nodiscard]] const Search& search() const;

 private:
  /// The thread holds it too, and so may outlive this object.
  struct State {
    Problem problem;
    std::unique_ptr<Search> search;
    Failure failure;
    std::atomic<bool> ended = false;
  };
  std::shared_ptr<State> state_ = std::make_shared<State>();
};

}  // namespace costas
