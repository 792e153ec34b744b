"""Many ranks, many classes and a full disk."""

import os
import resource
import subprocess
import unittest

from harness import CostasTest, command_line
from runs import classes_in


class ScaleTest(CostasTest):
    def test_64_ranks_give_the_same_classes(self):
        self.costas("pack", 11, "--all", "--run", "one")
        report = self.json("pack", 11, "--all", "--run", "many", ranks=64, timeout=900)
        self.assertEqual((report["lower"], report["upper"]), (10, 10))
        self.assertEqual(classes_in(self.folder / "many"), classes_in(self.folder / "one"))

    def test_ten_million_classes_merge_in_less_memory_than_they_take(self):
        job = ("enumerate", 15, "--near")
        counted = self.json(*job, "--count-only", "--run", "counted")
        self.assertGreater(counted["array_classes"], 10**7)
        limit = 15 * counted["array_classes"]
        subprocess.run(command_line((*job, "--threads", 2, "--run", "listed")), cwd=self.folder, check=True,
                       stdout=subprocess.DEVNULL,
                       preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (limit, limit)))
        self.assertEqual(self.json("status", "listed/result.h5")["automorphisms"], counted["automorphisms"])

    @unittest.skipUnless(os.geteuid() == 0, "mounting a small disk needs root")
    def test_a_full_disk_exits_74_and_the_run_resumes_once_there_is_room(self):
        disk = self.folder / "disk"
        disk.mkdir()
        subprocess.run(["mount", "-t", "tmpfs", "-o", "size=4k", "tmpfs", disk], check=True)
        self.addCleanup(subprocess.run, ["umount", disk], check=True)
        job = ("squares", 10, "--run", "disk/run")
        # Each size lets the run get a little further.
        for kilobytes in range(8, 200, 4):
            done = self.costas(*job, code=None, ranks=2)
            if done.returncode == 0:
                break
            self.assertEqual(done.returncode, 74, done.stderr)
            self.assertRegex(done.stderr, r"costas: cannot write .*: No space left on device\n$")
            subprocess.run(["mount", "-o", f"remount,size={kilobytes}k", disk], check=True)
        self.assertGreater(kilobytes, 24)
        self.assertEqual(self.json(*job)["squares"], 128)
