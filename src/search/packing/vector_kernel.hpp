// The parts of the packing search that are compiled once for each vector target.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>

#include "packing/node.hpp"

namespace costas::packing {

/// Is given some arrays of a node, in lane order. Returns false to end the search.
using PrefixSink = std::function<bool(std::span<const ArrayId> arrays, int last_lane)>;

class VectorKernel {
 public:
  virtual ~VectorKernel() = default;

  /// Copies to `out` those of the ids whose arrays are disjoint from `other`, and returns how many. `out` has
  /// room for all of them, and may be where they are.
  virtual std::uint32_t keep_disjoint(std::span<const ArrayId> ids, ArrayId other, ArrayId* out) const = 0;

  /// Gives the child these lanes of the node, less the candidates that meet any of `taken`. Those are from
  /// earlier lanes. It is quickest once the node has been prepared.
  virtual void filter(const Node& node, std::span<const Lane> lanes, std::span<const ArrayId> taken,
                      Node& child) const = 0;
  /// Worth calling before many calls of filter().
  virtual void prepare(Node& node) const = 0;

  /// Finds every way to choose the node's first few arrays within their deadlines: those whose deadlines lie
  /// in the window (see window.hpp). The node is tidy, and fits_window() holds. Adds the number of tests to
  /// `steps`, and returns false if the sink ended the search.
  virtual bool search_window(Node& node, const PrefixSink& sink, std::uint64_t& steps) = 0;
};

/// For the current target. The table must outlive it.
[[nodiscard]] std::unique_ptr<VectorKernel> make_vector_kernel(const ArrayTable& table);

}  // namespace costas::packing
