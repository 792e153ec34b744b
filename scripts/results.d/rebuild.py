"""Runs or resumes the searches behind results/, audits them, and writes what they show."""

import argparse
import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any, Optional

import tables

Record = dict[str, Any]

ROOT = Path(__file__).resolve().parents[2]
STOPPED_EARLY = 75
ORDERS = range(1, 30)
# These rest on lists that may not be shipped, and a result file holds its whole list.
IMPORTED_ORDERS = range(21, 28)
LARGEST_FILE = 5_000_000
NEAR_ORDERS = range(2, 14)
LAST_COUNTED_NEAR_ORDER = 6


class Rebuild:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.results: Path = options.results
        self.complete = True

    def costas(self, *arguments: object, launch: bool = False) -> Any:
        """The command's JSON. A run that stopped early has some too."""
        launcher = shlex.split(self.options.launcher) if launch else []
        command = [*launcher, str(self.options.program), *map(str, arguments), "--json"]
        done = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
        if done.returncode not in (0, STOPPED_EARLY):
            sys.exit(f"results: {shlex.join(command)} failed with exit code {done.returncode}")
        return json.loads(done.stdout)

    def write(self, name: str, text: str) -> None:
        path = self.results / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)

    def search(self, name: str, *arguments: object, keep_file: bool = True) -> tuple[Path, Record]:
        """Takes a search as far as it may go. An unfinished one is left in results/ for the next time."""
        run = self.options.runs / name
        unfinished = self.results / "unfinished" / name
        if unfinished.exists() and not run.exists():
            shutil.copytree(unfinished, run)
        if not (self.options.collect and run.exists()):
            limit = ["--time-limit", self.options.time_limit] if self.options.time_limit else []
            self.costas(*arguments, "--run", run, *limit, launch=True)
        record: Record = self.costas("status", run)
        if not record["audit"] or not record["finished"]:
            self.costas("audit", run)
            record = self.costas("status", run)
        self.write(f"records/{name}.json", tables.json_text(record))

        shutil.rmtree(unfinished, ignore_errors=True)
        result = run / "result.h5"
        if not record["finished"]:
            self.complete = False
            if keep_file:
                shutil.copytree(run, unfinished, ignore=shutil.ignore_patterns("lease-*", result.name))
        elif keep_file and result.stat().st_size < LARGEST_FILE:
            (self.results / "classes").mkdir(exist_ok=True)
            shutil.copyfile(result, self.results / "classes" / f"{name}.h5")
        return run, record

    def list_arguments(self, order: int) -> Optional[list[object]]:
        """Nothing if the order's arrays are not to be had."""
        if order not in IMPORTED_ORDERS:
            return []
        path = self.options.lists / f"{order}.txt" if self.options.lists else None
        return ["--arrays", path] if path and path.exists() else None

    def order(self, order: int, rows: dict[int, Record]) -> None:
        arrays = self.list_arguments(order)
        if arrays is None:
            print(f"results: there is no list of order {order}, so its records stay", file=sys.stderr)
            return
        keep_file = order not in IMPORTED_ORDERS
        squares, _ = self.search(f"squares-{order}", "squares", order, *arrays, keep_file=keep_file)
        pack, record = self.search(f"pack-{order}", "pack", order, "--all", *arrays, keep_file=keep_file)
        rows[order] = self.costas("table", "--from", squares, pack, "--all")[0]
        self.write(f"witnesses/{order:02}.txt", tables.square_text(record["witness"], "disjoint Costas arrays"))

    def near_order(self, order: int) -> Record:
        def count(name: str, *arguments: object) -> Record:
            return self.search(name, *arguments, "--near", "--count-only", keep_file=False)[1]

        arrays = count(f"enumerate-{order}-near", "enumerate", order)
        row = {key: arrays[key] for key in ("order", "arrays", "array_classes")}
        if order <= LAST_COUNTED_NEAR_ORDER:
            for prefix, name in (("", "near"), ("strong_", "strong")):
                flags = ["--strong"] if prefix else []
                squares = count(f"squares-{order}-{name}", "squares", order, *flags)
                row |= {prefix + key: squares[key] for key in ("squares", "square_classes")}
        pack = self.costas("pack", order, "--near", "--run", self.options.runs / f"pack-{order}-near")
        self.write(f"near/{order:02}.txt", tables.square_text(pack["witness"], "disjoint near Costas arrays"))
        return row | {key: pack[key] for key in ("lower", "upper")}

    def run(self, parts: list[str]) -> None:
        table = self.results / "table.json"
        rows = {row["order"]: row for row in json.loads(table.read_text())} if table.exists() else {}
        for part in parts:
            if part == "near":
                near = [self.near_order(order) for order in NEAR_ORDERS]
                self.write("near.json", tables.json_text(near))
                self.write("near.md", tables.near_markdown(near))
                continue
            self.order(int(part), rows)
            ordered = [rows[order] for order in sorted(rows)]
            self.write("table.json", tables.json_text(ordered))
            self.write("table.md", tables.markdown(ordered))


def main() -> None:
    published = os.environ.get("COSTAS_PUBLISHED")
    parts = [*map(str, ORDERS), "near"]
    parser = argparse.ArgumentParser(prog="scripts/results", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="ORDER", help="an order from 1 to 29, or near; all by default")
    parser.add_argument("--program", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--results", type=Path, default=ROOT / "results", help="the folder to write")
    parser.add_argument("--runs", type=Path, default=ROOT / "costas-runs", help="where the run folders go")
    parser.add_argument("--lists", type=Path, default=Path(published, "arrays") if published else None,
                        help="the folder of 21.txt to 27.txt; $COSTAS_PUBLISHED/arrays by default")
    parser.add_argument("--launcher", default="", help="such as 'mpirun -n 64'; threads by default")
    parser.add_argument("--time-limit", help="for each search")
    parser.add_argument("--collect", action="store_true", help="take existing runs as they are")
    options = parser.parse_args()
    for part in set(options.parts) - set(parts):
        parser.error(f"{part!r} is neither an order from 1 to 29 nor 'near'")
    rebuild = Rebuild(options)
    rebuild.run(options.parts or parts)
    sys.exit(0 if rebuild.complete else STOPPED_EARLY)


if __name__ == "__main__":
    main()
