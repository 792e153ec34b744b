// The vector kernel of the enumeration.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>

#include "costas/search/search.hpp"
#include "enumerate/board.hpp"

namespace costas::enumerate {

/// Takes a solution, and says whether to go on.
using Visitor = std::function<bool(const Array&)>;

class Kernel {
 public:
  virtual ~Kernel() = default;
  /// Visits each solution of the board once. Returns false if the visitor or the flag ended the search.
  /// Adds the number of nodes that it built to `steps`.
  virtual bool solve(const Board& board, const Visitor& visit, const StopFlag& stop,
                     std::uint64_t& steps) = 0;
};

/// For boards with this order and these rows, at least one, on the current vector target.
[[nodiscard]] std::unique_ptr<Kernel> make_kernel(int order, LineSet rows);

}  // namespace costas::enumerate
