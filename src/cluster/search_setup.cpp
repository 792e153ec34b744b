#include "search_setup.hpp"

#include "core/invariant.hpp"
#include "costas/store/array_bytes.hpp"

namespace costas {

SearchSetup::SearchSetup(const Task& task, std::vector<std::uint8_t> arrays, std::shared_ptr<Wakeup> owner) {
  std::thread([state = state_, task, arrays = std::move(arrays), owner = std::move(owner)] {
    state->failure.guard([&] {
      state->problem = {task.job, to_arrays(arrays, task.job.order)};
      state->search = restore_search(state->problem, task.plan, make_search);
    });
    state->ended = true;
    owner->wake();
  }).detach();
}

const Search& SearchSetup::search() const {
  COSTAS_ENSURE(has_ended());
  state_->failure.raise();
  return *state_->search;
}

}  // namespace costas
