"""`enumerate` and the near searches, as a user runs them."""

import itertools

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


class NearSquaresTest(CostasTest):
    def assert_packing(self, arrays, order, empty_rows):
        self.assertEqual(sorted(array.count(0) for array in arrays), empty_rows)
        self.assertTrue(all(len(array) == order and has_distinct_vectors(array) for array in arrays))
        dots = [(row, column) for array in arrays for row, column in enumerate(array) if column]
        self.assertEqual(len(set(dots)), len(dots))

    def test_counting_agrees_with_listing(self):
        for order, squares in ((2, 4), (3, 72), (4, 5288), (5, 978972)):
            listed = self.json("squares", order, "--near")
            counted = self.json("squares", order, "--near", "--count-only", ranks=2 if order == 5 else None)
            self.assertEqual(listed["squares"], squares)
            self.assertEqual(sum(map(sum, listed["by_empty_cell"])), squares)
            for key in ("squares", "square_classes", "automorphisms", "by_empty_cell"):
                self.assertEqual(counted[key], listed[key])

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
