"""scripts/results must publish only audited work, and lose none."""

import json
import shutil
import subprocess
import sys

from harness import BUILD, COSTAS, SOURCE, CostasTest
from packings import RESULTS

AT_ONCE = ("--time-limit", "0.000001")


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def table_line(results, order):
    return next(line for line in (results / "table.md").read_text().splitlines() if line.startswith(f"| {order} |"))


class RebuildTest(CostasTest):
    def setUp(self):
        super().setUp()
        self.results = self.folder / "results"
        self.runs = self.folder / "costas-runs"

    def rebuild(self, *arguments, code=0):
        done = subprocess.run([sys.executable, "-B", SOURCE / "scripts" / "results.d" / "rebuild.py",
                               "--program", COSTAS, "--results", self.results, "--runs", self.runs,
                               "--lists", self.folder, *arguments],
                              capture_output=True, text=True, env=self.environment, timeout=300)
        self.assertEqual(done.returncode, code, done.stderr)
        return done

    def record(self, name):
        return json.loads((self.results / "records" / f"{name}.json").read_text())

    def test_it_gives_the_same_table_and_keeps_what_it_has_no_list_for(self):
        shutil.copytree(RESULTS, self.results)
        for name in ("table.md", "records/pack-9.json", "witnesses/09.txt", "classes/pack-9.h5"):
            (self.results / name).unlink()
        self.rebuild("9", "23")
        for name in ("table.md", "records/pack-23.json", "witnesses/09.txt"):
            self.assertEqual((self.results / name).read_text(), (RESULTS / name).read_text())
        self.assertEqual(self.record("pack-9")["packings"], 8)
        self.assertEqual(self.json("status", self.results / "classes" / "pack-9.h5")["packings"], 8)

    def test_a_stopped_search_is_a_bound_until_it_is_resumed_elsewhere_and_audited_again(self):
        self.rebuild("9", *AT_ONCE, code=75)
        self.assertEqual(table_line(self.results, 9), "| 9 | 760 | 100 | 0 to 9 | ? | ? | ? | ? | ? |")
        self.assertTrue((self.results / "unfinished" / "pack-9" / "audit.h5").exists())
        shutil.rmtree(self.runs)

        self.rebuild("9")
        self.assertEqual(table_line(self.results, 9), table_line(RESULTS, 9))
        self.assertFalse((self.results / "unfinished").exists())
        audit = self.record("pack-9")["audit"]
        self.assertTrue(audit["up_to_date"])
        self.assertGreater(audit["blocks_redone"], 0)

    def test_a_catalogue_is_written_only_when_its_enumeration_is_finished(self):
        arguments = ("arrays-12", "--catalogues", self.folder)
        self.rebuild(*arguments, *AT_ONCE, code=75)
        self.assertFalse((self.folder / "12.txt").exists())
        self.assertTrue((self.results / "unfinished" / "enumerate-12").exists())
        shutil.rmtree(self.runs)

        self.rebuild(*arguments)
        self.assertEqual((self.folder / "12.txt").read_text(), (SOURCE / "catalogues" / "12.txt").read_text())
        self.assertTrue(self.record("enumerate-12")["audit"]["passed"])
        self.assertFalse((self.results / "unfinished").exists())

    def test_the_work_of_the_published_folder_joins_that_of_an_older_run(self):
        self.rebuild("10", *AT_ONCE, code=75)
        self.costas("squares", 10, "--shard", "0/2", "--run", self.results / "unfinished" / "squares-10")
        done = self.json("status", self.results / "unfinished" / "squares-10")["total_blocks_done"]
        self.assertGreater(done, 0)
        self.rebuild("10", "--collect", code=75)
        self.assertEqual(self.record("squares-10")["total_blocks_done"], done)

    def test_a_stopped_search_never_replaces_a_result(self):
        shutil.copytree(RESULTS, self.results)
        self.assertIn("the earlier results stay", self.rebuild("9", *AT_ONCE, code=75).stderr)
        self.assertEqual(contents(self.results), contents(RESULTS))

    def test_a_run_that_failed_its_audit_is_not_published(self):
        subprocess.run([BUILD / "tests" / "blind_pack", self.runs / "pack-9"], env=self.environment, check=True)
        self.costas("audit", self.runs / "pack-9", "--samples", 1000, code=1)
        self.assertIn("--mend", self.rebuild("9", code=1).stderr)
        self.assertFalse(self.results.exists())

    def test_an_audit_can_be_asked_for_again(self):
        self.rebuild("6")
        self.rebuild("6", "--audit", "--seed 7 --target plain")
        audit = self.record("pack-6")["audit"]
        self.assertEqual((audit["seed"], audit["target"]), (7, "plain"))
