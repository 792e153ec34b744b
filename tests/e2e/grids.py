"""Squares as lists of rows, with 0 for an empty cell, checked without the program's help."""


def parse(text):
    """The blocks of the project's text format."""
    blocks = [[]]
    for line in text.splitlines():
        words = line.split("#")[0].split()
        if words:
            blocks[-1].append([0 if word == "." else int(word) for word in words])
        elif "#" not in line:
            blocks.append([])
    return [block for block in blocks if block]


def as_text(*squares):
    return "\n".join("".join(" ".join(str(s or ".") for s in row) + "\n" for row in rows) for rows in squares)


def arrays_of(square):
    """The cells of each symbol. Equal squares give equal sets, however their symbols are named."""
    cells = {}
    for r, row in enumerate(square):
        for c, symbol in enumerate(row):
            if symbol:
                cells.setdefault(symbol, set()).add((r, c))
    return frozenset(frozenset(dots) for dots in cells.values())


def class_keeping_rows(square):
    images = [[row[::across] for row in square[::down]] for down in (1, -1) for across in (1, -1)]
    return frozenset(arrays_of(image) for image in images)


def has_distinct_vectors(dots):
    vectors = [(a[0] - b[0], a[1] - b[1]) for a in dots for b in dots if a > b]
    return len(set(vectors)) == len(vectors) and all(down and across for down, across in vectors)
