// Searches a node of the packing tree. While its buckets are long it branches on lists of candidates, and
// once they are short it hands the node to the vector kernel as a window (see window.hpp).
#pragma once

#include <functional>
#include <memory>
#include <utility>

#include "packing/vector_kernel.hpp"

namespace costas::packing {

/// Is given disjoint arrays that meet all the deadlines of a node. Returns false to end the search.
using PackingSink = std::function<bool(std::span<const ArrayId>)>;

class Explorer {
 public:
  /// A window is used once buckets hold at most `longest_buckets` candidates on average. That affects only
  /// the speed; the audit lowers it, so that even a short list goes through every stage.
  explicit Explorer(const ArrayTable& table, double longest_buckets = kLongestBuckets);

  /// Gives the sink each set of disjoint candidates that meets the node's deadlines, once. Returns false if
  /// the sink or the flag ended the search.
  bool explore(const Node& node, const PackingSink& sink, const StopFlag& stop);

  /// What is left of a node once `taken` have been chosen, the last of them from `last_bucket`. The child is
  /// not yet normalized.
  void make_child(const Node& node, std::span<const ArrayId> taken, int last_bucket, Node& child) const;

  /// Those of the ids whose arrays are disjoint from `other`, in their order.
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
  /// The nodes on the current path, indexed by the number of arrays chosen. Their memory is reused.
  std::array<Node, kMaxSearchOrder + 1> nodes_;
  std::uint64_t steps_ = 0;
};

}  // namespace costas::packing
