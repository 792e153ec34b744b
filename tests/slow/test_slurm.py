"""The job scripts on a real SLURM. Run it through with-slurm."""

import json
import os
import re
import shutil
import subprocess
import unittest

from harness import COSTAS, SOURCE, CostasTest

ENDED = {"COMPLETED", "FAILED", "CANCELLED", "TIMEOUT"}


@unittest.skipUnless(os.environ.get("COSTAS_TEST_SLURM"), "needs the SLURM of with-slurm")
class SlurmTest(CostasTest):
    def setUp(self):
        super().setUp()
        # Laid out as an installation, under a path with spaces, and found without any variable.
        self.jobs = self.folder / "my prefix" / "share" / "costas" / "jobs"
        shutil.copytree(SOURCE / "jobs", self.jobs)
        (self.folder / "my prefix" / "bin").mkdir()
        shutil.copy(COSTAS, self.folder / "my prefix" / "bin" / "costas")
        self.environment.pop("COSTAS", None)
        self.environment["OMPI_MCA_hwloc_base_binding_policy"] = "none"

    def shell(self, *words):
        return subprocess.run([str(word) for word in words], cwd=self.folder, env=self.environment, text=True,
                              stdout=subprocess.PIPE, check=True).stdout.strip()

    def submit(self, *arguments):
        return self.shell("sbatch", "--parsable", self.jobs / "search.sbatch", *arguments)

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
        self.assertIn("resuming my run", (self.folder / f"slurm-{job}.out").read_text())
        self.assert_order_12("my run")

    def test_an_array_with_a_requeued_shard_is_merged(self):
        self.environment["COSTAS_RANKS"] = "1"
        merge = self.shell(self.jobs / "shards", 3, "squares", 12, "--run", "my run", "--no-symmetry",
                           "--time-limit", 2)
        self.assertEqual(self.end_of(merge)[:2], ("COMPLETED", "0:0"))
        self.assertIn("requeueing", "".join(log.read_text() for log in self.folder.glob("slurm-*_*.out")))
        self.assertNotIn("resuming", (self.folder / f"slurm-{merge}.out").read_text())
        self.assert_order_12("my run")

    def test_an_error_is_not_requeued(self):
        self.write("a file", "")
        job = self.submit("squares", 6, "--run", "a file")
        self.assertEqual(self.end_of(job), ("FAILED", "2:0", "0"))
        self.assertIn("not a run folder", (self.folder / f"slurm-{job}.out").read_text())

    def test_a_job_without_progress_gives_up(self):
        job = self.submit("squares", 12, "--time-limit", "0.000001")
        self.assertEqual(self.end_of(job), ("FAILED", "75:0", "1"))

    def test_a_campaign_ends_in_one_table(self):
        self.assertEqual(self.end_of(self.shell(self.jobs / "campaign", 7, 8))[0], "COMPLETED")
        rows = json.loads((self.folder / "costas-runs" / "table.json").read_text())
        self.assertEqual([(row["order"], row["lower"], row["upper"], row["squares"]) for row in rows],
                         [(7, 6, 6, 0), (8, 8, 8, 312)])
