#!/bin/bash
# Runs a search to its end, over as many time limits as it takes:
#
#   sbatch --ntasks=256 --time=12:00:00 jobs/search.sbatch pack 17 --all
#
# It starts a rank for each task of the allocation, and a thread for each CPU of a task. In a job array each task
# of the array does one shard. Arguments such as COSTAS_SITE=FILE, before the command, set those variables.
#
# Each time that the job runs is a turn. Two minutes before the limit the search saves its work and the job
# requeues itself, as it does after a lost node or a preemption. It does not after an error, or after a turn that
# finished no work.
#
#SBATCH --job-name=costas
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append

warned=0
trap 'warned=1' USR1 USR2 HUP XCPU TERM
set -uo pipefail

while [[ ${1:-} == COSTAS*=* ]]; do
  export "${1?}"
  shift
done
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
# shellcheck source=jobs/launch.sh
. "$COSTAS_JOBS/launch.sh"
find_program
read_allocation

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
  arguments+=(--shard "$((${COSTAS_FIRST_SHARD:-0} + SLURM_ARRAY_TASK_ID))/${COSTAS_SHARDS:-$SLURM_ARRAY_TASK_COUNT}")
fi
[[ -n $(option_value --threads "$@") ]] || arguments+=(--threads "$cpus_per_rank")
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

before=0
((fresh)) || before=$(progress)
launch "${arguments[@]}"
((exit_code == STOPPED_EARLY)) || exit "$exit_code"

# SLURM requeues even a job that has been cancelled, if it is asked to.
record=$(scontrol show job "$job")
if [[ $record =~ JobState=([A-Z_]+) && ${BASH_REMATCH[1]} != RUNNING ]]; then
  say "SLURM is ending job $job; its work is saved in $run"
  exit "$exit_code"
fi
# A first turn may have been warned as it began, and any turn may be preempted as it begins.
if ((restarts > 0)) && [[ ! $record =~ PreemptTime=[0-9] ]] && (($(progress) <= before)); then
  say "this turn finished no work, so the job is not requeued; if it ran out of time, give it a longer limit"
  exit "$exit_code"
fi
say "requeueing job $job"
# A requeue that succeeds sends SIGTERM to every process of the job, scontrol among them.
if ! refusal=$(trap '' TERM && scontrol requeue "$job" 2>&1); then
  say "SLURM would not requeue job $job, perhaps because the site or --no-requeue forbids it: $refusal"
  say "the work is saved in $run; to go on, submit the same command again, without --fresh"
fi
exit "$exit_code"
