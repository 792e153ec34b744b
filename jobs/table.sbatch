#!/bin/bash
# The last job of jobs/campaign: writes the table of the orders given, from the runs under costas-runs/.
#
#SBATCH --job-name=costas-table
#SBATCH --ntasks=1
set -euo pipefail

while [[ ${1:-} == COSTAS*=* ]]; do
  export "${1?}"
  shift
done
# shellcheck source=jobs/common.sh
. "${COSTAS_JOBS:?submit this script through jobs/campaign}/common.sh"
find_program

for format in text:txt markdown:md csv:csv latex:tex json:json; do
  "$COSTAS" table "$@" --from costas-runs --all --format "${format%:*}" >"costas-runs/table.${format#*:}"
done
cat costas-runs/table.txt
