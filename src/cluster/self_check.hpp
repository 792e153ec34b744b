// The test that a kernel works on this machine, which comes before any work that is recorded.
#pragma once

#include "costas/search/search.hpp"

namespace costas {

/// Compares the kernel with the reference solver, once in a process for each kernel and target. Throws
/// CheckError if they differ.
void check_kernel(const Search& search);

}  // namespace costas
