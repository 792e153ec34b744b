// The packing problem of a list of arrays, as other solvers read it. Vertex or option i is array i of the
// list.
#pragma once

#include <ostream>
#include <span>

#include "costas/core/array.hpp"

namespace costas {

/// The graph that joins disjoint arrays, for clique solvers such as Cliquer.
void write_dimacs(std::ostream& out, int order, std::span<const Array> arrays);
/// The exact cover problem of the cells, in the format of Knuth's DLX1.
void write_dlx(std::ostream& out, int order, std::span<const Array> arrays);

}  // namespace costas
