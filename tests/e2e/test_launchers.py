"""What the program makes of its launcher. Other sites' launchers are stood in for by the variables that they set."""

import os
import unittest
from pathlib import Path

from harness import COSTAS
from processes import ENDLESS, LiveRunTest, ranks_of

CPUS = os.sched_getaffinity(0)
needs_two_cpus = unittest.skipUnless(len(CPUS) > 1, "needs two CPUs")


class IndependentCopiesTest(LiveRunTest):
    def assert_one_line_from_the_first(self, first, second):
        self.refused("squares", 6, "--run", "run", env=first, saying="srun --mpi=pmix")
        done = self.costas("squares", 6, "--run", "run", env=second)
        self.assertEqual(done.stdout + done.stderr, "")
        self.assertFalse(self.path.exists())

    def test_srun_without_pmi(self):
        self.assert_one_line_from_the_first(*({"SLURM_STEP_NUM_TASKS": "2", "SLURM_PROCID": copy} for copy in "01"))

    def test_the_mpirun_of_another_mpi(self):
        self.assert_one_line_from_the_first(*({"PMI_SIZE": "2", "PMI_RANK": copy} for copy in "01"))

    def test_cray_pals_with_another_mpi(self):
        self.assert_one_line_from_the_first(
            *({"PALS_RANKID": copy, "PALS_LOCAL_SIZE": "2", "SLURM_STEP_NUM_TASKS": "1"} for copy in "01"))

    def test_copies_may_each_do_a_shard(self):
        for copy in "01":
            self.costas("squares", 8, "--run", "run", "--shard", f"{copy}/2",
                        env={"SLURM_STEP_NUM_TASKS": "2", "SLURM_PROCID": copy})
        self.assertEqual(self.json("merge", "run")["squares"], 312)


@needs_two_cpus
class CpuTest(LiveRunTest):
    def start_one_rank(self, *launcher_options, job=ENDLESS, env=None):
        process = self.watch_command(["mpirun", *launcher_options, "-n", 1, COSTAS, *job], env=env)
        self.wait_for_work(process, lambda: ranks_of(process).values())
        return ranks_of(process)[0]

    def test_a_rank_has_a_thread_for_each_cpu_of_its_task(self):
        def threads_with(cpus):
            pid = self.start_one_rank("--bind-to", "none", job=("enumerate", 21, "--run", self.path),
                                      env={"SLURM_CPUS_PER_TASK": cpus})
            return len(list(Path(f"/proc/{pid}/task").iterdir()))

        with_one = threads_with("1")
        self.path = self.folder / "another run"
        self.assertEqual(threads_with("2"), with_one + 1)

    def test_a_small_job_is_not_pinned_to_the_first_core(self):
        self.assertEqual(os.sched_getaffinity(self.start_one_rank()), CPUS)

    def test_a_binding_that_was_asked_for_stays(self):
        self.assertEqual(len(os.sched_getaffinity(self.start_one_rank("--bind-to", "hwthread"))), 1)
