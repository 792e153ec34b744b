"""Lays out the program's JSON as the files of results/."""

import json
from typing import Any, Sequence, Union

Row = dict[str, Any]

COLUMNS = {"order": "n", "arrays": "arrays", "array_classes": "classes", "disjoint": "D(n)",
           "packings": "greatest packings", "packing_classes": "classes", "squares": "CLS(n)",
           "square_classes": "classes", "vatican_classes": "Vatican classes"}
NEAR_COLUMNS = {"order": "n", "arrays": "near arrays", "array_classes": "classes", "squares": "NCLS(n)",
                "square_classes": "classes", "strong_squares": "strong", "strong_square_classes": "classes",
                "disjoint": "D_near(n)"}


def json_text(value: Union[Row, Sequence[Row]]) -> str:
    """One row or one key on each line, which keeps the differences between versions readable."""
    if isinstance(value, dict):
        return "{\n" + ",\n".join(f" {json.dumps(key)}: {json.dumps(item)}" for key, item in value.items()) + "\n}\n"
    return "[\n" + ",\n".join(" " + json.dumps(row) for row in value) + "\n]\n"


def square_text(packing: list[list[int]], what: str, command: str = "") -> str:
    order = len(packing[0])
    grid = [["."] * order for _ in range(order)]
    for symbol, array in enumerate(packing, 1):
        for row, column in enumerate(array):
            if column != 0:
                grid[row][column - 1] = str(symbol)
    width = len(str(len(packing)))
    rows = (" ".join(cell.rjust(width) for cell in row) + "\n" for row in grid)
    origin = f"# Found by: {command}\n" if command else ""
    return f"# Order {order}, {what}: {len(packing)}\n" + origin + "".join(rows)


def entry(row: Row, key: str) -> str:
    if key == "disjoint":
        value = row["lower"] if row["lower"] == row["upper"] else f"{row['lower']} to {row['upper']}"
    else:
        value = row.get(key, "?")
    return f"**{value}**" if key in row["new"] else str(value)


def grid(headings: Sequence[str], lines: Sequence[Sequence[str]]) -> str:
    return "".join("| " + " | ".join(line) + " |\n" for line in (headings, ["---:"] * len(headings), *lines))


def markdown(rows: Sequence[Row]) -> str:
    table = grid(list(COLUMNS.values()), [[entry(row, key) for key in COLUMNS] for row in rows])
    legend = " A ? is a count whose search is not finished; see records/ for its cost." if "?" in table else ""
    return f"# Packings of Costas arrays\n\n**Bold** entries are not in the paper.{legend}\n\n{table}"


def near_markdown(rows: Sequence[Row]) -> str:
    lines = [[*(entry(row, key) for key in NEAR_COLUMNS), f"[{row['order']:02}.txt](near/{row['order']:02}.txt)"]
             for row in rows]
    return ("# Near Costas arrays and squares\n\n**Bold** entries are not in the paper or its source. A ? has not "
            "been counted. From order 3 each example is an\nNCLS, and from order 14 its file gives the command that "
            "finds it. None has been found at the orders that are\nleft out. The paper's 978982 at order 5 is ten "
            "too many.\n\n" + grid([*NEAR_COLUMNS.values(), "example"], lines))
