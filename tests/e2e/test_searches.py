"""The answers of enumerate, squares, pack and table. The expected counts are the paper's."""

import csv
import itertools
import json
import re

from harness import CostasTest
from runs import classes_in, without_time

# Arrays, their classes, D(n), squares, their classes and Vatican classes.
PAPER = {
    2: (2, 1, 2, 1, 1, 1), 3: (4, 1, 2, 0, 0, 0), 4: (12, 2, 4, 7, 3, 1), 5: (40, 6, 4, 0, 0, 0),
    6: (116, 17, 6, 124, 26, 3), 7: (200, 30, 6, 0, 0, 0), 8: (444, 60, 8, 312, 85, 0),
    9: (760, 100, 8, 0, 0, 0), 10: (2160, 277, 10, 128, 30, 2), 11: (4368, 555, 10, 0, 0, 0),
}


class SearchTest(CostasTest):
    def assert_packing(self, arrays, size, verdict="packing"):
        self.assertEqual(len(arrays), size)
        for first, second in itertools.combinations(arrays, 2):
            self.assertFalse(any(a == b != 0 for a, b in zip(first, second)))
        order = range(1, len(arrays[0]) + 1)
        for array in arrays:
            dots = [(row, column) for row, column in zip(order, array) if column]
            vectors = [(c - a, d - b) for (a, b), (c, d) in itertools.combinations(dots, 2)]
            self.assertEqual(len(set(vectors)), len(vectors))
            self.assertEqual(len({column for _, column in dots}), len(order) - (verdict == "near"))

    def test_the_table_is_the_papers(self):
        keys = ("arrays", "array_classes", "lower", "squares", "square_classes", "vatican_classes")
        rows = self.json("table", "2-11")
        self.assertEqual({row["order"]: tuple(row[key] for key in keys) for row in rows}, PAPER)
        for row in rows:
            self.assertTrue(row["complete"])
            self.assertEqual(row["upper"], row["lower"])
            self.assert_packing(row["witness"], row["lower"])
        self.assertEqual(self.json("table", "--from", "costas-runs"), rows)

    def test_enumerate(self):
        for order in (2, 5, 11):
            report = self.json("enumerate", order)
            self.assertEqual((report["arrays"], report["array_classes"]), PAPER[order][:2])
        self.assertEqual(self.json("enumerate", 7, "--near")["arrays"], 9844)
        self.assert_packing(self.json("enumerate", 14, "--first")["witness"], 1)

    def test_the_classes_do_not_depend_on_who_searches(self):
        targets = re.search(r"one of (.*) \(", self.costas("--help").stdout).group(1).split(", ")
        ways = [((), ranks) for ranks in (1, 2, 3, 8)] + [(("--threads", 3), None), (("--threads", 2), 2)]
        ways += [(("--no-symmetry",), None)] + [(("--target", target), None) for target in targets]
        expected = without_time(self.json("squares", 10, "--threads", 1, "--run", "plain"))
        for number, (options, ranks) in enumerate(ways):
            with self.subTest(options=options, ranks=ranks):
                report = self.json("squares", 10, "--run", number, *options, ranks=ranks)
                self.assertEqual(without_time(report), expected)
                self.assertEqual(classes_in(self.folder / str(number)), classes_in(self.folder / "plain"))

    def test_counting_gives_what_listing_gives(self):
        for job in (("squares", 6), ("enumerate", 8), ("enumerate", 5, "--near"), ("squares", 4, "--near"),
                    ("squares", 3, "--near"), ("squares", 4, "--near", "--strong"), ("pack", 7, "--all")):
            with self.subTest(job=job):
                listed = without_time(self.json(*job))
                for option in ("--count-only", "--no-symmetry"):
                    other = without_time(self.json(*job, option, "--run", "other"))
                    self.assertEqual({**other, "witness": None}, {**listed, "witness": None})
                    (self.folder / "other").rename(self.folder / f"{job} {option}")

    def test_near_squares(self):
        for order, squares in ((2, 4), (3, 72), (4, 5288)):
            report = self.json("squares", order, "--near")
            self.assertEqual(report["squares"], squares)
            self.assertEqual(sum(map(sum, report["by_empty_cell"])), squares)
        self.assertEqual(self.json("squares", 5, "--near", "--count-only", ranks=2)["squares"], 978972)
        self.assert_packing(self.json("squares", 6, "--near", "--first")["witness"], 7, "near")
        report = self.json("pack", 4, "--near")
        self.assertEqual((report["lower"], report["upper"], report["complete"]), (5, 5, True))
        self.assert_packing(report["witness"], 5, "near")

    def test_a_listing_too_large_for_any_disk_is_refused(self):
        self.refused("pack", 12, "--size", 6, "--all", "--time-limit", 20, saying="--count-only")
        self.assertFalse((self.folder / "costas-runs").exists())

    def test_first(self):
        self.assert_packing(self.json("squares", 10, "--first", ranks=2)["witness"], 10)
        none = self.json("squares", 7, "--first")
        self.assertEqual((none["found"], none["squares"], none["complete"]), (False, 0, True))

    def test_pack_with_a_size(self):
        self.assert_packing(self.json("pack", 9, "--size", 3)["witness"], 3)
        self.assertIn("There is no packing of 9 arrays", self.costas("pack", 9, "--size", 9).stdout)
        self.assertEqual(self.json("pack", 9, "--size", 9, "--all")["packings"], 0)
        self.assertEqual(self.json("pack", 6, "--size", 1, "--all")["packings"], PAPER[6][0])
        self.assertFalse(self.json("pack", 9, "--size", 10)["found"])
        self.assertEqual(self.json("status", "costas-runs/pack-9-size-10")["searches"], [])

    def test_pack_all_reuses_the_refutation_and_proves_it_again(self):
        self.costas("pack", 9)
        refutation = self.json("status", "costas-runs/pack-9")["searches"][-1]
        report = self.json("pack", 9, "--all")
        self.assertIn("no packing of 8 extends", report["upper_grounds"])
        self.assertIn("found no packing of 9", report["upper_grounds"])
        self.assertIn(refutation, self.json("status", "costas-runs/pack-9")["searches"])
        self.assertIn("already finished", self.costas("pack", 9).stderr)
        self.assertEqual(self.json("status", "costas-runs/pack-9/result.h5")["packings"], report["packings"])

    def test_a_partial_list_gives_no_total_and_no_upper_bound(self):
        self.write("some.txt", "\n".join(self.costas("arrays", 7, "--classes").stdout.splitlines()[:25]))
        self.costas("pack", 7, "--arrays", "some.txt", code=2)
        for job in (("pack", 7, "--all"), ("squares", 7)):
            report = self.json(*job, "--arrays", "some.txt", "--partial")
            self.assertFalse(report["complete"])
            self.assertIsNone(report.get("upper"))
            self.assertFalse({"arrays", "packings", "squares"} & set(report))
        (row,) = self.json("table", "--from", "costas-runs")
        self.assertGreater(row["lower"], 1)
        self.assertEqual((row["upper"], row.get("squares"), row["complete"]), (None, None, False))

    def test_the_table_tells_exact_from_bounded_from_unknown(self):
        self.costas("pack", 7, "--all")
        self.costas("pack", 9, "--shard", "0/2")
        rows = list(csv.DictReader(self.costas("table", "7-9", "--from", "costas-runs", "--all", "--format",
                                               "csv").stdout.splitlines()))
        self.assertEqual((rows[0]["disjoint"], rows[0]["packings"]), ("6", "212"))
        self.assertEqual(len({row["disjoint"] for row in rows}), 3)
        self.assertFalse(rows[1]["disjoint"].isdigit() or rows[2]["disjoint"].isdigit())
        for form, mark in (("text", "D(n)"), ("markdown", "|"), ("latex", "\\begin{tabular}")):
            self.assertIn(mark, self.costas("table", "--from", "costas-runs", "--format", form).stdout)
        listed = json.loads(self.costas("table", "--from", "costas-runs", "--format", "json").stdout)
        self.assertEqual([row["complete"] for row in listed], [True, False])

    def test_the_table_marks_only_exact_entries_that_the_paper_lacks(self):
        self.assertEqual([row["new"] for row in self.json("table", "5-6", "29", "--all")],
                         [["packings", "packing_classes"], [],
                          ["disjoint", "packings", "packing_classes", "squares", "square_classes", "vatican_classes"]])
        self.assertEqual(self.json("table", 4, "--near")[0]["new"], ["array_classes", "square_classes"])
        self.costas("pack", 13, "--time-limit", "0.000001", code=75)
        self.assertEqual(self.json("table", 13, "--from", "costas-runs")[0]["new"], [])
        markdown = ("table", 5, "--all", "--format", "markdown")
        self.assertIn("| 5 | 40 | 6 | 4 | **54** | **8** | 0 | 0 | 0 |", self.costas(*markdown, "--mark-new").stdout)
        self.assertNotIn("*", self.costas(*markdown).stdout)

    def test_an_estimate_starts_no_run(self):
        report = self.json("pack", 9, "--all", "--estimate")
        self.assertLess(report["interval"][0], report["estimated_cpu_seconds"])
        self.assertLess(report["estimated_cpu_seconds"], report["interval"][1])
        self.assertEqual([(search["size"], search["goal"]) for search in report["searches"]][-2:],
                         [(9, "first"), (8, "list")])
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_bad_usage_gets_one_line_on_any_number_of_ranks(self):
        self.costas("squares", 4, "--run", "taken")
        self.write("file", "")
        for ranks in (None, 3):
            for order in (0, 99, "twelve"):
                self.refused("squares", order, saying="the order", ranks=ranks)
            self.refused("squares", 6, "--run", "taken", saying="another job", ranks=ranks)
            self.refused("squares", 6, "--run", "file/run", saying="file/run", code=74, ranks=ranks)
            self.refused("squares", 6, "--bogus", saying="--bogus", ranks=ranks)
            self.refused("squares", 6, "--target", "abacus", saying="abacus", ranks=ranks)
        bad = {"--time-limit": ("0", "soon", "1e9", "1:2:3:4", "5-", ""), "--checkpoint": ("nan",),
               "--shard": ("2/2", "1", "0/0"), "--threads": ("0",), "--run": ("",)}
        for option, values in bad.items():
            for value in values:
                self.refused("squares", 6, option, value, saying=option)
        self.refused("squares", 1, "--near", saying="order 2")
        self.refused("squares", 6, "--first", "--count-only", saying="--first")
        self.refused("squares", 6, "--fresh", "--shard", "0/2", saying="--fresh")
        self.refused("table", "9-3", saying="order")
        self.refused("table", "1-30", saying="no complete catalogue")
        for command in ("resume", "status", "merge", "audit"):
            self.refused(command, "nowhere", saying="nowhere")
        for limit in ("90", "1.5m", "2h", "10:00", "1-12", "1-12:00:00"):
            self.costas("squares", 4, "--time-limit", limit)
