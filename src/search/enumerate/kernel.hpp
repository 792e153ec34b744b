// The vector kernel of the enumeration.
#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "enumerate/board.hpp"
#include "enumerate/effort.hpp"

namespace costas::enumerate {

/// Takes a solution, and says whether to go on.
using Visitor = std::function<bool(const Array&)>;

class Kernel {
 public:
  virtual ~Kernel() = default;
  /// The vector target for which this code was compiled.
  [[nodiscard]] virtual std::string_view target() const = 0;
  /// Visits each solution of the board once, in an order that depends on the target. Returns false if the
  /// visitor or the effort ended the search. A step is a node; a whole search has as many on every target.
  virtual bool solve(const Board& board, const Visitor& visit, Effort& effort) = 0;
};

/// A kernel for boards with this order and these rows, of which there is at least one, on the current vector
/// target.
[[nodiscard]] std::unique_ptr<Kernel> make_kernel(int order, LineSet rows);

}  // namespace costas::enumerate
