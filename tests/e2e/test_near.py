"""`enumerate` and the near searches, as a user runs them."""

import itertools
import json
import os
import shutil
import subprocess
from pathlib import Path

from harness import SOURCE, CostasTest


def has_distinct_vectors(array):
    dots = [(row, column) for row, column in enumerate(array) if column]
    vectors = [(b[0] - a[0], b[1] - a[1]) for a, b in itertools.combinations(dots, 2)]
    return len(set(vectors)) == len(vectors) and len({column for _, column in dots}) == len(dots)


def lines_of(text):
    return [line.split() for line in text.splitlines() if line.strip() and not line.startswith("#")]


class EnumerateTest(CostasTest):
    def test_it_rebuilds_the_shipped_catalogues(self):
        for order in (1, 2, 7, 12, 15):
            self.costas("enumerate", order, "--run", order)
            shipped = (SOURCE / "catalogues" / f"{order:02}.txt").read_text()
            self.assertEqual(lines_of(self.costas("export", order).stdout), lines_of(shipped))

    def test_near_arrays_do_not_depend_on_how_they_are_found(self):
        ways = [([], None), (["--no-symmetry"], None), (["--target", "plain"], None), (["--count-only"], 3)]
        for number, (options, ranks) in enumerate(ways):
            result = self.json("enumerate", 8, "--near", "--run", number, *options, ranks=ranks)
            self.assertEqual((result["arrays"], result["array_classes"]), (43920, 5553))

    def test_a_huge_order_stops_in_time_and_claims_no_total(self):
        result = self.json("enumerate", 32, "--time-limit", 1, "--threads", 1, code=75)
        self.assertFalse(result["complete"])
        self.assertIsNone(result.get("arrays"))
        self.assertIsNone(self.json("status", "costas-runs/enumerate-32")["remaining_cpu_seconds"])


class NearTest(CostasTest):
    def assert_packing(self, arrays, order, empty_rows):
        self.assertEqual(sorted(array.count(0) for array in arrays), empty_rows)
        self.assertTrue(all(len(array) == order and has_distinct_vectors(array) for array in arrays))
        dots = [(row, column) for array in arrays for row, column in enumerate(array) if column]
        self.assertEqual(len(set(dots)), len(dots))


class NearSquaresTest(NearTest):
    def test_counting_agrees_with_listing(self):
        for order, squares in ((2, 4), (3, 72), (4, 5288), (5, 978972)):
            listed = self.json("squares", order, "--near")
            counted = self.json("squares", order, "--near", "--count-only", ranks=2 if order == 5 else None)
            self.assertEqual(listed["squares"], squares)
            self.assertEqual(sum(map(sum, listed["by_empty_cell"])), squares)
            for key in ("squares", "square_classes", "automorphisms", "by_empty_cell"):
                self.assertEqual(counted[key], listed[key])

    def test_a_second_method_gives_the_same_counts(self):
        program = Path(os.environ["COSTAS_BUILD"], "bench", "near_squares_by_halves")
        if not program.exists():
            self.skipTest("the benchmarks are not built")
        for order in range(2, 6):
            second = json.loads(subprocess.run([program, str(order)], capture_output=True, check=True).stdout)
            for prefix, variant, keys in (("", [], ("arrays", "squares", "square_classes", "by_empty_cell")),
                                          ("strong_", ["--strong"], ("squares", "square_classes"))):
                first = self.json("squares", order, "--near", *variant, "--count-only")
                self.assertEqual([second[prefix + key] for key in keys], [first[key] for key in keys])

    def test_symmetry_changes_no_count(self):
        for variant in (["--near"], ["--near", "--strong"]):
            with_it = self.json("squares", 4, *variant)
            without = self.json("squares", 4, *variant, "--no-symmetry")
            self.assertGreater(with_it["squares"], 0)
            for key in ("squares", "square_classes", "automorphisms", "by_empty_cell"):
                self.assertEqual(without.get(key), with_it.get(key))

    def test_first_finds_a_square(self):
        for order in (2, 5, 8, 9):
            near = self.json("squares", order, "--near", "--first")
            self.assert_packing(near["witness"], order, [1] * (order + 1))
            strong = self.json("squares", order, "--near", "--strong", "--first")
            self.assert_packing(strong["witness"], order, [0] + [1] * order)

    def test_runs_pass_their_audit(self):
        searches = (["enumerate", 9], ["enumerate", 7, "--near"], ["squares", 4, "--near"],
                    ["squares", 5, "--near", "--strong", "--count-only"])
        for number, search in enumerate(searches):
            self.costas(*search, "--run", number)
            self.costas("audit", number, "--seed", 1, "--samples", 4)

    def test_pack_settles_what_it_can_and_bounds_the_rest(self):
        for order, lower, upper in ((2, 4, 4), (3, 4, 4), (10, 11, 11), (13, 14, 14), (16, 16, 17)):
            result = self.json("pack", order, "--near", code=None)
            self.assertEqual((result["lower"], result["upper"]), (lower, upper))
            self.assertEqual(result["complete"], lower == upper)
            self.assert_packing(result["witness"], order, [1] * lower)

    def test_order_one_is_refused(self):
        for command in ("enumerate", "squares", "pack"):
            self.refused(command, 1, "--near", saying="order 2")


class RoundsTest(NearTest):
    def assert_square(self, result):
        self.assertTrue(result["found"] and result["complete"])
        self.assert_packing(result["witness"], result["order"], [1] * (result["order"] + 1))

    def test_first_reaches_orders_whose_arrays_cannot_be_listed(self):
        for order in (13, 14, 16, 29):
            self.assert_square(self.json("squares", order, "--near", "--first", "--threads", 1))
        strong = self.json("squares", 16, "--near", "--strong", "--first")
        self.assert_packing(strong["witness"], 16, [0] + [1] * 16)
        self.refused("squares", 13, "--near", "--strong", "--first", saying="--arrays")

    def test_a_seed_has_a_square_and_a_folder_of_its_own(self):
        results = [self.json("squares", 12, "--near", "--first", "--threads", 1, "--seed", *more)
                   for more in ([5], [6], [5, "--run", "again"])]
        self.assertEqual(results[0]["command"], "costas squares 12 --near --first --seed 5")
        self.assertEqual(results[0]["witness"], results[2]["witness"])
        self.assertNotEqual(results[0]["witness"], results[1]["witness"])
        self.refused("squares", 12, "--near", "--first", "--seed", 6, "--run", "again", saying="--seed 5")

    def test_ranks_and_shards_find_one(self):
        self.assert_square(self.json("squares", 13, "--near", "--first", "--run", "ranks", ranks=2))
        self.costas("squares", 13, "--near", "--first", "--run", "shards", "--shard", "2/3")
        self.assert_square(self.json("merge", "shards"))
        self.costas("audit", "shards", "--samples", 2)

    def test_running_out_of_rounds_proves_nothing(self):
        job = ("squares", 20, "--near", "--first", "--rounds", 1)
        result = self.json(*job)
        self.assertEqual((result["found"], result["complete"], result["witness"]), (False, False, []))
        self.assertFalse({"squares", "squares_found"} & set(result))
        self.assertIn("does not show that there is none", self.costas(*job).stdout)
        (row,) = self.json("table", "--near", "--from", "costas-runs")
        self.assertEqual((row["upper"], row["complete"], row.get("squares")), (21, False, None))

    def test_a_hopeless_order_stops_and_resumes_and_foretells_nothing(self):
        for order in (19, 32):
            result = self.json("squares", order, "--near", "--first", "--time-limit", 0.5, "--run", order, code=75)
            self.assertFalse(result["found"] or result["complete"])
        self.costas("resume", 32, "--time-limit", 0.5, code=75)
        self.assertIsNone(self.json("status", 32)["remaining_cpu_seconds"])
        estimate = self.json("squares", 32, "--near", "--first", "--estimate", "--time-limit", 0.5)
        self.assertIsNone(estimate["estimated_cpu_seconds"])

    def test_a_run_of_release_1_0_0_goes_on_with_its_list(self):
        for lost in ("result.h5", "segment-*", "job.h5"):
            run = self.folder / "costas-runs" / "squares-5-near-first"
            shutil.rmtree(run, ignore_errors=True)
            shutil.copytree(SOURCE / "tests" / "data" / "runs" / run.name, run)
            for file in {run / "result.h5", *run.glob(lost)}:
                file.unlink()
            self.assert_square(self.json("squares", 5, "--near", "--first"))
            self.assertEqual(self.json("status", run)["searches"][0]["kernels"], ["near cover 1"])

    def test_the_report_keeps_the_keys_of_release_1_0_0(self):
        result = self.json("squares", 8, "--near", "--first")
        self.assertEqual((result["arrays"], result["array_classes"]), (43920, 5553))

    def test_given_arrays_are_searched_exhaustively(self):
        self.costas("enumerate", 5, "--near", "--run", "arrays")
        self.write("all.txt", self.costas("export", "arrays", "--all").stdout)
        self.assert_square(self.json("squares", 5, "--near", "--first", "--arrays", "all.txt", "--run", "run"))
        self.assertEqual(self.json("status", "run")["searches"][0]["kernels"], ["near cover 1"])

    def test_rounds_let_pack_settle_more(self):
        for order, most in ((2, 4), (7, 8), (16, 17), (17, 18)):
            result = self.json("pack", order, "--near", "--rounds", 3, "--seed", 1)
            self.assertEqual((result["lower"], result["upper"], result["complete"]), (most, most, True))
            self.assert_packing(result["witness"], order, [1] * most)
        self.assertTrue(self.json("pack", 17, "--near", "--rounds", 1, "--size", 17)["found"])
        self.assertFalse(self.json("pack", 17, "--near", "--rounds", 1, "--size", 19)["found"])

    def test_pack_keeps_the_best_of_rounds_that_fall_short(self):
        result = self.json("pack", 14, "--near", "--no-symmetry", "--rounds", 2, "--run", "run")
        self.assertEqual((result["upper"], result["complete"]), (15, False))
        self.assertGreaterEqual(result["lower"], 12)
        self.assert_packing(result["witness"], 14, [1] * result["lower"])
        (search,) = self.json("status", "run")["searches"]
        self.assertEqual((search["blocks_done"], search["found"]), (2, False))
        self.costas("audit", "run", "--samples", 1)

    def test_rounds_are_refused_where_there_are_none(self):
        self.refused("pack", 9, "--rounds", 3, saying="--near")
        self.refused("pack", 9, "--near", "--seed", 3, saying="--rounds")
        self.refused("pack", 9, "--near", "--rounds", 0, saying="--rounds")
        self.refused("squares", 5, "--near", "--rounds", 3, saying="--first")
        self.refused("squares", 7, "--near", "--strong", "--first", "--rounds", 3, saying="prime")
