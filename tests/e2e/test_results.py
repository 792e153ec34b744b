"""results/ must follow from the definitions and from its own records."""

import functools
import json
import shutil
import subprocess
import sys
from collections import Counter

import grids
import h5py
import numpy
from harness import COSTAS, SOURCE, CostasTest

RESULTS = SOURCE / "results"
ROWS = {row["order"]: row for row in json.loads((RESULTS / "table.json").read_text())}
ONCE_OPEN = (13, 14, 15, 17, 19, 20)
PAPER_D = {1: 1, 2: 2, 3: 2, 4: 4, 5: 4, 6: 6, 7: 6, 8: 8, 9: 8, 10: 10, 11: 10, 12: 12, 16: 16, 18: 18, 21: 11,
           22: 22, 23: 9, 24: 8, 25: 5, 26: 6, 27: 8}
# Squares, their classes and Vatican classes; the paper's other orders have none.
PAPER_SQUARES = {1: (1, 1, 1), 2: (1, 1, 1), 4: (7, 3, 1), 6: (124, 26, 3), 8: (312, 85, 0), 10: (128, 30, 2),
                 12: (16346, 3761, 2), 16: (32768, 8256, 4), 18: (5832, 756, 3), 22: (200, 30, 5)}


def record(name):
    return json.loads((RESULTS / "records" / f"{name}.json").read_text())


@functools.cache
def is_costas(columns):
    return sorted(columns) == list(range(len(columns))) and grids.has_distinct_vectors(list(enumerate(columns)))


def images(packing):
    """The eight images of a packing, given as rows of columns from 0, each as a sorted tuple."""
    last = packing.shape[1] - 1
    return [tuple(sorted(map(bytes, mirrored))) for turned in (packing, numpy.argsort(packing).astype(packing.dtype))
            for flipped in (turned, turned[:, ::-1]) for mirrored in (flipped, last - flipped)]


class ResultsTest(CostasTest):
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

    def test_every_near_example_is_a_packing_of_its_size(self):
        for row in json.loads((RESULTS / "near.json").read_text()):
            order = row["order"]
            with self.subTest(order=order):
                self.check_packing(RESULTS / "near" / f"{order:02}.txt", order, row["lower"], order - 1)
                self.assertEqual(row["arrays"], record(f"enumerate-{order}-near")["arrays"])
                if "squares" in row:
                    self.assertEqual(row["squares"], record(f"squares-{order}-near")["squares"])

    def test_the_stored_classes_are_distinct_packings_that_add_up_to_the_table(self):
        for order, row in ROWS.items():
            for kind, size, keys in (("squares", order, ("squares", "square_classes")),
                                     ("pack", row["lower"], ("packings", "packing_classes"))):
                path = RESULTS / "classes" / f"{kind}-{order}.h5"
                if not path.exists():
                    self.assertTrue(21 <= order <= 28 or not record(path.stem)["finished"], path.name)
                    continue
                with self.subTest(file=path.name), h5py.File(path) as file:
                    members = Counter()
                    for packing, group_order in zip(file["classes"][:] - 1, file["group_orders"][:], strict=True):
                        self.assertEqual(packing.shape, (size, order))
                        self.assertTrue(all(is_costas(bytes(array)) for array in packing))
                        self.assertTrue(numpy.diff(numpy.sort(packing, axis=0), axis=0).all())
                        orbit = set(images(packing))
                        self.assertEqual(len(orbit) * group_order, 8)
                        members[min(orbit)] += len(orbit)
                    self.assertEqual((members.total(), len(members)), tuple(row[key] for key in keys))

    def test_the_table_is_what_the_audited_records_say(self):
        for order, row in ROWS.items():
            with self.subTest(order=order):
                squares, pack = record(f"squares-{order}"), record(f"pack-{order}")
                for key in ("arrays", "array_classes", "squares", "square_classes", "vatican_classes"):
                    self.assertEqual(row[key], squares[key])
                for key in ("lower", "upper", "packings", "packing_classes"):
                    self.assertEqual(row.get(key), pack.get(key))
                self.assertEqual(squares["catalogue_hash"], pack["catalogue_hash"])
                self.assertEqual(squares["squares"] > 0, row["lower"] == order)
                for run in (squares, pack):
                    self.assertTrue(run["audit"]["passed"] and run["audit"]["up_to_date"])

    def test_the_table_agrees_with_the_paper(self):
        for order in range(1, 28):
            row = ROWS[order]
            self.assertEqual((row["squares"], row["square_classes"], row["vatican_classes"]),
                             PAPER_SQUARES.get(order, (0, 0, 0)))
        self.assertEqual({order: (ROWS[order]["lower"], ROWS[order]["upper"]) for order in PAPER_D},
                         {order: (size, size) for order, size in PAPER_D.items()})

    def test_each_new_value_has_two_proofs_or_its_run_folder(self):
        for order in ONCE_OPEN:
            with self.subTest(order=order):
                row, pack = ROWS[order], record(f"pack-{order}")
                done = {(search["size"], search["goal"]): search for search in pack["searches"]
                        if search["blocks_done"] == search["blocks"]}
                self.assertEqual(done[row["upper"] + 1, "first"]["hits"], 0)
                unfinished = RESULTS / "unfinished" / f"pack-{order}"
                self.assertEqual(unfinished.exists(), not pack["finished"])
                if pack["finished"]:
                    self.assertEqual(row["lower"], row["upper"])
                    self.assertEqual(done[row["lower"], "list"]["extendable_hits"], 0)
                else:
                    self.assertIsNone(row.get("packings"))
                    status = self.json("status", shutil.copytree(unfinished, self.folder / str(order)))
                    self.assertEqual(status["total_blocks_done"], pack["total_blocks_done"])

    def test_a_rebuild_gives_the_same_table_and_keeps_what_it_has_no_list_for(self):
        copy = shutil.copytree(RESULTS, self.folder / "results")
        (copy / "table.md").unlink()
        (copy / "records" / "pack-9.json").unlink()
        subprocess.run([sys.executable, "-B", SOURCE / "scripts" / "results.d" / "rebuild.py", "--program", COSTAS,
                        "--results", copy, "--runs", self.folder / "runs", "--lists", self.folder, "9", "23"],
                       check=True, capture_output=True, env=self.environment)
        for name in ("table.md", "records/pack-23.json", "witnesses/09.txt"):
            self.assertEqual((copy / name).read_text(), (RESULTS / name).read_text())
        self.assertTrue((copy / "records" / "pack-9.json").exists())
