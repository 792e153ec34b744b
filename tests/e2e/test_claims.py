"""The program claims what it has checked, and no more."""

import shutil
import subprocess

from harness import BUILD, SOURCE, CostasTest

RUN = "costas-runs/pack-9"


class FailedAuditTest(CostasTest):
    def setUp(self):
        super().setUp()
        subprocess.run([BUILD / "tests" / "blind_pack", RUN], cwd=self.folder, env=self.environment, check=True)
        self.false_value = self.json("status", RUN)["upper"]
        self.assertLess(self.false_value, 8)
        self.assertIn("--mend", self.costas("audit", RUN, "--samples", 1000, code=1).stderr)

    def test_every_command_withholds_the_claim(self):
        for command in (("pack", 9), ("pack", 9, "--all"), ("resume", RUN), ("status", RUN), ("merge", RUN),
                        ("status", f"{RUN}/result.h5")):
            with self.subTest(command=command):
                done = self.costas(*command, code=1)
                self.assertIn(f"D(9) >= {self.false_value}", done.stdout)
                self.assertIn("--mend", done.stderr)
                report = self.json(*command, code=1)
                self.assertEqual((report["complete"], report["upper"]), (False, None))
        for sources in (("--from", "costas-runs"), ("--from", f"{RUN}/result.h5")):
            (row,) = self.json("table", *sources, code=1)
            self.assertEqual((row["complete"], row["upper"]), (False, None))
        # The search for squares is sound, and rules out 9.
        self.assertEqual(self.json("table", 9, code=1)[0]["upper"], 8)
        self.refused("export", RUN, saying="audit", code=1)
        self.assertIn("AUDIT FAILED", self.costas("status", code=1).stdout)

    def test_no_later_audit_erases_the_failure(self):
        for seed in range(3):
            self.assertFalse(self.json("audit", RUN, "--samples", 1, "--seed", seed, code=1)["passed"])
        (self.folder / RUN / "audit.h5").unlink()
        self.costas("audit", RUN, "--samples", 1, code=1)
        self.costas("pack", 9, code=1)

    def test_doing_the_work_again_ends_the_failure(self):
        shutil.copytree(self.folder / RUN, self.folder / "copy")
        stopped = self.json("resume", RUN, "--mend", "--time-limit", "0.000001", code=75)
        self.assertEqual(stopped["upper"], 9)
        for command in (("resume", RUN), ("pack", 9, "--fresh", "--run", "copy")):
            self.assertIn("D(9) = 8", self.costas(*command).stdout)
        self.costas("audit", RUN, "--samples", 1000)
        self.assertEqual(self.json("status", f"{RUN}/result.h5")["upper"], 8)


class ClaimTest(CostasTest):
    def test_an_audit_says_what_share_it_covered(self):
        self.costas("squares", 8, "--run", "run")
        blocks = self.json("status", "run")["total_blocks_done"]
        audit = self.json("audit", "run", "--samples", 4, "--seed", 1)
        self.assertEqual((audit["blocks_done"], audit["share_redone"]), (blocks, audit["blocks_redone"] / blocks))
        self.assertIn(f"100.0% of the {blocks}", self.costas("audit", "run", "--samples", blocks).stdout)

    def test_a_folder_that_calls_a_short_list_complete_is_refused(self):
        # Release 1.0.0's library wrote it, when told that 30 of the 60 classes of order 8 were all.
        shutil.copytree(SOURCE / "tests" / "data" / "short-list", self.folder / "run")
        for command in ("resume", "status", "merge", "audit"):
            self.refused(command, "run", saying="there are 444")

    def test_a_packing_that_fills_the_square_settles_it_whatever_the_list(self):
        report = self.json("pack", 30, "--partial")
        self.assertEqual((report["lower"], report["upper"], report["complete"]), (30, 30, True))
        self.assertNotIn("arrays", report)

    def test_a_near_packing_is_called_near(self):
        self.assertIn("a packing of 6 near arrays", self.costas("pack", 5, "--near", "--size", 6).stdout)

    def test_each_ground_is_given_once(self):
        self.costas("pack", 7, "--all")
        self.assertEqual(self.json("pack", 7, "--all", "--count-only")["upper_grounds"].count("extends"), 1)
