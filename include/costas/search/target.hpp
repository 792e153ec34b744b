// The instruction sets that the kernels are built for. The best that the machine has is used by default.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace costas {

/// Those that this machine can run, best first, out of "avx512", "avx512-base" (AVX-512 without the byte
/// permutes of VBMI, as on Skylake), "avx2", "neon" and "plain". There is always at least one.
[[nodiscard]] std::vector<std::string> available_targets();

/// The target of solvers made now.
[[nodiscard]] std::string current_target();

/// Chooses the target of solvers made from now on; call it while no search runs. Throws InputError unless it
/// is available.
void select_target(std::string_view target);

}  // namespace costas
