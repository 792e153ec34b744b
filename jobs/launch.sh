# shellcheck shell=bash
# How search.sbatch starts the ranks, watches over them, and learns how the run went.
#
# A launcher that has lost a rank may give any exit code, or never end. So the run's folder is believed instead:
# the first rank renews its lease there every second, and leaves its exit code there when it ends.

readonly STOPPED_EARLY=75

# Time is counted in ticks of the watching loop, which stands still while the job is suspended.
readonly TICK=0.25 TICKS_A_SECOND=4
# How long the launcher is given, in seconds: after the run has ended; after a warning, which comes 120 s before
# the time limit; after the last change of the lease; and between SIGTERM and SIGKILL.
readonly AFTER_THE_RUN=10 AFTER_A_WARNING=90 AFTER_LAST_RENEWAL=900 AFTER_SIGTERM=5

# Prints one number a line for a list in SLURM's short form, such as 4(x2),3.
for_each_node() {
  local entry copies
  for entry in ${1//,/ }; do
    copies=1
    [[ ! $entry =~ \(x([0-9]+)\) ]] || copies=${BASH_REMATCH[1]}
    for (( ; copies > 0; copies--)); do echo "${entry%%(*}"; done
  done
}

# Sets `ranks` and `cpus_per_rank`. Without --cpus-per-task, the tasks of a node share all its allocated CPUs.
read_allocation() {
  local tasks cpus node share least=0 sum=0
  mapfile -t tasks < <(for_each_node "${SLURM_TASKS_PER_NODE:-1}")
  mapfile -t cpus < <(for_each_node "${SLURM_JOB_CPUS_PER_NODE:-1}")
  for node in "${!tasks[@]}"; do
    ((tasks[node] > 0)) || continue
    sum=$((sum + tasks[node]))
    share=$((${cpus[node]:-1} > tasks[node] ? cpus[node] / tasks[node] : 1))
    ((least != 0 && least <= share)) || least=$share
  done
  ranks=${SLURM_NTASKS:-$sum}
  cpus_per_rank=${SLURM_CPUS_PER_TASK:-$least}
}

# option_value NAME ARGUMENT... prints the value that the arguments give to that option, if any.
option_value() {
  local name=$1
  while shift && (($# > 0)); do
    case $1 in
      "$name") echo "${2:-}" ;;
      "$name"=*) echo "${1#*=}" ;;
    esac
  done
}

is_running() { kill -0 "$1" 2>/dev/null; }

end_launcher() {
  local pid=$1 tick
  say "$2, so the launcher is being ended"
  kill -TERM "$pid" 2>/dev/null
  for ((tick = 0; tick < AFTER_SIGTERM * TICKS_A_SECOND; tick++)); do
    is_running "$pid" || return 0
    sleep "$TICK"
  done
  kill -KILL "$pid" 2>/dev/null
}

# Passes a warning on, and returns once the launcher has ended. Sets `run_began` if the lease was seen to change.
watch_launcher() {
  local pid=$1 lease=$2 exit_file=$3 last_text=$4 text unchanged=0 since_warning=0 since_end=0
  while is_running "$pid"; do
    # The warning is repeated, because a rank that was not yet started has missed it.
    # shellcheck disable=SC2154  # the trap in search.sbatch sets it
    if ((warned && since_warning++ % (5 * TICKS_A_SECOND) == 0)); then kill -USR1 "$pid" 2>/dev/null; fi
    sleep "$TICK"

    text=$(cat -- "$lease" 2>/dev/null)
    if [[ -n $text && $text != "$last_text" ]]; then run_began=1 unchanged=0 last_text=$text; fi
    if [[ -s $exit_file ]] && ((++since_end > AFTER_THE_RUN * TICKS_A_SECOND)); then
      end_launcher "$pid" "the run has ended"
    elif ((since_warning > AFTER_A_WARNING * TICKS_A_SECOND)); then
      end_launcher "$pid" "the run has not stopped $AFTER_A_WARNING s after the warning"
    elif ((run_began && ++unchanged > AFTER_LAST_RENEWAL * TICKS_A_SECOND)); then
      end_launcher "$pid" "the first rank has shown no sign of life for $AFTER_LAST_RENEWAL s"
    fi
  done
}

# Runs the program with these arguments on the whole allocation, in the folder `run`. Sets `exit_code`, which is
# STOPPED_EARLY too if the run was cut short from outside.
# shellcheck disable=SC2034,SC2154  # search.sbatch sets `run`, `job` and `warned`, and reads `exit_code`
launch() {
  local launcher shard lease old_lease exit_file=$run/.exit-$job pid launcher_code run_began=0 lease_was_left=0
  read -ra launcher <<<"${COSTAS_LAUNCHER:-mpirun --bind-to none}"
  shard=$(option_value --shard "$@")
  : "${shard:=0/1}"
  lease=$run/lease-$((10#${shard%/*}))-of-$((10#${shard#*/}))
  old_lease=$(cat -- "$lease" 2>/dev/null)
  rm -f -- "$exit_file" 2>/dev/null

  # srun does not take the CPUs of a task from the job, and by default lets the other ranks wait for one that has died.
  if [[ ${launcher[0]##*/} == srun ]]; then
    launcher=("${launcher[0]}" --cpus-per-task="$cpus_per_rank" --kill-on-bad-exit "${launcher[@]:1}")
  fi
  # After --export=NONE, srun would pass no variable on. mpirun uses srun too, to reach other nodes.
  SLURM_EXPORT_ENV=ALL COSTAS_EXIT_FILE=$exit_file "${launcher[@]}" -n "$ranks" "$COSTAS" "$@" &
  pid=$!
  watch_launcher "$pid" "$lease" "$exit_file" "$old_lease"
  wait "$pid"
  launcher_code=$?

  exit_code=$(cat -- "$exit_file" 2>/dev/null)
  rm -f -- "$exit_file" 2>/dev/null
  [[ ! $exit_code =~ ^[0-9]+$ ]] || return 0

  # The first rank left no exit code: it was killed, or never started, or had no folder that it could write in.
  [[ ! -e $lease || $(cat -- "$lease") == "$old_lease" ]] || lease_was_left=1
  exit_code=$launcher_code
  case $launcher_code in
    2 | 70 | 71 | 74) return ;; # The program's own errors.
    0) ((lease_was_left)) || return 0 ;;
    # Without any of these signs the launcher itself has failed, and would fail again.
    *) ((lease_was_left || run_began || warned || launcher_code > 128)) || return 0 ;;
  esac
  exit_code=$STOPPED_EARLY
  say "the run was cut short, and the launcher gave the exit code $launcher_code"
}
