// Searches a node of the packing tree: by lists of candidates while they are long, then as bits.
#pragma once

#include <functional>
#include <memory>
#include <utility>

#include "costas/search/search.hpp"
#include "packing/vector_kernel.hpp"
#include "packing/window.hpp"

namespace costas::packing {

/// Is given the arrays that answer a node. Returns false to end the search.
using PackingSink = std::function<bool(std::span<const ArrayId>)>;

class Explorer {
 public:
  /// `longest_buckets` alters the speed alone. Checks lower it to reach every level with a short list.
  explicit Explorer(const ArrayTable& table, double longest_buckets = kLongestBuckets);

  /// Gives the sink each set of disjoint candidates that meets the node's deadlines, once. Returns false if
  /// the sink or the flag ended the search.
  bool explore(const Node& node, const PackingSink& sink, const StopFlag& stop);

  /// What is left of a node once `taken` have been chosen, the last of them from `last_bucket`. Not yet
  /// normalized.
  void make_child(const Node& node, std::span<const ArrayId> taken, int last_bucket, Node& child) const;

  [[nodiscard]] std::vector<ArrayId> disjoint_from(ArrayId other, std::vector<ArrayId> ids) const;

  /// The nodes tested since the last call.
  [[nodiscard]] std::uint64_t take_steps() { return std::exchange(steps_, 0); }

 private:
  bool visit(Node& node, bool below_window);
  bool take(const Node& node, std::span<const ArrayId> taken, int last_bucket, bool below_window);
  [[nodiscard]] bool move_to_best_line(Node& node) const;

  const ArrayTable& table_;
  double longest_buckets_;
  std::unique_ptr<VectorKernel> kernel_;
  const PackingSink* sink_ = nullptr;
  const StopFlag* stop_ = nullptr;
  std::vector<ArrayId> chosen_;
  /// By the number of arrays chosen, so that their memory is used again.
  std::array<Node, kMaxSearchOrder + 1> nodes_;
  std::uint64_t steps_ = 0;
};

}  // namespace costas::packing
