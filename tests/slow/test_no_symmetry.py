"""The paper's own check on results/: search every image, so that a class is lost only if all its members are."""

import os

from harness import CostasTest
from packings import RESULTS, stored_classes
from runs import classes_in

# The other three take from one core-hour up, so they are done only if COSTAS_ORDERS names them.
ORDERS = [int(order) for order in os.environ.get("COSTAS_ORDERS", "").split()] or [20, 13, 19]


class NoSymmetryTest(CostasTest):
    def test_the_greatest_packings_are_the_same_when_each_is_met(self):
        for order in ORDERS:
            with self.subTest(order=order):
                size = len(stored_classes(f"pack-{order}")[0][0])
                run = self.folder / str(order)
                report = self.json("pack", order, "--size", size, "--all", "--no-symmetry", "--run", run, timeout=None)
                self.assertEqual(classes_in(run), classes_in(RESULTS / "classes" / f"pack-{order}.h5"))
                (listing,) = (search for search in self.json("status", run)["searches"] if search["goal"] == "list")
                self.assertEqual((listing["hits"], listing["extendable_hits"]), (report["packings"], 0))
