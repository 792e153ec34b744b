# shellcheck shell=bash
# What the job scripts share. They set COSTAS_JOBS to this folder before they read it.

export COSTAS_JOBS

say() {
  echo "costas: $1" >&2
}

die() {
  say "$1"
  exit 2
}

# shellcheck source=jobs/site.sh
. "${COSTAS_SITE:-$COSTAS_JOBS/site.sh}" || die "cannot read the site's settings, ${COSTAS_SITE:-$COSTAS_JOBS/site.sh}"

# Sets COSTAS, and makes the program ready to run.
find_program() {
  local place
  # Module systems are not written for `set -u`.
  set +u
  costas_load_modules
  set -u
  for place in "$COSTAS_JOBS/../build/costas" "$COSTAS_JOBS/../../../bin/costas" costas; do
    [[ -n ${COSTAS:-} ]] || COSTAS=$(command -v "$place" || true)
  done
  command -v "${COSTAS:-}" >/dev/null || die "the program is missing: build it, or set COSTAS in site.sh"
}

# Sets `run` to the folder of the search in the arguments. Bad arguments end the script here.
find_run() {
  local usage="give the arguments of a search, such as: pack 17 --all"
  (($# > 0)) || die "$usage"
  run=$("$COSTAS" "$@" --show-run) || die "$usage"
  # With --help the program prints that instead.
  [[ $run != *$'\n'* ]] || die "$usage"
}

# submit [OPTION...] SCRIPT [ARGUMENT...] submits one of the scripts in this folder, and prints the job's id.
# The COSTAS variables go to the job as arguments, because with --export=NONE no variable would reach it.
submit() {
  local options=() settings=() name id
  while [[ $1 != *.sbatch ]]; do
    options+=("$1")
    shift
  done
  for name in $(compgen -e COSTAS); do settings+=("$name=${!name}"); done
  id=$(sbatch --parsable "${options[@]}" "$COSTAS_JOBS/$1" "${settings[@]}" "${@:2}") || exit
  echo "${id%%;*}"
}

# The same for a search, with the allocation that site.sh asks for.
submit_search() {
  local allocation
  read -ra allocation <<<"${COSTAS_ALLOCATION:---ntasks=${COSTAS_RANKS:-2}}"
  submit "${allocation[@]}" "$@"
}
