#!/bin/bash
# Runs a search to its end, over as many time limits as it takes:
#
#   sbatch --ntasks=256 --time=12:00:00 jobs/search.sbatch pack 17 --all
#
# Two minutes before the limit the search saves its work and the job requeues itself. It does not requeue after
# an error, or after a turn that got nowhere. In a job array each task does one shard.
#
#SBATCH --job-name=costas
#SBATCH --ntasks=2
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append

warned=0
trap 'warned=1' USR1
set -uo pipefail

readonly STOPPED_EARLY=75
restarts=${SLURM_RESTART_COUNT:-0}
job=${SLURM_JOB_ID:?submit this script with sbatch}
# One task of an array has the id of the whole array, so a task must go by its index.
[[ -z ${SLURM_ARRAY_TASK_ID:-} ]] || job=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID

# SLURM runs a copy of this script, but remembers where it came from.
if [[ -z ${COSTAS_JOBS:-} ]]; then
  submitted=$(scontrol show job "$job" | sed -n 's/^ *Command=//p')
  COSTAS_JOBS=${submitted%%/search.sbatch*}
  [[ -f $COSTAS_JOBS/common.sh ]] || COSTAS_JOBS=$SLURM_SUBMIT_DIR/jobs
fi
# shellcheck source=jobs/common.sh
. "$COSTAS_JOBS/common.sh" || { echo "costas: set COSTAS_JOBS to the folder of the job scripts" >&2; exit 2; }
find_program

arguments=()
fresh=0
for argument in "$@"; do
  if [[ $argument == --fresh ]]; then
    # Starting over at every requeue would never end.
    ((restarts == 0)) || continue
    fresh=1
  fi
  arguments+=("$argument")
done
if [[ -n ${SLURM_ARRAY_TASK_ID:-} ]]; then
  arguments+=(--shard "$SLURM_ARRAY_TASK_ID/${COSTAS_SHARDS:-$SLURM_ARRAY_TASK_COUNT}")
fi
launcher=(mpirun -n "${SLURM_NTASKS:-1}")
if ((${SLURM_CPUS_PER_TASK:-1} > 1)); then
  launcher+=(--bind-to none)
  arguments+=(--threads "$SLURM_CPUS_PER_TASK")
fi
find_run "${arguments[@]}"

# A number that grows with every finished block and every better packing.
progress() {
  local sum=0 number
  for number in $("$COSTAS" status --json --progress-only -- "$run" 2>/dev/null |
    grep -oE '"(lower|total_blocks_done)":[0-9]+'); do
    sum=$((sum + ${number#*:}))
  done
  echo "$sum"
}

# Passes the warning on, and returns the search's exit code.
supervise() {
  local pid=$1
  while kill -0 "$pid" 2>/dev/null; do
    # A rank that is still starting would die of the signal. Once there is a lease, all of them are ready.
    if ((warned)) && leases=("$run"/lease-*) && [[ -e ${leases[0]} ]]; then
      warned=0
      kill -USR1 "$pid"
    fi
    sleep 0.5
  done
  wait "$pid"
}

before=0
((fresh)) || before=$(progress)
"${launcher[@]}" "$COSTAS" "${arguments[@]}" &
supervise $!
status=$?
((status == STOPPED_EARLY)) || exit "$status"

# A first turn may have been warned as it began, so it alone gets another without progress.
if ((restarts > 0 && $(progress) <= before)); then
  echo "costas: this turn finished no work, so the job is not requeued; give it a longer time limit" >&2
  exit "$status"
fi
echo "costas: requeueing job $job" >&2
scontrol requeue "$job"
exit "$status"
