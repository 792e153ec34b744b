"""results/ must follow from the definitions and from its own records."""

import itertools
import json
from collections import Counter

import grids
import numpy
from harness import SOURCE, CostasTest
from packings import BUILT_IN, IMPORTED, ONCE_OPEN, RESULTS, catalogue, dots_of, images, is_costas, stored_classes

ROWS = {row["order"]: row for row in json.loads((RESULTS / "table.json").read_text())}
NEAR_ROWS = {row["order"]: row for row in json.loads((RESULTS / "near.json").read_text())}
PAPER_D = {1: 1, 2: 2, 3: 2, 4: 4, 5: 4, 6: 6, 7: 6, 8: 8, 9: 8, 10: 10, 11: 10, 12: 12, 16: 16, 18: 18, 21: 11,
           22: 22, 23: 9, 24: 8, 25: 5, 26: 6, 27: 8}
# Squares, their classes and Vatican classes; the paper's other orders have none.
PAPER_SQUARES = {1: (1, 1, 1), 2: (1, 1, 1), 4: (7, 3, 1), 6: (124, 26, 3), 8: (312, 85, 0), 10: (128, 30, 2),
                 12: (16346, 3761, 2), 16: (32768, 8256, 4), 18: (5832, 756, 3), 22: (200, 30, 5)}


def record(name):
    return json.loads((RESULTS / "records" / f"{name}.json").read_text())


def exchanges(packing, arrays, most):
    """The ways to add other arrays that displace at most `most` of the packing's, and lose nothing by it."""
    meets = (arrays[:, None] == numpy.array([list(array) for array in packing])).any(axis=2)
    few = meets.sum(axis=1) <= most
    others = [(bytes(array), frozenset(itertools.compress(packing, met)))
              for array, met in zip(arrays[few], meets[few]) if bytes(array) not in packing]

    def grow(added, displaced, candidates):
        if added and len(added) >= len(displaced):
            yield added + [array for array in packing if array not in displaced]
        for i, (array, met) in enumerate(candidates):
            gone = displaced | met
            yield from grow(added + [array], gone,
                            [(other, its) for other, its in candidates[:i]
                             if len(gone | its) <= most and dots_of(array).isdisjoint(dots_of(other))])

    return grow([], frozenset(), others)


class ResultsTest(CostasTest):
    def check_audited(self, run):
        self.assertTrue(run["complete"] and run["audit"]["passed"] and run["audit"]["up_to_date"])

    def check_packing(self, path, order, size, dots):
        (square,) = grids.parse(path.read_text())
        self.assertEqual([len(row) for row in square], [order] * order)
        arrays = grids.arrays_of(square)
        self.assertEqual([len(array) for array in arrays], [dots] * size)
        self.assertTrue(all(grids.has_distinct_vectors(array) for array in arrays))

    def test_every_witness_is_a_packing_of_its_size(self):
        self.assertEqual(list(ROWS), list(range(1, 30)))
        for order, row in ROWS.items():
            with self.subTest(order=order):
                self.check_packing(RESULTS / "witnesses" / f"{order:02}.txt", order, row["lower"], order)

    def check_classes(self, name, order, dots, totals):
        """`dots` has the number of dots of each array, ascending."""
        members = Counter()
        for packing, group_order in stored_classes(name):
            self.assertTrue(all(len(array) == order and is_costas(array) for array in packing))
            self.assertEqual(sorted(len(dots_of(array)) for array in packing), dots)
            self.assertEqual(len(frozenset().union(*map(dots_of, packing))), sum(dots))
            orbit = images(packing)
            self.assertEqual(len(orbit) * group_order, 8)
            members[min(orbit)] += len(orbit)
        self.assertEqual((members.total(), len(members)), totals)

    def test_every_near_example_is_a_packing_of_its_size(self):
        self.assertEqual(list(NEAR_ROWS), [*range(2, 20), 21, 22, 23, 25, 27, 28, 29, 30])
        for order, row in NEAR_ROWS.items():
            with self.subTest(order=order):
                self.check_packing(RESULTS / "near" / f"{order:02}.txt", order, row["lower"], order - 1)

    def test_the_stored_classes_are_distinct_packings_that_add_up_to_the_table(self):
        for order, row in ROWS.items():
            for kind, size, keys in (("squares", order, ("squares", "square_classes")),
                                     ("pack", row["lower"], ("packings", "packing_classes"))):
                name = f"{kind}-{order}"
                with self.subTest(name):
                    if order in IMPORTED or order == 28:  # such a list may not be shipped; 28 is too large
                        self.assertFalse((RESULTS / "classes" / f"{name}.h5").exists())
                    else:
                        self.check_classes(name, order, [order] * size, tuple(row[key] for key in keys))

    def test_the_stored_near_classes_add_up_to_their_table(self):
        for order in range(2, 6):
            row = NEAR_ROWS[order]
            with self.subTest(order=order):
                self.check_classes(f"squares-{order}-near", order, [order - 1] * (order + 1),
                                   (row["squares"], row["square_classes"]))
                self.check_classes(f"squares-{order}-strong", order, [order - 1] * order + [order],
                                   (row["strong_squares"], row["strong_square_classes"]))

    def test_no_exchange_of_a_few_arrays_leads_to_a_larger_or_an_unlisted_packing(self):
        """Shares nothing with the program, and would show a lost class that lies near a listed one."""
        to_other_classes = 0
        for order in ONCE_OPEN:
            arrays = numpy.array([list(array) for array in catalogue(order)], dtype=numpy.uint8)
            self.assertEqual(len(arrays), ROWS[order]["arrays"])
            listed = {min(images(packing)) for packing, _ in stored_classes(f"pack-{order}")}
            for packing in listed:
                reached = {min(images(other)) for other in exchanges(packing, arrays, most=4)}
                self.assertLessEqual(reached, listed)
                to_other_classes += len(reached - {packing})
        self.assertGreater(to_other_classes, 0)

    def test_the_near_table_is_what_the_audited_records_say(self):
        for order, row in NEAR_ROWS.items():
            self.assertEqual(row["lower"], len(row["witness"]))
            sources = [(f"pack-{order}-near", "", ("lower", "upper")) if order <= 13
                       else (f"squares-{order}-near-first", "", ("witness",))]
            if "arrays" in row:
                sources += [(f"enumerate-{order}-near", "", ("arrays", "array_classes"))]
            if "squares" in row:
                sources += [(f"squares-{order}-{name}", prefix, ("squares", "square_classes"))
                            for name, prefix in (("near", ""), ("strong", "strong_"))]
            for name, prefix, keys in sources:
                with self.subTest(name):
                    run = record(name)
                    self.assertEqual([row[prefix + key] for key in keys], [run[key] for key in keys])
                    self.check_audited(run)

    def test_a_second_method_confirms_the_near_squares_of_order_6(self):
        second = record("squares-6-near-by-halves")
        for key in ("arrays", "squares", "square_classes", "by_empty_cell", "strong_squares", "strong_square_classes"):
            self.assertEqual(second[key], NEAR_ROWS[6][key])

    def test_the_near_squares_of_order_7_and_their_classes_obey_burnsides_lemma(self):
        # Another search counts the squares that each symmetry fixes. Conjugate symmetries fix equally many.
        fixed = sum(copies * self.json("squares", 7, "--near", "--count-only", "--fixed-by", name)["squares"]
                    for name, copies in (("half-turn", 1), ("quarter-turn", 2), ("left-right", 2), ("transpose", 2)))
        self.assertEqual(8 * NEAR_ROWS[7]["square_classes"], NEAR_ROWS[7]["squares"] + fixed)

    def test_a_near_example_is_found_by_the_command_in_its_file(self):
        for order in (15, 16, 29):
            command = (RESULTS / "near" / f"{order}.txt").read_text().splitlines()[1].removeprefix("# Found by: costas")
            self.assertEqual(self.json(*command.split())["witness"], NEAR_ROWS[order]["witness"])

    def test_the_table_is_what_the_audited_records_say(self):
        for order, row in ROWS.items():
            with self.subTest(order=order):
                squares, pack = record(f"squares-{order}"), record(f"pack-{order}")
                for key in ("arrays", "array_classes", "squares", "square_classes", "vatican_classes"):
                    self.assertEqual(row[key], squares[key])
                for key in ("lower", "upper", "packings", "packing_classes"):
                    self.assertEqual(row[key], pack[key])
                self.assertEqual(squares["catalogue_hash"], pack["catalogue_hash"])
                self.assertEqual(squares["squares"] > 0, row["lower"] == order)
                self.assertEqual(row["lower"], row["upper"])
                for run in (squares, pack):
                    self.check_audited(run)

    def test_each_catalogue_past_order_20_is_what_an_audited_enumeration_found(self):
        for order in range(21, BUILT_IN.stop):
            run = record(f"enumerate-{order}")
            self.check_audited(run)
            found = [array for packing, _ in stored_classes(f"enumerate-{order}") for (array,) in images(packing)]
            self.assertEqual(sorted(found), catalogue(order))
            self.assertEqual(len(found), run["arrays"])

    def test_the_counts_used_the_lists_of_the_table(self):
        for order in ROWS:
            hashes = {json.loads(path.read_text())["catalogue_hash"]
                      for path in (RESULTS / "counts").glob(f"count-{order}-*.json")}
            self.assertEqual(hashes, {record(f"pack-{order}")["catalogue_hash"]}, order)

    def test_the_table_agrees_with_the_paper(self):
        for order in range(1, 28):
            row = ROWS[order]
            self.assertEqual((row["squares"], row["square_classes"], row["vatican_classes"]),
                             PAPER_SQUARES.get(order, (0, 0, 0)))
        self.assertEqual({order: (ROWS[order]["lower"], ROWS[order]["upper"]) for order in PAPER_D},
                         {order: (size, size) for order, size in PAPER_D.items()})

    def test_each_new_value_has_a_refutation_and_a_listing_that_does_not_extend(self):
        for order in ONCE_OPEN:
            with self.subTest(order=order):
                size = ROWS[order]["lower"]
                done = {(search["size"], search["goal"]): search for search in record(f"pack-{order}")["searches"]
                        if search["blocks_done"] == search["blocks"]}
                self.assertIs(done[size + 1, "first"]["found"], False)
                self.assertGreater(done[size, "list"]["hits"], 0)
                self.assertEqual(done[size, "list"]["extendable_hits"], 0)

    def test_the_readme_repeats_the_table(self):
        lines = (SOURCE / "README.md").read_text().splitlines()
        cells = {first: rest for first, *rest in (line[2:-2].split(" | ") for line in lines if line.startswith("| "))}
        for heading, key in (("D(n)", "lower"), ("greatest packings", "packings"),
                             ("their classes", "packing_classes")):
            self.assertEqual(cells[heading], [str(ROWS[int(order)][key]) for order in cells["n"]])
