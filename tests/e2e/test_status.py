"""Looking at runs and at the published table, and forecasts."""

import json
import signal

from harness import SOURCE, CostasTest
from runs import segments_in


class StatusTest(CostasTest):
    def test_each_run_has_a_line_that_tells_live_from_dead(self):
        self.assertEqual(self.json("status"), [])
        self.costas("pack", 10)
        self.costas("pack", 9, "--shard", "0/2")
        process = self.start("enumerate", 22, "--threads", 1, "--checkpoint", "0.1")
        self.wait_until(lambda: segments_in(self.folder / "costas-runs" / "enumerate-22"))
        names = ["costas-runs/enumerate-22", "costas-runs/pack-9", "costas-runs/pack-10"]
        for arguments in ((), ("costas-runs",), names):
            self.assertEqual([(run["run"], run["state"]) for run in self.json("status", *arguments)],
                             list(zip(names, ("live", "stopped", "done"))))
        self.assertEqual(self.json("status", names[0])["state"], "live")

        process.send_signal(signal.SIGKILL)
        process.wait()
        heading, *lines = self.costas("status").stdout.splitlines()
        self.assertEqual([line.split()[:2] for line in lines],
                         [list(pair) for pair in zip(names, ("stopped", "stopped", "done"))])
        self.assertIn("D = 10", lines[2])
        self.assertGreaterEqual(self.json("status")[0]["checkpoint_age_seconds"], 0)

    def test_a_run_that_cannot_be_read_does_not_hide_the_others(self):
        for order in (4, 5):
            self.costas("pack", order)
        self.write("costas-runs/pack-4/job.h5", "spoilt")
        done = self.costas("status", code=74)
        self.assertIn("pack-5", done.stdout)
        self.assertIn("pack-4/job.h5", done.stderr)


class PublishedTableTest(CostasTest):
    def test_it_is_the_published_record_and_says_so(self):
        for name, options in (("table", ()), ("near", ("--near",))):
            rows = json.loads((SOURCE / "results" / f"{name}.json").read_text())
            self.assertEqual(self.json("table", "--published", *options), [{**row, "published": True} for row in rows])
        self.assertIn("published", self.costas("table", "--published").stderr)
        self.assertEqual(list(self.folder.iterdir()), [])
        self.refused("table", "28-30", "--published", saying="1 to 29")

    def test_every_format_gives_what_a_search_gives(self):
        for form in ("text", "markdown", "csv", "latex", "gap", "sage"):
            command = ("table", "1-7", "--all", "--mark-new", "--format", form)
            self.assertEqual(self.costas(*command, "--published").stdout, self.costas(*command).stdout)
        self.assertIn("eight symmetries", self.costas("table", 5, "--published").stdout)


class ForecastTest(CostasTest):
    def test_no_time_left_is_given_from_the_first_moments_of_a_search(self):
        self.assertIn("No time left is given", self.costas("enumerate", 25, "--time-limit", "0.5", code=75).stdout)
        self.assertIsNone(self.json("status", "costas-runs/enumerate-25")["remaining_cpu_seconds"])

    def test_an_estimate_that_is_cut_short_prices_no_search(self):
        done = self.costas("pack", 17, "--all", "--estimate", "--time-limit", "0.001", "--json", code=None)
        if done.returncode == 75:  # on a machine too slow even to read the arrays in time
            return self.assertEqual(done.stdout, "")
        report = json.loads(done.stdout)
        self.assertEqual((report["estimated_cpu_seconds"], report["searches"]), (None, []))
        self.assertIn("time limit", report["withheld"])
        self.assertEqual((report["estimated_solutions"], report["solutions_interval"]), (None, [0, None]))

    def test_an_estimate_that_covers_the_search_gives_its_total(self):
        for job, total in ((("squares", 8), 312), (("enumerate", 9), 760), (("pack", 7, "--all"), 212)):
            report = self.json(*job, "--estimate", "--seed", 3)
            self.assertEqual((report["estimated_solutions"], report["solutions_interval"]), (total, [total, total]))
        self.assertNotIn("estimated_solutions", self.json("pack", 7, "--estimate"))

    def test_a_stop_is_obeyed_before_the_arrays_are_listed(self):
        report = self.json("squares", 12, "--near", "--count-only", "--time-limit", "0.01", code=75)
        self.assertFalse(report["complete"])
        self.assertEqual(list(self.folder.glob("costas-runs/*/search-*")), [])
