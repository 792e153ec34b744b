"""Cliquer must find the same symmetric greatest packings as results/ lists, and no larger one.

A packing with any symmetry has an image that a mirror, the half turn or the transpose maps onto itself. It is then a
clique of orbits, each weighing its one or two arrays, and that graph is sparse enough for a general solver.
"""

import subprocess

import numpy
from harness import CostasTest
from packings import ONCE_OPEN, array_images, catalogue, dots_of, images, stored_classes

# Places in array_images: a mirror, the half turn and the transpose. The other two involutions are conjugate to these.
INVOLUTIONS = (1, 3, 4)


def orbits_of(arrays, involution):
    pairs = {tuple(sorted({array, array_images(array)[involution]})) for array in arrays}
    return sorted(pair for pair in pairs if len(pair) == 1 or dots_of(pair[0]).isdisjoint(dots_of(pair[1])))


def write_graph(orbits, path):
    firsts, lasts = (numpy.array([list(orbit[end]) for orbit in orbits], dtype=numpy.uint8) for end in (0, -1))
    neighbours = [numpy.flatnonzero(((firsts[:i] != first) & (lasts[:i] != first)).all(axis=1))
                  for i, first in enumerate(firsts)]
    with path.open("w") as file:
        file.write(f"p edge {len(orbits)} {sum(map(len, neighbours))}\n")
        for vertex, (orbit, earlier) in enumerate(zip(orbits, neighbours), 1):
            file.write(f"n {vertex} {len(orbit)}\n")
            file.writelines(f"e {vertex} {other + 1}\n" for other in earlier.tolist())


class SymmetricTest(CostasTest):
    def packings_of_at_least(self, size, orbits):
        if not orbits:
            return []
        write_graph(orbits, self.folder / "graph")
        lines = subprocess.run(["cliquer", "--all", "--min", str(size), "--from-0", "--quiet", "--quiet", "graph"],
                               cwd=self.folder, capture_output=True, text=True, check=True).stdout.splitlines()
        return [[array for vertex in line.split(":")[1].split() for array in orbits[int(vertex)]]
                for line in lines if line.startswith("size=")]

    def test_the_classes_with_a_symmetry_are_those_that_cliquer_finds(self):
        for order in ONCE_OPEN:
            with self.subTest(order=order):
                listed = stored_classes(f"pack-{order}")
                arrays, size = catalogue(order), len(listed[0][0])
                found = {min(images(packing)) for involution in INVOLUTIONS
                         for packing in self.packings_of_at_least(size, orbits_of(arrays, involution))}
                self.assertEqual(found, {min(images(packing)) for packing, group_order in listed if group_order > 1})
