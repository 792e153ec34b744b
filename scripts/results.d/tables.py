"""Lays out the program's JSON as the files of results/."""

import json
from typing import Any, Sequence, Union

Row = dict[str, Any]

# What Packing Costas Arrays has, so that the rest can be marked as new. The counts of arrays are all older.
PAPER_LAST_ORDER = 27
PAPER_OPEN_ORDERS = (13, 14, 15, 17, 19, 20)
PAPER_LAST_NEAR = {"arrays": 8, "squares": 5, "lower": 8}


def json_text(value: Union[Row, Sequence[Row]]) -> str:
    """One row or one key on each line, which keeps the differences between versions readable."""
    if isinstance(value, dict):
        return "{\n" + ",\n".join(f" {json.dumps(key)}: {json.dumps(item)}" for key, item in value.items()) + "\n}\n"
    return "[\n" + ",\n".join(" " + json.dumps(row) for row in value) + "\n]\n"


def square_text(packing: list[list[int]], what: str) -> str:
    order = len(packing[0])
    grid = [["."] * order for _ in range(order)]
    for symbol, array in enumerate(packing, 1):
        for row, column in enumerate(array):
            if column != 0:
                grid[row][column - 1] = str(symbol)
    width = len(str(len(packing)))
    rows = (" ".join(cell.rjust(width) for cell in row) + "\n" for row in grid)
    return f"# Order {order}, {what}: {len(packing)}\n" + "".join(rows)


def entry(row: Row, key: str, new: bool) -> str:
    if key == "lower" and row["lower"] != row["upper"]:
        return f"{row['lower']} to {row['upper']}"
    if row.get(key) is None:
        return "?"
    return f"**{row[key]}**" if new else str(row[key])


def grid(headings: Sequence[str], lines: Sequence[Sequence[str]]) -> str:
    return "".join("| " + " | ".join(line) + " |\n" for line in (headings, ["---:"] * len(headings), *lines))


def markdown(rows: Sequence[Row]) -> str:
    def line(row: Row) -> list[str]:
        beyond = row["order"] > PAPER_LAST_ORDER
        # Where D(n) = n the greatest packings are the squares, which the paper counts.
        packings = beyond or row["lower"] != row["order"]
        new = {"order": False, "arrays": False, "array_classes": False,
               "lower": beyond or row["order"] in PAPER_OPEN_ORDERS, "packings": packings,
               "packing_classes": packings, "squares": beyond, "square_classes": beyond, "vatican_classes": beyond}
        return [entry(row, key, is_new) for key, is_new in new.items()]

    headings = ("n", "arrays", "classes", "D(n)", "greatest packings", "classes", "CLS(n)", "classes",
                "Vatican classes")
    return ("# Packings of Costas arrays\n\n**Bold** entries are not in the paper. A ? is a count whose search is "
            "not finished.\n\n" + grid(headings, [line(row) for row in rows]))


def near_markdown(rows: Sequence[Row]) -> str:
    keys = ("arrays", "array_classes", "squares", "square_classes", "strong_squares", "strong_square_classes",
            "lower")
    lines = [[str(row["order"]), *(entry(row, key, row["order"] > PAPER_LAST_NEAR.get(key, 0)) for key in keys),
              f"[{row['order']:02}.txt](near/{row['order']:02}.txt)"] for row in rows]
    headings = ("n", "near arrays", "classes", "NCLS(n)", "classes", "strong", "classes", "D_near(n)", "example")
    return ("# Near Costas arrays and squares\n\n**Bold** entries are not in the paper or its source. A ? has not "
            "been counted. From order 3 each example is an\nNCLS. The paper's 978982 at order 5 is ten too many.\n\n"
            + grid(headings, lines))
