# shellcheck shell=bash
# What the job scripts share. They set COSTAS_JOBS to this folder before they read it.

export COSTAS_JOBS

die() {
  echo "costas: $1" >&2
  exit 2
}

# shellcheck source=jobs/site.sh
. "${COSTAS_SITE:-$COSTAS_JOBS/site.sh}"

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
  case ${1:-} in
    enumerate | squares | pack | resume) ;;
    *) die "give the arguments of enumerate, squares, pack or resume, such as: pack 17 --all" ;;
  esac
  # shellcheck disable=SC2034  # the caller reads it
  run=$("$COSTAS" "$@" --show-run) || exit
}

# Takes the arguments of sbatch, and prints the job's id.
submit() {
  local id
  id=$(sbatch --parsable "$@") || exit
  echo "${id%%;*}"
}
