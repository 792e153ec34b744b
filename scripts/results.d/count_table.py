"""Makes the table of counts from the records: one row for each order and each size up to D(n)."""

import sys
from typing import Iterator, Sequence

from tables import Row, grid

HEAD = """# Packings of Costas arrays by size

The number of sets of k disjoint Costas arrays of order n, and of their classes under the eight symmetries, for each
k up to D(n). `scripts/results-counts` writes this page from the records in `counts/`; see
[counting.md](../docs/counting.md#the-table).

![The number of packings against their size, for each order](counts.svg)

A whole number is exact. **An entry with ~ is an estimate** from a random sample, and its interval is meant to hold the
exact number of packings in at least 9 trials of 10. A ? is not counted, and no sample of it is to be
trusted. Of the {entries} entries {exact} are exact, {estimated} are estimates and {unknown} are unknown. The lists of
arrays are those of [table.md](table.md), and [rest on the same grounds](README.md#what-the-arrays-rest-on).

"""


def exact_values(order: Row, size: int, records: dict[str, Row]) -> Iterator[tuple[str, int, int]]:
    """The record, packings and classes, from each run that has them."""
    for name, record in records.items():
        for entry in record["sizes"] if name.startswith(f"count-{order['order']}-") else []:
            if entry["size"] == size:
                yield f"counts/{name}.json", entry["packings"], entry["packing_classes"]
    if size == 1:
        yield "table.json", order["arrays"], order["array_classes"]
    if size == order["upper"] and "packings" in order:
        yield "table.json", order["packings"], order["packing_classes"]
    if size > order["upper"]:
        yield "table.json", 0, 0


def estimates(order: int, size: int, records: dict[str, Row]) -> Iterator[tuple[str, Row]]:
    """The record and its entry: from the random walks, and then from a sample of the packing search."""
    if (name := f"estimate-{order}") in records:
        yield from ((name, entry) for entry in records[name]["sizes"] if entry["size"] == size)
    if (name := f"estimate-{order}-{size}") in records:
        yield name, records[name]


def row(order: Row, size: int, records: dict[str, Row]) -> Row:
    heading = {"order": order["order"], "size": size}
    if values := list(exact_values(order, size, records)):
        if len({value[1:] for value in values}) > 1:
            sys.exit(f"results: the records of order {order['order']} disagree at size {size}: {values}")
        source, packings, classes = values[0]
        return {**heading, "exact": True, "packings": packings, "packing_classes": classes, "record": source}
    for name, entry in estimates(order["order"], size, records):
        if entry["estimated_solutions"] is not None:
            return {**heading, "exact": False, "estimated_packings": entry["estimated_solutions"],
                    "interval": entry["solutions_interval"], "estimated_classes": entry.get("estimated_classes"),
                    "record": f"counts/{name}.json"}
    return {**heading, "exact": False}


def rows(orders: Sequence[Row], records: dict[str, Row]) -> list[Row]:
    """`orders` are the rows of table.json. The sizes past D(n) are checked to be 0, and left out."""
    every_size = [(order, row(order, size, records)) for order in orders for size in range(1, order["order"] + 1)]
    return [entry for order, entry in every_size if entry["size"] <= order["upper"]]


def rounded(value: float, direction: int = 0) -> str:
    """To three digits. The ends of an interval are rounded outwards, with a direction of -1 or 1."""
    digits, exponent = f"{value:.2e}".split("e")
    if direction * (float(f"{digits}e{exponent}") - value) < 0:
        return rounded(float(f"{digits}e{exponent}") + direction * 10.0 ** (int(f"{value:e}".split("e")[1]) - 2))
    return f"{digits}e{int(exponent)}"


def cells(entry: Row) -> list[str]:
    if entry["exact"]:
        return [f"{entry['packings']:,}", f"{entry['packing_classes']:,}", ""]
    if "interval" not in entry:
        return ["?", "?", ""]
    low, high = entry["interval"]
    classes = f"~{rounded(entry['estimated_classes'])}" if entry["estimated_classes"] else "?"
    return [f"~{rounded(entry['estimated_packings'])}", classes, f"{rounded(low, -1)} to {rounded(high, 1)}"]


def markdown(entries: Sequence[Row]) -> str:
    exact = sum(entry["exact"] for entry in entries)
    estimated = sum("interval" in entry for entry in entries)
    head = HEAD.format(entries=len(entries), exact=exact, estimated=estimated,
                       unknown=len(entries) - exact - estimated)
    lines = [[str(entry["order"]), str(entry["size"]), *cells(entry)] for entry in entries]
    return head + grid(["n", "k", "packings", "classes", "interval of an estimate"], lines)
