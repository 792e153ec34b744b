"""The job scripts on a real SLURM. Run it through with-slurm."""

import contextlib
import json
import os
import re
import shutil
import signal
import subprocess
import time
import unittest

from harness import COSTAS, SOURCE
from processes import ENDLESS, LiveRunTest, descendants_of, ranks_among
from runs import segments_in

ENDED = {"COMPLETED", "FAILED", "CANCELLED", "TIMEOUT"}


@unittest.skipUnless(os.environ.get("COSTAS_TEST_SLURM"), "needs the SLURM of with-slurm")
class SlurmTest(LiveRunTest):
    def setUp(self):
        super().setUp()
        # Laid out as an installation, under a path with spaces, and found without any variable.
        self.jobs = self.folder / "my prefix" / "share" / "costas" / "jobs"
        shutil.copytree(SOURCE / "jobs", self.jobs)
        (self.folder / "my prefix" / "bin").mkdir()
        shutil.copy(COSTAS, self.folder / "my prefix" / "bin" / "costas")
        self.environment.pop("COSTAS", None)
        # The two nodes are one machine, so they must not take each other's shared memory for their own.
        self.environment.update(OMPI_MCA_btl="self,tcp", OMPI_MCA_btl_tcp_if_include="lo")
        # A job that is asked for more ranks than it has CPUs must fail.
        del self.environment["OMPI_MCA_rmaps_base_oversubscribe"]
        self.addCleanup(self.cancel_all)

    def cancel_all(self):
        self.shell("scancel", "--user=root")
        self.wait_until(lambda: not self.shell("squeue", "--noheader"), pause=0.5)

    def shell(self, *words):
        return subprocess.run([str(word) for word in words], cwd=self.folder, env=self.environment, text=True,
                              stdout=subprocess.PIPE, check=True).stdout.strip()

    def submit(self, *arguments, options="--ntasks=2"):
        return self.shell("sbatch", "--parsable", *options.split(), self.jobs / "search.sbatch", *arguments)

    def log_of(self, job):
        return (self.folder / f"slurm-{job}.out").read_text()

    def ranks_of_job(self):
        """The processes that work in this test's folder with a rank of mpirun, by rank."""
        here = []
        for pid in descendants_of(0):
            with contextlib.suppress(OSError):
                if os.path.samefile(f"/proc/{pid}/cwd", self.folder):
                    here.append(pid)
        return ranks_among(here)

    def start_on_two_nodes(self, *arguments):
        """Returns the job once it has saved some work."""
        job = self.submit(*arguments, "--checkpoint", "0.2", options="--nodes=2")
        self.wait_until(lambda: segments_in(self.path))
        return job

    def assert_resumes(self, job):
        self.wait_until(lambda: "resuming run" in self.log_of(job) or self.field(job, "JobState") == "FAILED",
                        seconds=600, pause=0.5)
        self.assertIn("resuming run", self.log_of(job))
        self.assertEqual(self.field(job, "Restarts"), "1")

    def field(self, job, name):
        return re.search(rf"\b{name}=(\S+)", self.shell("scontrol", "show", "job", job)).group(1)

    def end_of(self, job):
        """The job's last state, exit code and number of restarts."""
        self.wait_until(lambda: self.field(job, "JobState") in ENDED, seconds=600, pause=0.5)
        return tuple(self.field(job, name) for name in ("JobState", "ExitCode", "Restarts"))

    def assert_order_12(self, run):
        result = self.json("status", self.folder / run / "result.h5")
        self.assertEqual((result["squares"], result["square_classes"]), (16346, 3761))

    def test_a_warned_job_is_requeued_and_finishes(self):
        job = self.submit("squares", 12, "--run", "my run", "--fresh", "--checkpoint", "0.2", "--no-symmetry")
        self.wait_until(lambda: any((self.folder / "my run").glob("segment-*.h5")))
        self.shell("scancel", "--batch", "--signal=USR1", job)
        self.assertEqual(self.end_of(job), ("COMPLETED", "0:0", "1"))
        self.assertIn("resuming my run", self.log_of(job))
        self.assert_order_12("my run")

    def test_more_shards_than_an_array_may_hold_are_requeued_and_merged(self):
        self.environment["COSTAS_RANKS"] = "1"
        merge = self.shell(self.jobs / "shards", 3, "squares", 12, "--run", "my run", "--no-symmetry",
                           "--checkpoint", "0.2")
        self.wait_until(lambda: segments_in(self.folder / "my run"))
        self.shell("scancel", "--batch", "--signal=USR1", "--state=RUNNING", "--user=root")
        self.assertEqual(self.end_of(merge)[:2], ("COMPLETED", "0:0"))
        self.assertIn("requeueing", "".join(log.read_text() for log in self.folder.glob("slurm-*_*.out")))
        self.assertNotIn("resuming", self.log_of(merge))
        self.assert_order_12("my run")

    def use_a_program_that_records_its_start(self):
        """Each rank leaves a file that holds its node and its number of threads."""
        wrapper = self.write("recording", f"""#!/bin/bash
            [[ -z $PMIX_RANK ]] || echo "$SLURMD_NODENAME ${{*: -1}}" >"started-$SLURM_JOB_ID-$PMIX_RANK"
            exec '{COSTAS}' "$@"\n""")
        wrapper.chmod(0o755)
        self.environment["COSTAS"] = str(wrapper)

    def test_each_form_of_allocation_is_followed_by_each_launcher(self):
        self.use_a_program_that_records_its_start()
        # The nodes that have a rank, the ranks, and the threads of each.
        forms = {"": (1, 1, 1),
                 "--ntasks=5": (2, 5, 1),
                 "--nodes=1 --ntasks-per-node=4": (1, 4, 1),
                 "--nodes=2 --ntasks-per-node=1 --cpus-per-task=3": (2, 2, 3),
                 "--ntasks=2 --cpus-per-task=2 --nodes=1": (1, 2, 2),
                 "--nodes=2 --exclusive --ntasks-per-node=2": (2, 4, 2),
                 "--nodes=2": (2, 2, 1)}
        for launcher in ("mpirun --bind-to none", "srun --mpi=pmix"):
            self.environment["COSTAS_LAUNCHER"] = launcher
            for options, (nodes, ranks, threads) in forms.items():
                with self.subTest(launcher=launcher, options=options):
                    job = self.submit("squares", 8, "--fresh", "--json", options=options)
                    self.assertEqual(self.end_of(job), ("COMPLETED", "0:0", "0"), self.log_of(job))
                    self.assertIn('"squares":312', self.log_of(job))
                    started = [file.read_text().split() for file in self.folder.glob(f"started-{job}-*")]
                    self.assertEqual([count for _, count in started], [str(threads)] * ranks)
                    self.assertEqual(len({node for node, _ in started}), nodes)

    def test_jobs_need_no_variable(self):
        settings = "".join(f"export {name}={value}\n" for name, value in self.environment.items()
                           if name.startswith(("OMPI_", "HWLOC_")) or name in ("SLURM_CONF", "TMPDIR"))
        with (self.jobs / "site.sh").open("a") as site:
            site.write(settings + "export COSTAS_ALLOCATION='--nodes=2 --export=NONE'\n")
        merge = self.shell(self.jobs / "shards", 3, "squares", 8, "--run", "run")
        self.assertEqual(self.end_of(merge)[:2], ("COMPLETED", "0:0"))
        self.assertNotIn("resuming", self.log_of(merge))
        job = self.submit(f"COSTAS_JOBS={self.jobs}", "resume", "run", "--json", options="--export=NONE")
        self.assertEqual(self.end_of(job)[:2], ("COMPLETED", "0:0"))
        self.assertIn('"squares":312', self.log_of(job))

    def test_srun_without_pmi_gets_one_line_and_no_requeue(self):
        self.environment["COSTAS_LAUNCHER"] = "srun --mpi=none"
        job = self.submit("squares", 6)
        self.assertEqual(self.end_of(job), ("FAILED", "2:0", "0"))
        self.assertEqual(self.log_of(job).count("costas: "), 1)
        self.assertIn("independent copies", self.log_of(job))

    def test_a_warning_reaches_the_ranks_of_srun(self):
        self.environment["COSTAS_LAUNCHER"] = "srun --mpi=pmix"
        job = self.start_on_two_nodes(*ENDLESS)
        self.shell("scancel", "--batch", "--signal=USR2", job)
        self.assert_resumes(job)
        self.assertIn("stopped early, and the work is saved", self.log_of(job))

    def test_a_job_with_a_frozen_rank_completes(self):
        job = self.start_on_two_nodes("enumerate", 17, "--run", "run", "--stall-timeout", 3)
        os.kill(self.ranks_of_job()[1], signal.SIGSTOP)
        self.assertEqual(self.end_of(job), ("COMPLETED", "0:0", "0"), self.log_of(job))
        self.assertEqual(self.json("status", "run/result.h5")["arrays"], 18276)
        self.assertIn("has been silent", self.log_of(job))

    def test_a_job_whose_rank_is_killed_is_requeued(self):
        job = self.start_on_two_nodes(*ENDLESS)
        os.kill(self.ranks_of_job()[1], signal.SIGKILL)
        self.assert_resumes(job)

    def test_a_job_that_loses_a_node_is_requeued(self):
        job = self.start_on_two_nodes(*ENDLESS)
        self.shell("scontrol", "update", "NodeName=node2", "State=DOWN", "Reason=test")
        try:
            self.wait_until(lambda: self.field(job, "JobState") == "PENDING", pause=0.5)
        finally:
            self.shell("scontrol", "update", "NodeName=node2", "State=RESUME")
        self.assert_resumes(job)

    def test_a_preempted_job_is_requeued(self):
        self.environment["COSTAS_LAUNCHER"] = "srun --mpi=pmix"
        job = self.start_on_two_nodes(*ENDLESS)
        self.shell("sbatch", "--partition=urgent", "--nodes=2", "--exclusive", "--wrap=true")
        self.assert_resumes(job)
        self.assertIn("requeueing", self.log_of(job))

    def test_a_suspended_job_gives_up_on_no_one(self):
        job = self.start_on_two_nodes(*ENDLESS, "--stall-timeout", 5)
        self.shell("scontrol", "suspend", job)
        # The suspension itself, which must outlast the stall timeout. SLURM takes 2 s to begin it.
        time.sleep(9)
        self.shell("scontrol", "resume", job)
        for _ in range(3):
            known = set(segments_in(self.path))
            self.wait_until(lambda: set(segments_in(self.path)) - known)
        self.assertNotIn("silent", self.log_of(job))

    def test_a_cancelled_job_stays_cancelled(self):
        job = self.start_on_two_nodes(*ENDLESS)
        self.shell("scancel", job)
        self.assertEqual(self.end_of(job)[::2], ("CANCELLED", "0"))

    def test_a_requeue_that_is_forbidden_is_explained(self):
        job = self.submit(*ENDLESS, "--time-limit", 1, options="--no-requeue")
        self.assertEqual(self.end_of(job), ("FAILED", "75:0", "0"))
        self.assertIn("submit the same command again", self.log_of(job))

    def test_an_error_is_not_requeued(self):
        self.write("a file", "")
        job = self.submit("squares", 6, "--run", "a file")
        self.assertEqual(self.end_of(job), ("FAILED", "2:0", "0"))
        self.assertIn("not a run folder", self.log_of(job))

    def test_a_job_without_progress_gives_up(self):
        job = self.submit("squares", 12, "--time-limit", "0.000001")
        self.assertEqual(self.end_of(job), ("FAILED", "75:0", "1"))

    def test_a_campaign_ends_in_one_table(self):
        self.assertEqual(self.end_of(self.shell(self.jobs / "campaign", 7, 8))[0], "COMPLETED")
        rows = json.loads((self.folder / "costas-runs" / "table.json").read_text())
        self.assertEqual([(row["order"], row["lower"], row["upper"], row["squares"]) for row in rows],
                         [(7, 6, 6, 0), (8, 8, 8, 312)])
