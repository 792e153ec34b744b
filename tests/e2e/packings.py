"""The packings of results/ and their symmetries, handled without the program's help.

An array is bytes: for each row its column from 1, or 0.
"""

import functools
import itertools

import grids
import h5py
from harness import SOURCE

RESULTS = SOURCE / "results"
ONCE_OPEN = (13, 14, 15, 17, 19, 20)
BUILT_IN = range(1, 23)
IMPORTED = range(BUILT_IN.stop, 28)


@functools.cache
def dots_of(array):
    return frozenset((row, column - 1) for row, column in enumerate(array) if column)


@functools.cache
def is_costas(array):
    """Or near Costas: the number of dots is for the caller to check."""
    return max(array) <= len(array) and grids.has_distinct_vectors(dots_of(array))


@functools.cache
def array_images(array):
    """Itself, its two mirror images and its half turn, and then the same four of its transpose."""
    last = len(array) - 1
    found = []
    for dots in (dots_of(array), [dot[::-1] for dot in dots_of(array)]):
        for down, across in itertools.product((0, last), repeat=2):
            columns = {abs(down - row): abs(across - column) + 1 for row, column in dots}
            found.append(bytes(columns.get(row, 0) for row in range(last + 1)))
    return found


def images(packing):
    return {tuple(sorted(image)) for image in zip(*map(array_images, packing))}


def stored_classes(name):
    """Pairs of a packing and the order of its group."""
    with h5py.File(RESULTS / "classes" / f"{name}.h5") as file:
        packings = [tuple(map(bytes, packing)) for packing in file["classes"][:]]
        return list(zip(packings, file["group_orders"][:].tolist(), strict=True))


def catalogue(order):
    lines = (SOURCE / "catalogues" / f"{order:02}.txt").read_text().splitlines()
    return sorted({image for line in lines if not line.startswith("#")
                   for image in array_images(bytes(map(int, line.split())))})
