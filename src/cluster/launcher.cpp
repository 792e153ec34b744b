#include "launcher.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <initializer_list>
#include <thread>

#include "costas/cluster/launch.hpp"

namespace costas {
namespace {

/// The value of the first of these variables that is set.
std::optional<long> first_set(std::initializer_list<const char*> variables) {
  for (const char* const variable : variables) {
    if (const char* const value = std::getenv(variable)) return std::strtol(value, nullptr, 10);
  }
  return std::nullopt;
}

std::optional<long> launched_rank() {
  return first_set({"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK", "PALS_RANKID"});
}

std::optional<long> launched_ranks() {
  if (const std::optional<long> ranks = first_set({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"})) return ranks;
  // Cray's PALS does not say, and SLURM's number is then that of the shell from which it was started.
  if (first_set({"PALS_RANKID"})) return std::nullopt;
  return first_set({"SLURM_STEP_NUM_TASKS"});
}

std::optional<long> ranks_on_this_machine() {
  return first_set({"OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS", "PALS_LOCAL_SIZE"});
}

int allowed_cpus() {
  cpu_set_t allowed;
  if (::sched_getaffinity(0, sizeof(allowed), &allowed) == 0) return CPU_COUNT(&allowed);
  return static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
}

/// As many as the user asked a launcher or SLURM to give each rank.
long cpus_of_rank() {
  // As in `mpirun --map-by slot:PE=4`, which binds each rank to CPUs of its own.
  const char* const mapping = std::getenv("OMPI_MCA_rmaps_base_mapping_policy");
  if (mapping != nullptr && ::strcasestr(mapping, "PE=") != nullptr) return allowed_cpus();

  const long of_task = first_set({"SLURM_CPUS_PER_TASK"}).value_or(1);
  // mpirun may start many ranks on the CPUs of one task.
  const std::optional<long> of_machine = first_set({"SLURM_CPUS_ON_NODE"});
  const long sharers = ranks_on_this_machine().value_or(0);
  return of_machine && sharers > 0 ? std::min(of_task, *of_machine / sharers) : of_task;
}

}  // namespace

bool is_launched() { return launched_rank().has_value(); }

bool is_first_rank() { return launched_rank().value_or(0) == 0; }

bool may_have_other_ranks() { return is_launched() && launched_ranks() != 1; }

bool must_have_other_ranks() {
  return launched_rank() > 0 || launched_ranks() > 1 || ranks_on_this_machine() > 1;
}

std::optional<long> independent_srun_copy() {
  if (is_launched() || first_set({"SLURM_STEP_NUM_TASKS"}).value_or(1) <= 1) return std::nullopt;
  // A script or a shell that srun started passes these variables on, and may give each copy its own work.
  if (first_set({"SLURM_TASK_PID"}).value_or(::getpid()) != ::getpid()) return std::nullopt;
  return first_set({"SLURM_PROCID"});
}

int default_threads() {
  if (!is_launched()) return allowed_cpus();
  return static_cast<int>(std::clamp<long>(cpus_of_rank(), 1, allowed_cpus()));
}

void undo_default_pinning() {
  const bool was_bound = first_set({"OMPI_MCA_orte_bound_at_launch"}) == 1;
  const bool by_request =
      first_set({"OMPI_MCA_hwloc_base_binding_policy", "OMPI_MCA_rmaps_base_mapping_policy",
                 "OMPI_MCA_hwloc_base_cpu_list", "OMPI_MCA_hwloc_base_cpu_set", "OMPI_MCA_orte_rankfile",
                 "OMPI_MCA_rmaps_rank_file_path"})
          .has_value();
  if (!was_bound || by_request || launched_ranks() > 2) return;
  cpu_set_t of_launcher;
  if (::sched_getaffinity(::getppid(), sizeof(of_launcher), &of_launcher) == 0) {
    ::sched_setaffinity(0, sizeof(of_launcher), &of_launcher);
  }
}

}  // namespace costas
