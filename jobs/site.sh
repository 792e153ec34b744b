# shellcheck shell=bash
# Your cluster's settings. The other scripts here read this file, or the one that COSTAS_SITE names.
#
# sbatch takes the SBATCH_ variables from its environment. jobs/shards and jobs/campaign see to that; before a
# plain `sbatch jobs/search.sbatch`, type `. jobs/site.sh` once.

# export SBATCH_PARTITION=compute
# export SBATCH_ACCOUNT=my-project
# export SBATCH_TIMELIMIT=12:00:00

# The ranks of each job that jobs/shards and jobs/campaign submit.
export COSTAS_RANKS=${COSTAS_RANKS:-2}
# Or, in place of that, any options of sbatch.
# export COSTAS_ALLOCATION="--nodes=4 --ntasks-per-node=1 --cpus-per-task=64"

# What starts the ranks; `-n RANKS` is added to it. By default it is `mpirun --bind-to none`.
# export COSTAS_LAUNCHER="srun --mpi=pmix"

# The program. By default it is the one built or installed with these scripts, or else the one on the PATH.
# export COSTAS=$HOME/opt/bin/costas

# Runs at the start of every job.
costas_load_modules() {
  : # module load gcc openmpi boost hdf5
}
