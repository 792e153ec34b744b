"""Cliquer, a general clique solver, must agree on the size and the number of the greatest packings."""

import random
import re
import subprocess

from harness import CostasTest


class CliquerTest(CostasTest):
    def greatest_cliques(self, *arguments):
        graph = self.write("graph.dimacs", self.costas("arrays", *arguments, "--format", "dimacs").stdout)
        listed = subprocess.run(["cliquer", "--all", "--unweighted", "--quiet", "--quiet", graph],
                                capture_output=True, text=True, check=True).stdout
        sizes = re.findall(r"^size=(\d+)", listed, re.MULTILINE)
        return int(sizes[0]), len(sizes)

    def test_small_orders(self):
        for order in range(2, 10):
            with self.subTest(order=order):
                ours = self.json("pack", order, "--all")
                self.assertEqual((ours["lower"], ours["packings"]), self.greatest_cliques(order))

    def test_subsets_of_the_open_orders(self):
        for order in range(13, 21):
            with self.subTest(order=order):
                classes = self.costas("arrays", order, "--classes").stdout.splitlines()
                subset = self.write(f"{order}.txt", "\n".join(random.Random(order).sample(classes, 90)))
                arguments = (order, "--partial", "--arrays", subset)
                ours = self.json("pack", *arguments, "--all")
                self.assertEqual((ours["lower"], ours["packings_found"]), self.greatest_cliques(*arguments))
