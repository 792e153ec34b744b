#include "packing/explorer.hpp"

#include <algorithm>

#include "core/invariant.hpp"

namespace costas::packing {

Explorer::Explorer(const ArrayTable& table, double longest_buckets)
    : table_(table), longest_buckets_(longest_buckets), kernel_(make_vector_kernel(table)) {}

bool Explorer::explore(const Node& node, const PackingSink& sink, const StopFlag& stop) {
  sink_ = &sink;
  stop_ = &stop;
  chosen_.clear();
  nodes_[0] = node;
  return visit(nodes_[0], false);
}

std::vector<ArrayId> Explorer::disjoint_from(ArrayId other, std::vector<ArrayId> ids) const {
  ids.resize(kernel_->keep_disjoint(ids, other, ids.data()));
  return ids;
}

void Explorer::make_child(const Node& node, std::span<const ArrayId> taken, int last_bucket,
                          Node& child) const {
  COSTAS_ASSERT(std::ssize(taken) <= node.needed() && last_bucket <= node.deadlines[taken.size() - 1]);
  child.line = node.line;
  child.deadlines.assign(node.deadlines.begin() + std::ssize(taken), node.deadlines.end());
  for (int& deadline : child.deadlines) deadline -= last_bucket + 1;
  if (child.deadlines.empty()) return child.buckets.clear();
  kernel_->filter(node, std::span(node.buckets).subspan(last_bucket + 1), taken, child);
}

bool Explorer::visit(Node& node, bool below_window) {
  if (stop_->load(std::memory_order_relaxed)) return false;
  if (node.needed() == 0) {
    COSTAS_ASSERT(table_.are_disjoint(chosen_));
    return (*sink_)(chosen_);
  }
  if (!node.normalize()) return true;

  // The few partial packings that a window finds have few candidates left, so lists finish them quickest.
  if (!below_window) {
    if (fits_window(node, longest_buckets_)) {
      const PrefixSink finish = [&](std::span<const ArrayId> prefix, int last_bucket) {
        return take(node, prefix, last_bucket, true);
      };
      return kernel_->search_window(node, finish, *stop_, steps_);
    }
    if (node.is_exact_cover() && !chosen_.empty() && !move_to_best_line(node)) return true;
    kernel_->prepare(node);
  }

  for (int bucket = 0; bucket <= node.deadlines.front(); ++bucket) {
    for (const ArrayId& id : node.in(node.buckets[bucket])) {
      ++steps_;
      if (!take(node, {&id, 1}, bucket, below_window)) return false;
    }
  }
  return true;
}

bool Explorer::take(const Node& node, std::span<const ArrayId> taken, int last_bucket, bool below_window) {
  chosen_.insert(chosen_.end(), taken.begin(), taken.end());
  COSTAS_ENSURE(chosen_.size() < nodes_.size());
  Node& child = nodes_[chosen_.size()];
  make_child(node, taken, last_bucket, child);
  const bool go_on = visit(child, below_window);
  chosen_.resize(chosen_.size() - taken.size());
  return go_on;
}

// When every bucket must give an array, every packing of the candidates meets the deadlines. The same holds
// on any other line with just as many live cells, so the node may move to the one with the smallest buckets.
// Returns false if some line has too few live cells, for then there is no packing.
bool Explorer::move_to_best_line(Node& node) const {
  constexpr std::size_t kCellsThatCount = 5;  // very few nodes lie more arrays deeper than this
  const std::vector<ArrayId> members = node.members();
  const Coverage coverage(table_, members);
  Line best = node.line;
  double least = -1;
  for (const Line line : table_.lines()) {
    const CellCounts counts = coverage.on(line);
    const int live = count_live(counts);
    if (live < node.needed()) return false;
    if (live > node.needed()) continue;
    const std::vector<int> cells = live_cells(counts);
    double product = 1;
    for (std::size_t i = 0; i < std::min(kCellsThatCount, cells.size()); ++i) product *= counts[cells[i]];
    if (least < 0 || product < least) {
      best = line;
      least = product;
    }
  }
  node.fill(table_, best, live_cells(coverage.on(best)), members);
  return true;
}

}  // namespace costas::packing
