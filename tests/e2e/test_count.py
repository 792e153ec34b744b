"""`count` as a user meets it, and the table of counts in results/."""

import itertools
import json
import random
import shutil
import signal
import subprocess
import sys

from harness import COSTAS, SOURCE, CostasTest
from packings import RESULTS
from runs import segments_in

# From bench/plain_counter.cpp.
PLAIN_COUNTS = {
    8: [444, 37228, 684804, 2611610, 1748808, 167410, 4188, 312],
    9: [760, 103298, 2954768, 17074460, 17251932, 2376148, 29216, 8],
}


def totals(report):
    return {entry["size"]: (entry["packings"], entry["packing_classes"]) for entry in report["sizes"]}


def images(array):
    order = len(array)
    transpose = tuple(array.index(row + 1) + 1 for row in range(order))
    return [flipped for base in (array, transpose) for turned in (base, base[::-1])
            for flipped in (turned, tuple(order + 1 - column for column in turned))]


def count_by_definition(arrays):
    """The packings and classes of each size."""
    found = {}
    packings = [()]
    for size in itertools.count(1):
        packings = [(*packing, array) for packing in packings for array in arrays
                    if all(other < array and all(a != b for a, b in zip(other, array)) for other in packing)]
        if not packings:
            return found
        classes = {min(tuple(sorted(image)) for image in zip(*map(images, packing))) for packing in packings}
        found[size] = (len(packings), len(classes))


class CountTest(CostasTest):
    def arrays(self, order, *options):
        return [tuple(map(int, line.split())) for line in self.costas("arrays", order, *options).stdout.splitlines()]

    def test_small_orders_follow_from_the_definition(self):
        for order in range(1, 6):
            self.assertEqual(totals(self.json("count", order)), count_by_definition(self.arrays(order)))

    def test_orders_8_and_9_equal_the_plain_counter(self):
        for order, expected in PLAIN_COUNTS.items():
            self.assertEqual([entry["packings"] for entry in self.json("count", order)["sizes"]], expected)

    def test_a_partial_list_is_counted_and_is_not_called_complete(self):
        classes = random.Random(1).sample(self.arrays(10, "--classes"), 5)
        arrays = sorted({image for array in classes for image in images(array)})
        self.write("some.txt", "".join(" ".join(map(str, array)) + "\n" for array in arrays))
        report = self.json("count", 10, "--arrays", "some.txt", "--partial")
        self.assertFalse(report["complete"])
        found = {entry["size"]: (entry["packings_found"], entry["packing_classes_found"]) for entry in report["sizes"]}
        self.assertEqual(found, count_by_definition(arrays))

    def test_order_13_has_the_published_number_of_pairs(self):
        self.assertIn("29478750", self.costas("count", 13, "--sizes", 2).stdout.replace(",", ""))

    def test_it_equals_pack_at_the_greatest_size_and_below(self):
        for order, options in ((7, ()), (8, ()), (9, ()), (7, ("--size", 5)), (6, ("--size", 3))):
            with self.subTest(order=order, options=options):
                sizes = self.json("count", order)["sizes"]
                counted = sizes[options[1] - 1] if options else sizes[-1]
                for goal in ((), ("--count-only",)):
                    packed = self.json("pack", order, "--all", *options, *goal)
                    for key in ("packings", "packing_classes", "automorphisms"):
                        self.assertEqual(counted[key], packed[key])

    def test_a_range_is_a_part_of_the_whole(self):
        whole = totals(self.json("count", 9))
        self.assertEqual(totals(self.json("count", 9, "--sizes", "3-5")), {size: whole[size] for size in (3, 4, 5)})
        self.assertEqual(totals(self.json("count", 9, "--sizes", "8-9")), {8: whole[8], 9: (0, 0)})

    def test_a_bad_range_gets_one_line(self):
        for sizes in ("0-3", "4-3", "1-10", "10", "two", "1-", "1-2-3", "1.5", "99999999999999999999"):
            with self.subTest(sizes=sizes):
                self.refused("count", 9, "--sizes", sizes, saying="--sizes must be")
        self.assertFalse((self.folder / "costas-runs").exists())


class EngineTest(CostasTest):
    # The second is near D(n), and so is counted by the packing search.
    JOBS = (("count", 9), ("count", 10, "--sizes", "9-10"))

    def test_ranks_and_shards_give_the_same_totals_and_pass_the_audit(self):
        for number, job in enumerate(self.JOBS):
            with self.subTest(job=job):
                whole = self.json(*job, "--threads", 1, "--run", f"whole{number}")["sizes"]
                self.assertEqual(self.json(*job, "--run", f"ranks{number}", ranks=3)["sizes"], whole)
                for index, place in enumerate("aab"):
                    share = self.json(*job, "--shard", f"{index}/3", "--run", f"{place}{number}")
                    self.assertFalse(share["complete"])
                    self.assertFalse([entry for entry in share.get("sizes", []) if "packings" in entry])
                self.assertEqual(self.json("merge", f"a{number}", f"b{number}", "-o", f"{number}.h5")["sizes"], whole)
                self.assertEqual(self.json("status", f"{number}.h5")["sizes"], whole)

                self.costas("audit", f"ranks{number}", "--samples", 3, "--target", "plain")
                audit = self.json("status", f"ranks{number}")["audit"]
                self.assertTrue(audit["passed"])
                self.assertGreater(audit["solutions_compared"], 0)

    def test_a_stopped_count_resumes(self):
        job = ("count", 12, "--sizes", 4)
        process = self.start(*job, "--threads", 1, "--checkpoint", "0.05", "--run", "run", "--json")
        self.wait_until(lambda: segments_in(self.folder / "run"))
        process.send_signal(signal.SIGTERM)
        output, errors = process.communicate(timeout=60)
        self.assertEqual(process.returncode, 75, errors)
        self.assertFalse(json.loads(output)["complete"])
        self.assertEqual(self.json("resume", "run")["sizes"], self.json(*job)["sizes"])

    def test_a_hard_count_warns_at_the_start_and_stops_when_told(self):
        done = self.costas("count", 16, "--no-symmetry", "--time-limit", 2, "--threads", 1, code=75)
        self.assertRegex(done.stderr, r"this count .* core-(hours|years), by a rough estimate")

    def test_a_welch_square_among_sparse_candidates_is_not_walked_part_by_part(self):
        self.costas("count", 28, "--shard", "4/5000", "--run", "run", "--threads", 1)
        search = self.json("status", "run")["searches"][0]
        self.assertEqual(search["blocks_done"], 1)
        self.assertLess(search["steps"], 10**9)

    def test_an_estimate_holds_the_exact_counts_or_gives_no_upper_end(self):
        sizes = self.json("count", 9, "--estimate")["sizes"]
        for entry, exact in zip(sizes, PLAIN_COUNTS[9]):
            low, high = entry["solutions_interval"]
            if entry["size"] <= 6:
                self.assertTrue(low <= exact <= high < 1.2 * low, entry)
                self.assertNotIn("packings", entry)
        self.assertEqual((sizes[7]["estimated_solutions"], sizes[7]["solutions_interval"]), (None, [0, None]))


class TableTest(CostasTest):
    def setUp(self):
        super().setUp()
        self.results = self.folder / "results"
        self.results.mkdir()
        shutil.copy(RESULTS / "table.json", self.results)

    def script(self, *arguments, code=0):
        done = subprocess.run([sys.executable, "-B", SOURCE / "scripts" / "results.d" / "counts.py",
                               "--program", COSTAS, "--results", self.results, "--runs", self.folder / "runs",
                               "--audit", "--samples 1", *arguments],
                              capture_output=True, text=True, env=self.environment, timeout=300)
        self.assertEqual(done.returncode, code, done.stderr)
        return done

    def entry(self, order, size):
        entries = json.loads((self.results / "counts.json").read_text())
        return next(entry for entry in entries if (entry["order"], entry["size"]) == (order, size))

    def test_the_published_table_is_what_its_audited_records_say(self):
        shutil.copytree(RESULTS / "counts", self.results / "counts")
        self.script("1")
        for name in ("counts.json", "counts.md", "counts.svg"):
            self.assertEqual((self.results / name).read_text(), (RESULTS / name).read_text(), name)
        for path in (RESULTS / "counts").glob("count-*.json"):
            record = json.loads(path.read_text())
            self.assertTrue(record["complete"] and record["audit"]["passed"] and record["audit"]["up_to_date"], path)

    def test_an_estimate_becomes_exact_only_when_a_count_finishes(self):
        self.script("6:estimate")
        self.script("6:3", "--time-limit", "0.000001", code=75)
        self.assertFalse(self.entry(6, 3)["exact"])
        self.assertIn("| 6 | 3 | ~1.10e4 | ~1.40e3 | 1.10e4 to 1.11e4 |", (self.results / "counts.md").read_text())
        self.script("6:3")
        self.assertEqual((self.entry(6, 3)["exact"], self.entry(6, 3)["packings"]), (True, 11048))

    def test_a_count_that_contradicts_the_table_is_not_published(self):
        table = self.results / "table.json"
        table.write_text(table.read_text().replace('"packings": 124,', '"packings": 125,'))
        self.assertIn("disagree at size 6", self.script("6", code=1).stderr)
        self.assertFalse((self.results / "counts").exists())
