"""Draws the table of counts as SVG: one small panel for each order, all with the same scale of counts."""

import math
from itertools import groupby
from typing import Iterator, Optional, Sequence

from tables import Row

COLUMNS = 6
WIDTH, HEIGHT = 132, 112  # of a panel
GAP_ACROSS, GAP_DOWN = 16, 44
LEFT, TOP = 50, 92
GREATEST_POWER = 20
EXACT, ESTIMATE, GREY = "#1f5fa8", "#c8551b", "#666"


def text(x: float, y: float, words: str, attributes: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {attributes}>{words}</text>'


def marker(x: float, y: float, exact: bool) -> str:
    paint = f'fill="{EXACT}"' if exact else f'fill="white" stroke="{ESTIMATE}" stroke-width="1.3"'
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="2.3" {paint}/>'


def value_of(entry: Row) -> Optional[float]:
    value: Optional[float] = entry.get("packings", entry.get("estimated_packings"))
    return value


def panel(entries: Sequence[Row], has_scale: bool) -> Iterator[str]:
    sizes = max(12, len(entries))

    def across(size: int) -> float:
        return 7 + (WIDTH - 14) * (size - 1) / (sizes - 1)

    def down(power: float) -> float:
        return HEIGHT - 5 - (HEIGHT - 5) * power / GREATEST_POWER

    yield f'<rect width="{WIDTH}" height="{HEIGHT}" fill="#f4f4f4"/>'
    yield text(0, -6, f"n = {entries[0]['order']}", 'font-size="12" font-weight="bold"')
    for power in range(0, GREATEST_POWER, 5):
        yield f'<path d="M0 {down(power):.1f}h{WIDTH}" stroke="#ddd"/>'
        if has_scale:
            label = f'10<tspan dy="-4" font-size="8">{power}</tspan>' if power else "1"
            yield text(-25, down(power) + 4, label, f'fill="{GREY}"')
    for size in (1, *range(4, sizes + 1, 4)):
        yield text(across(size), HEIGHT + 12, str(size), f'text-anchor="middle" fill="{GREY}"')

    points = {entry["size"]: (across(entry["size"]), down(math.log10(value)))
              for entry in entries if (value := value_of(entry))}
    # No line crosses a size that is unknown.
    path = "".join(f"{'L' if size - 1 in points else 'M'}{x:.1f} {y:.1f}" for size, (x, y) in points.items())
    yield f'<path d="{path}" fill="none" stroke="#999"/>'
    for entry in entries:
        if entry["size"] in points:
            yield marker(*points[entry["size"]], entry["exact"])
        else:
            yield text(across(entry["size"]), HEIGHT - 7, "?", f'text-anchor="middle" font-size="9" fill="{GREY}"')


def heading() -> Iterator[str]:
    yield text(LEFT, 26, "Packings of k disjoint Costas arrays of order n", 'font-size="17" font-weight="bold"')
    yield text(LEFT, 50, "The size k runs across, up to D(n), and the number of packings up.", 'font-size="12"')
    for x, exact, words in ((520, True, "exact"), (590, False, "estimate")):
        yield marker(x, 46, exact) + text(x + 8, 50, words, 'font-size="12"')
    yield text(675, 50, "?&#160; unknown", 'font-size="12"')


def svg(rows: Sequence[Row]) -> str:
    orders = [list(entries) for _, entries in groupby(rows, key=lambda entry: int(entry["order"]))]
    width = LEFT + COLUMNS * (WIDTH + GAP_ACROSS)
    height = TOP + math.ceil(len(orders) / COLUMNS) * (HEIGHT + GAP_DOWN) - 16
    lines = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
             f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="10">',
             f'<rect width="{width}" height="{height}" fill="white"/>', *heading()]
    for index, entries in enumerate(orders):
        row, column = divmod(index, COLUMNS)
        corner = f"{LEFT + column * (WIDTH + GAP_ACROSS)} {TOP + row * (HEIGHT + GAP_DOWN)}"
        lines.append(f'<g transform="translate({corner})">{"".join(panel(entries, column == 0))}</g>')
    return "\n".join([*lines, "</svg>\n"])
