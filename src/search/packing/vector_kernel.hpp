// The parts of the packing search that are compiled once for each vector target.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string_view>

#include "costas/search/search.hpp"
#include "packing/window.hpp"

namespace costas::packing {

/// Is given the first few arrays of a possible packing, in the order of their buckets, and the bucket of the
/// last of them. Returns false to end the search.
using PrefixSink = std::function<bool(std::span<const ArrayId> arrays, int last_bucket)>;

/// One search through a window, and where its results go.
struct WindowTask {
  const Window* window = nullptr;
  const PrefixSink* sink = nullptr;
  const StopFlag* stop = nullptr;
  std::uint64_t* steps = nullptr;

  /// Counts some nodes as tested, and returns whether the search may go on.
  [[nodiscard]] bool count_steps(int nodes) const {
    *steps += nodes;
    return !stop->load(std::memory_order_relaxed);
  }
};

class VectorKernel {
 public:
  virtual ~VectorKernel() = default;

  /// The vector target for which this code was compiled.
  [[nodiscard]] virtual std::string_view target() const = 0;
  /// Whether it searches windows by byte permutes, which is over twice as quick as by sets of bits.
  [[nodiscard]] virtual bool uses_byte_permutes() const = 0;

  /// Copies to `out` those of the ids whose arrays are disjoint from `other`, and returns how many. `out` has
  /// room for all of them, and may be where they are.
  virtual std::uint32_t keep_disjoint(std::span<const ArrayId> ids, ArrayId other, ArrayId* out) const = 0;

  /// Gives the child these buckets of the node, without the candidates that share a cell with any of `taken`.
  /// The arrays of `taken` are from earlier buckets.
  virtual void filter(const Node& node, std::span<const Bucket> buckets, std::span<const ArrayId> taken,
                      Node& child) const = 0;
  /// Makes later calls of filter() on this node quicker. It pays only if there are many.
  virtual void prepare(Node& node) const = 0;

  /// Finds every way to choose the node's first few arrays within their deadlines: those whose deadlines lie
  /// in the window (see window.hpp). The node is normalized, and fits_window() holds. Adds the number of
  /// tests to `steps`, and returns false if the sink or the flag ended the search.
  virtual bool search_window(Node& node, const PrefixSink& sink, const StopFlag& stop,
                             std::uint64_t& steps) = 0;
};

/// For the current target. The table must outlive it.
[[nodiscard]] std::unique_ptr<VectorKernel> make_vector_kernel(const ArrayTable& table);

}  // namespace costas::packing
