"""--containing and --fixed-by, against a filter over the whole listing that owes nothing to the program."""

import collections
import random

import grids
import h5py
from harness import CostasTest
from runs import classes_in, without_time

MAPS = {
    "half-turn": lambda r, c, last: (last - r, last - c),
    "quarter-turn": lambda r, c, last: (c, last - r),
    "transpose": lambda r, c, last: (c, r),
    "antitranspose": lambda r, c, last: (last - c, last - r),
    "left-right": lambda r, c, last: (r, last - c),
    "top-bottom": lambda r, c, last: (last - r, c),
}


def image(solution, name, order):
    return frozenset(frozenset(MAPS[name](r, c, order - 1) for r, c in array) for array in solution)


def class_of(solution, order, names=("quarter-turn", "transpose")):
    members = {solution}
    for _ in range(4):
        members |= {image(member, name, order) for member in members for name in names}
    return frozenset(members)


def contains(solution, given):
    holders = [[array for array in solution if cells <= array] for cells in grids.arrays_of(given)]
    return all(holders) and len({found[0] for found in holders}) == len(holders)


def meets(solution, order, names, given):
    return contains(solution, given) and all(image(solution, name, order) == solution for name in names)


def dots_of(permutations):
    return frozenset(frozenset((r, c - 1) for r, c in enumerate(array) if c) for array in permutations)


def ordered(solutions):
    return sorted(sorted(map(sorted, solution)) for solution in solutions)


def is_vatican(solution, order):
    symbol = {cell: array for array in solution for cell in array}
    pairs = [(gap, symbol[r, c], symbol[r, c + gap])
             for gap in range(1, order) for r in range(order) for c in range(order - gap)]
    return len(set(pairs)) == len(pairs)


class ConditionsTest(CostasTest):
    def exported(self, run, *options):
        document = self.json("export", run, *options)
        if "permutations" in document:
            return [dots_of([array]) for array in document["permutations"]]
        return [dots_of(solution["permutations"]) for solution in document["solutions"]]

    def whole_listing(self, *command):
        run = "whole " + " ".join(map(str, command))
        self.costas(*command, "--run", run)
        return self.exported(run, "--all")

    def options_for(self, names, given):
        self.write("given.txt", grids.as_text(given) if given else "")
        return (["--fixed-by", ",".join(names)] if names else []) + (["--containing", "given.txt"] if given else [])


class FilterTest(ConditionsTest):
    def random_condition(self, chance, solutions, order, with_cells):
        """Symmetries that some solution has, if any has one, and some of that solution's cells."""
        names = [chance.choice(sorted(MAPS))] if chance.random() < 0.7 or not with_cells else []
        fixed = [solution for solution in solutions if meets(solution, order, names, [])] or solutions
        solution = chance.choice(ordered(fixed))
        given = [[0] * order for _ in range(order)]
        cells = [(symbol, cell) for symbol, array in enumerate(solution, 1) for cell in array]
        for symbol, (r, c) in chance.sample(cells, chance.randint(1, min(4, len(cells)))):
            given[r][c] = symbol
        return names, given if with_cells and (not names or chance.random() < 0.6) else []

    def assert_equals_a_filter(self, command, noun, trials):
        order = command[1]
        chance = random.Random(str(command))
        solutions = self.whole_listing(*command)
        met = 0
        for trial in range(trials):
            names, given = self.random_condition(chance, solutions, order, command[0] != "enumerate")
            expected = [solution for solution in solutions if meets(solution, order, names, given)]
            classes = {class_of(solution, order) for solution in expected}
            met += len(expected)
            with self.subTest(command=command, names=names, given=given):
                options = self.options_for(names, given)
                run = f"{command} {trial}"
                listed = self.json(*command, *options, "--run", run)
                self.assertTrue(listed["complete"])
                self.assertEqual((listed[noun + "s"], listed[noun + "_classes"]), (len(expected), len(classes)))
                self.assertEqual(listed["automorphisms"], collections.Counter(str(8 // len(c)) for c in classes))
                self.assert_extra_counts(listed, expected, order)
                self.assertEqual(ordered(self.exported(run, "--all")), ordered(expected))
                shown = self.exported(run)
                self.assertEqual(len(shown), len(classes))
                self.assertLessEqual(set(shown), set(expected))

                counted = self.json(*command, *options, "--count-only", "--run", run + " counted")
                self.assertEqual(without_time(counted) | {"witness": 0}, without_time(listed) | {"witness": 0})
                first = self.json(*(word for word in command if word != "--all"), *options, "--first",
                                  "--run", run + " first")
                self.assertEqual(first["found"], bool(expected))
                self.assertIn(dots_of(first["witness"]), expected or [frozenset()])
        self.assertGreater(met, 0)

    def assert_extra_counts(self, report, expected, order):
        if "vatican_classes" in report:
            vatican = {class_of(s, order, ("left-right", "top-bottom")) for s in expected if is_vatican(s, order)}
            self.assertEqual(report["vatican_classes"], len(vatican))
        if "by_empty_cell" in report:
            self.assertEqual(report["by_empty_cell"],
                             [[sum(all((r, c) not in array for array in s) for s in expected) for c in range(order)]
                              for r in range(order)])

    def test_squares(self):
        self.assert_equals_a_filter(("squares", 6), "square", 5)

    def test_near_squares(self):
        self.assert_equals_a_filter(("squares", 3, "--near"), "square", 4)
        self.assert_equals_a_filter(("squares", 4, "--near", "--strong"), "square", 2)

    def test_packings_of_a_size(self):
        self.assert_equals_a_filter(("pack", 5, "--size", 3, "--all"), "packing", 4)

    def test_arrays(self):
        self.assert_equals_a_filter(("enumerate", 5, "--near"), "array", 4)

    def test_the_greatest_packing(self):
        order = 5
        solutions = [s for size in range(1, 5) for s in self.whole_listing("pack", order, "--size", size, "--all")]
        chance = random.Random(1)
        for trial in range(6):
            names, given = self.random_condition(chance, solutions, order, True)
            meeting = [solution for solution in solutions if meets(solution, order, names, given)]
            greatest = max(map(len, meeting), default=0)
            expected = [solution for solution in meeting if len(solution) == greatest]
            with self.subTest(names=names, given=given):
                report = self.json("pack", order, "--all", *self.options_for(names, given), "--run", trial)
                self.assertEqual((report["lower"], report["upper"], report["packings"]),
                                 (greatest, greatest, len(expected)))
                self.assertEqual(ordered(self.exported(trial, "--all")), ordered(expected))

    def test_export_filters_a_whole_result_and_a_file(self):
        solutions = self.whole_listing("squares", 6)
        self.write("all.txt", self.costas("export", "whole squares 6", "--all").stdout)
        for names in (["left-right"], ["antitranspose"], ["transpose", "half-turn"]):
            expected = [solution for solution in solutions if meets(solution, 6, names, [])]
            option = ("--fixed-by", ",".join(names))
            self.assertEqual(ordered(self.exported("whole squares 6", "--all", *option)), ordered(expected))
            self.assertEqual(ordered(self.exported("all.txt", *option)), ordered(expected))
            shown = self.exported("whole squares 6", *option)
            self.assertEqual(len(shown), len({class_of(solution, 6) for solution in expected}))
            self.assertLessEqual(set(shown), set(expected))


class StatementTest(ConditionsTest):
    def test_a_conditional_packing_never_passes_for_the_greatest(self):
        command = ("pack", 9, "--fixed-by", "top-bottom,left-right", "--all")
        report = self.json(*command)
        run = "costas-runs/pack-9-fixed-by-left-right-top-bottom"
        self.assertEqual(report["command"], "costas pack 9 --fixed-by left-right,top-bottom --all")
        for document in (report, self.json("status", run), self.json("status")[0], self.json("export", run),
                         self.json(*command, "--estimate")):
            self.assertEqual(document["conditions"], {"fixed_by": ["left-right", "top-bottom"]})
        for arguments in (command, ("status", run), ("status",), ("merge", run)):
            text = self.costas(*arguments).stdout
            self.assertIn("fixed by left-right and top-bottom", text)
            self.assertNotRegex(text, r"\bD\b")
        self.assertIn("fixed by left-right", self.costas("export", run).stderr)

        self.costas("pack", 4)
        self.assertEqual([row["order"] for row in self.json("table", "--from", "costas-runs")], [4])

    def test_a_missing_size_is_no_upper_bound(self):
        # The half turn fixes no array, so it fixes only packings of an even size.
        report = self.json("pack", 8, "--size", 5, "--fixed-by", "half-turn")
        self.assertEqual((report["found"], report["complete"], report["upper"]), (False, True, 8))
        self.assertIn("There is no packing of 5",
                      self.costas("pack", 8, "--size", 5, "--fixed-by", "half-turn").stdout)
        self.assertTrue(self.json("pack", 8, "--size", 6, "--fixed-by", "half-turn")["found"])

    def test_a_completion_keeps_the_given_symbols_and_the_result_holds_the_square(self):
        given = [[0, 0, 7, 0], [0, 0, 0, 0], [0, 0, 0, 0], [2, 0, 0, 0]]
        options = self.options_for([], given)
        self.assertEqual(self.json("squares", 4, *options, "--run", "run")["conditions"], {"containing": given})
        for square in grids.parse(self.costas("export", "run", "--all").stdout):
            self.assertEqual((square[0][2], square[3][0]), (7, 2))
        with h5py.File(self.folder / "run" / "result.h5") as result:
            self.assertEqual(result["job/containing"][:].tolist(), given)
            self.assertIn(b"--containing", result["provenance"].attrs["command"])
            self.assertGreater(len(result["classes"]), 0)
            for stored in result["classes"][:].tolist():
                self.assertTrue(contains(dots_of(stored), given))

        given[1][1] = 2
        self.assertEqual(self.costas("squares", 4, *self.options_for([], given), "--run", "run", code=2).stdout, "")

    def test_a_square_from_a_spreadsheet_may_have_empty_rows_and_columns(self):
        rows = ["12....", "......", "..1...", "......", "....3.", "......"]
        self.write("marked.txt", "".join(" ".join(row) + "\n" for row in rows))
        expected = self.json("squares", 6, "--containing", "marked.txt")
        for separator, end in ((",", "\n"), (";", "\r\n"), ("\t", "\n")):
            self.write("saved.csv", "".join(separator.join(row).replace(".", "") + end for row in rows))
            report = self.json("squares", 6, "--containing", "saved.csv")
            self.assertEqual((report["conditions"], report["squares"]), (expected["conditions"], expected["squares"]))
        self.write("cut.csv", "1,2,,,\n,,,,\n,,1,,\n,,,,\n,,,,3\n")
        self.refused("squares", 6, "--containing", "cut.csv", saying="needs all its 6 rows and columns")

    def test_given_arrays_are_held(self):
        for text, arrays in (("1 3 4 2\n", [[1, 3, 4, 2]]),
                             ("[[0, 2, 3, 1], [1, 3, 2, 0]]", [[1, 3, 4, 2], [2, 4, 3, 1]])):
            report = self.json("pack", 4, "--containing", "-", stdin=text)
            self.assertLessEqual(dots_of(arrays), dots_of(report["witness"]))
        self.costas("squares", 6)
        listed = self.costas("export", "costas-runs/squares-6", "--index", 2, "--permutations").stdout
        report = self.json("squares", 6, "--first", "--containing", "-", stdin=listed)
        self.assertEqual(sorted(report["witness"]), sorted(grids.parse(listed)[0]))


class RefusalTest(ConditionsTest):
    def test_a_contradiction_names_its_cells(self):
        for text, saying in (("1 . 1 .\n. . . .\n. . . .\n. . . .\n", "twice in a row, at (1, 1) and (1, 3)"),
                             (". a . .\n. . . .\n. . b .\n. a . .\n", "a is twice in a column, at (1, 2) and (4, 2)"),
                             ("2 . . .\n. 2 . .\n. . 2 .\n. . . .\n", "(1, 1) to (2, 2) and from (2, 2) to (3, 3)"),
                             ("1 3 4 2\n1 2 4 3\n", "share the cell (1, 1)"),
                             ("1 2 3 4\n. 5 . .\n. . . .\n. . . .\n", "5 symbols"),
                             ("1 . . .\n. . 2 .\n. 3 . .\n", "needs all its 4 rows"),
                             ("1 . .\n. . 2\n. . .\n", "order 3, not 4")):
            with self.subTest(text=text):
                self.refused("squares", 4, "--containing", "-", stdin=text, saying=saying)
        self.assertFalse((self.folder / "costas-runs").exists())

    def test_what_cannot_heed_a_condition_refuses_it(self):
        self.refused("pack", 6, "--near", "--fixed-by", "transpose", saying="--near")
        self.refused("count", 6, "--fixed-by", "transpose", saying="--fixed-by")
        self.refused("enumerate", 6, "--containing", "given.txt", saying="--containing")
        self.refused("squares", 6, "--fixed-by", "mirror", saying="left-right")


class EngineTest(ConditionsTest):
    def test_ranks_and_shards_agree_and_pass_the_audit(self):
        given = [[0] * 10 for _ in range(10)]
        given[2][3] = given[7][1] = 1
        for number, command in enumerate((("squares", 10, *self.options_for([], given)),
                                          ("pack", 11, "--all", "--fixed-by", "transpose"),
                                          ("enumerate", 17, "--fixed-by", "transpose"))):
            with self.subTest(command=command):
                alone, ranks, shards = (self.folder / f"{way} {number}" for way in ("alone", "ranks", "shards"))
                report = self.json(*command, "--run", alone)
                self.assertEqual(without_time(self.json(*command, "--run", ranks, ranks=2)), without_time(report))
                self.costas(*command, "--run", shards, "--shard", "1/2", code=None)
                self.assertFalse(self.json("status", shards)["complete"])
                self.assertEqual(without_time(self.json("resume", shards)), without_time(report))
                self.assertEqual(classes_in(shards), classes_in(alone))
                audit = self.json("audit", shards, "--samples", 2)
                self.assertTrue(audit["passed"])
                self.assertGreater(audit["solutions_compared"], 0)

    def test_symmetric_arrays_past_the_catalogues(self):
        report = self.json("enumerate", 22, "--fixed-by", "transpose")
        self.assertEqual((report["arrays"], report["array_classes"]), (10, 5))
