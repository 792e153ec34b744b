#include "count/count_search.hpp"

#include "count/planning.hpp"
#include "count/tree.hpp"
#include "split_version.hpp"

namespace costas::count {

void CountSearch::mark_open_list(UnitId first, UnitId last, Tally& tally) const {
  if (first != 0 || std::min(last, units()) == 0 || list_->is_closed()) return;
  if (question().least_size <= question().order)
    add_sum(question(), Sum::open_list, question().least_size, 1, tally);
}

std::unique_ptr<Search> make_count_search(const Question& question, std::span<const Array> arrays,
                                          const std::optional<Split>& stored) {
  auto list = std::make_unique<const List>(question, arrays);
  if (stored) require_of_split(is_readable(*stored, kSplitVersion) && !stored->data.empty());
  if (stored ? stored->data.front() == kListing : is_better_listed(*list)) {
    return make_listing(std::move(list), arrays, stored);
  }
  const Split split = stored ? *stored : plan_walk(*list);
  return make_walk(std::move(list), split);
}

}  // namespace costas::count
