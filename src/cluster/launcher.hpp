// What a launcher's environment variables tell of this process, beyond what costas/cluster/launch.hpp offers.
#pragma once

#include <optional>

namespace costas {

inline constexpr const char* kHowToLaunch =
    "these processes were started as independent copies, not as the ranks of one MPI job; use the mpirun "
    "of the MPI that costas was built with, or srun with an --mpi type that it supports, such as 'srun "
    "--mpi=pmix'";

/// Whether the launcher started other processes too, or does not say.
[[nodiscard]] bool may_have_other_ranks();
/// Whether the launcher says that it did.
[[nodiscard]] bool must_have_other_ranks();

/// The number of this process, from 0, if it is one of several that srun started without the means to find
/// each other.
[[nodiscard]] std::optional<long> independent_srun_copy();

/// Open MPI pins each rank of a job of one or two to a core, counted from core 0, so that small jobs on one
/// machine crowd onto the same cores. Unless the user asked for a binding, this gives the process the
/// launcher's own CPUs instead. Call it before any thread is started.
void undo_default_pinning();

}  // namespace costas
