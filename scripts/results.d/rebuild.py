"""Rebuilds results/ from audited runs of the searches behind it."""

import argparse
import contextlib
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Callable, Optional

import tables
from runner import IMPORTED_ORDERS, ROOT, STOPPED_EARLY, Record, Run, Runner, add_run_options

ORDERS = range(1, 30)
LARGEST_FILE = 5_000_000
NEAR_ORDERS = [*range(2, 20), 21, 22, 23, 25, 27, 28, 29, 30]
LAST_ENUMERATED_NEAR_ORDER = 14
# Beyond this order `pack --near` finds no square.
LAST_PACKED_NEAR_ORDER = 13
LAST_LISTED_NEAR_ORDER = 5
LAST_COUNTED_NEAR_ORDER = 7
TWICE_COUNTED_NEAR_ORDER = 6
NEAR_PARTS = [*(f"near-{order}" for order in NEAR_ORDERS), "near-check"]
CATALOGUE_PARTS = [f"arrays-{order}" for order in ORDERS]


class Rebuild:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.results: Path = options.results
        self.runner = Runner(options)

    def write(self, name: str, text: str) -> None:
        path = self.results / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)

    def undoes_a_result(self, run: Run) -> bool:
        path = self.results / "records" / f"{run.name}.json"
        return not run.record["finished"] and path.exists() and json.loads(path.read_text())["finished"]

    def may_publish(self, runs: list[Run]) -> bool:
        """They may not replace a result by a bound."""
        if stopped := [run.name for run in runs if self.undoes_a_result(run)]:
            print(f"results: not finished, so the earlier results stay: {', '.join(stopped)}", file=sys.stderr)
        return not stopped

    def publish(self, runs: list[Run], table_option: str, keep_files: bool = True) -> Optional[Record]:
        """Writes the runs of one order and returns their row, if they may be published."""
        if not self.may_publish(runs):
            return None
        # This fails if the runs contradict each other, so it comes first.
        row: Record = self.runner.costas("table", table_option, "--from", *(run.folder for run in runs))[0]
        for run in runs:
            self.write_record(run)
            if keep_files:
                self.keep_files(run)
        return row

    def write_record(self, run: Run) -> None:
        self.write(f"records/{run.name}.json", tables.json_text(run.record))

    def keep_files(self, run: Run) -> None:
        """The merged file if it is small, or else the run folder if the next rebuild must go on with it."""
        unfinished = self.results / "unfinished" / run.name
        shutil.rmtree(unfinished, ignore_errors=True)
        result = run.folder / "result.h5"
        if not run.record["finished"]:
            shutil.copytree(run.folder, unfinished, ignore=shutil.ignore_patterns("lease-*", result.name))
            return
        with contextlib.suppress(OSError):  # it is absent, or holds other runs
            unfinished.parent.rmdir()
        if result.stat().st_size < LARGEST_FILE:
            (self.results / "classes").mkdir(exist_ok=True)
            shutil.copyfile(result, self.results / "classes" / f"{run.name}.h5")

    def write_witness(self, name: str, row: Optional[Record], what: str, command: str = "") -> None:
        if row and row["witness"]:
            self.write(name, tables.square_text(row["witness"], what, command))

    def list_arguments(self, order: int) -> Optional[list[object]]:
        """Nothing if the order's arrays are not to be had."""
        if order not in IMPORTED_ORDERS:
            return []
        path = self.options.lists / f"{order}.txt" if self.options.lists else None
        return ["--arrays", path] if path and path.exists() else None

    def row(self, order: int) -> Optional[Record]:
        """Nothing if the row is to stay as it is."""
        arrays = self.list_arguments(order)
        if arrays is None:
            print(f"results: there is no list of order {order}, so its records stay", file=sys.stderr)
            return None
        runs = [self.runner.search(f"squares-{order}", "squares", order, *arrays),
                self.runner.search(f"pack-{order}", "pack", order, "--all", *arrays)]
        # A result file holds its whole list, so those of the imported orders are not kept.
        row = self.publish(runs, "--all", keep_files=order not in IMPORTED_ORDERS)
        self.write_witness(f"witnesses/{order:02}.txt", row, "disjoint Costas arrays")
        return row

    def enumerate_catalogue(self, order: int) -> None:
        """Writes the list that the next build will have built in, once the run is finished and audited."""
        run = self.runner.search(f"enumerate-{order}", "enumerate", order)
        if not self.may_publish([run]):
            return
        self.write_record(run)
        self.keep_files(run)
        if not run.record["finished"]:
            return
        with tempfile.NamedTemporaryFile("w", suffix=".txt") as found:
            print(self.runner.output("export", run.folder), file=found, flush=True)
            # This refuses a list that does not reach the published count.
            classes = self.runner.output("arrays", order, "--classes", "--arrays", found.name)
        heading = (f"# Costas arrays of order {order}: {run.record['arrays']} in all, {run.record['array_classes']} "
                   "up to symmetry. Each line is the least array of one class.\n")
        (self.options.catalogues / f"{order:02}.txt").write_text(heading + classes)

    def count_near_squares_again(self) -> None:
        """By the second method, which must agree with the table."""
        order = TWICE_COUNTED_NEAR_ORDER
        program = self.options.program.parent / "bench" / "near_squares_by_halves"
        record = json.loads(subprocess.run([program, str(order)], stdout=subprocess.PIPE, check=True).stdout)
        row = next(row for row in json.loads((self.results / "near.json").read_text()) if row["order"] == order)
        if keys := [key for key in record if key not in ("command", "cpu_seconds") and record[key] != row[key]]:
            sys.exit(f"results: the second count of order {order} differs from the table in: {', '.join(keys)}")
        self.write(f"records/squares-{order}-near-by-halves.json", tables.json_text(record))

    def near_row(self, order: int) -> Optional[Record]:
        runs = []
        command = ""
        if order <= LAST_ENUMERATED_NEAR_ORDER:
            runs.append(self.runner.search(f"enumerate-{order}-near", "enumerate", order, "--near", "--count-only"))
        if order <= LAST_PACKED_NEAR_ORDER:
            runs.append(self.runner.search(f"pack-{order}-near", "pack", order, "--near"))
        else:
            # With several workers, the square would be that of whichever is quickest.
            command = f"costas squares {order} --near --first --threads 1"
            runs.append(self.runner.search(f"squares-{order}-near-first", *command.split()[1:], on_ranks=False))
        if order <= LAST_COUNTED_NEAR_ORDER:
            # Only a listing is counted twice.
            goal = [] if order <= LAST_LISTED_NEAR_ORDER else ["--count-only"]
            runs += [self.runner.search(f"squares-{order}-near", "squares", order, "--near", *goal),
                     self.runner.search(f"squares-{order}-strong", "squares", order, "--near", "--strong", *goal)]
        row = self.publish(runs, "--near")
        self.write_witness(f"near/{order:02}.txt", row, "disjoint near Costas arrays", command)
        return row

    def enter(self, table: str, row: Optional[Record], markdown: Callable[[list[Record]], str]) -> None:
        """Puts the row in the table's two files, at once, so that a later failure cannot part it from its records."""
        path = self.results / f"{table}.json"
        rows = {old["order"]: old for old in json.loads(path.read_text())} if path.exists() else {}
        if row:
            rows[row["order"]] = row
        ordered = [rows[order] for order in sorted(rows)]
        self.write(path.name, tables.json_text(ordered))
        self.write(f"{table}.md", markdown(ordered))

    def run(self, parts: list[str]) -> None:
        for part in parts:
            if part == "near":
                self.run(NEAR_PARTS)
            elif part == "near-check":
                self.count_near_squares_again()
            elif part in CATALOGUE_PARTS:
                self.enumerate_catalogue(int(part.removeprefix("arrays-")))
            elif part in NEAR_PARTS:
                self.enter("near", self.near_row(int(part.removeprefix("near-"))), tables.near_markdown)
            else:
                self.enter("table", self.row(int(part)), tables.markdown)


def main() -> None:
    parts = [*map(str, ORDERS), "near"]
    parser = argparse.ArgumentParser(prog="scripts/results", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="ORDER",
                        help="an order from 1 to 29, near, near-N or near-check, all by default; "
                        "or arrays-N, which enumerates a catalogue")
    parser.add_argument("--catalogues", type=Path, default=ROOT / "catalogues", help="the folder that arrays-N writes")
    add_run_options(parser)
    options = parser.parse_args()
    for part in set(options.parts) - {*parts, *NEAR_PARTS, *CATALOGUE_PARTS}:
        parser.error(f"{part!r} is neither an order from 1 to 29 nor 'near', nor a part such as 'near-14' or "
                     "'arrays-21'")
    rebuild = Rebuild(options)
    rebuild.run(options.parts or parts)
    sys.exit(0 if rebuild.runner.all_finished else STOPPED_EARLY)


if __name__ == "__main__":
    main()
