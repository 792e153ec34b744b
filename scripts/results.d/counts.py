"""Counts or estimates the packings of each size, keeps a record of each run, and writes results/counts.md."""

import argparse
import json
import os
import re
import sys
from pathlib import Path
from typing import NamedTuple, Optional

import count_plot
import count_table
import tables
from rebuild import ORDERS
from runner import IMPORTED_ORDERS, STOPPED_EARLY, Record, Runner, add_run_options

# The cheapest come first, and none takes more than a few minutes on one core. The size D(n) is
# left out where it is dear, since records/ has it. Past size 10 at orders 16 and 18, many packings are parts of a few
# algebraic squares, which a sample would miss; so those get no estimate.
PLAN = """1 2 3 4 5 6 7 8 9 26 25 29 24 27 23 10 21:1-5 20:1-4 11:1-5 12:1-4 19:1-3 13:1-3 18:1-3 14:1-3 17:1-3
          15:1-3 16:1-3 22 12:estimate 13:estimate 14:estimate 15:estimate 16:estimate
          17:estimate 18:estimate 19:estimate 20:estimate 13:10:estimate 14:10:estimate 14:11:estimate
          15:10:estimate 15:11:estimate 16:10:estimate 17:10:estimate 17:11:estimate 18:10:estimate
          19:10:estimate 19:11:estimate 19:4 13:4 12:11 18:17 18:4 12:10 14:4 20:5 20:11 17:4 15:4
          12:5 11 18:16 21 16:4 28 20:10 19:5 13:5""".split()


class Task(NamedTuple):
    order: int
    sizes: range
    is_estimate: bool

    @property
    def name(self) -> str:
        if not self.is_estimate:
            return f"count-{self.order}-{self.sizes[0]}-{self.sizes[-1]}"
        return f"estimate-{self.order}" + (f"-{self.sizes[0]}" if self.is_of_one_size else "")

    @property
    def is_of_one_size(self) -> bool:
        return len(self.sizes) == 1 < self.order


def parse_task(text: str) -> Task:
    if match := re.fullmatch(r"(\d+)(?::(\d+)(?:-(\d+))?)?(:estimate)?", text):
        order = int(match[1])
        least = int(match[2] or 1)
        most = int(match[3] or match[2] or order)
        if order in ORDERS and 1 <= least <= most <= order and not (match[3] and match[4]):
            return Task(order, range(least, most + 1), bool(match[4]))
    raise argparse.ArgumentTypeError(
        f"{text!r} is not N, N:K, N:A-B, N:estimate or N:K:estimate with 1 <= A <= B <= N <= 29")


class Counts:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.results: Path = options.results
        self.records = self.results / "counts"
        self.runner = Runner(options)

    def read_records(self) -> dict[str, Record]:
        return {path.stem: json.loads(path.read_text()) for path in sorted(self.records.glob("*.json"))}

    def write(self, name: str, text: str) -> None:
        """In one step, so that a stop leaves no half of a file."""
        path = self.results / name
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_name(f"{path.name}.{os.getpid()}")
        draft.write_text(text)
        draft.replace(path)

    def rows(self, records: dict[str, Record]) -> list[Record]:
        return count_table.rows(json.loads((self.results / "table.json").read_text()), records)

    def is_needed(self, task: Task) -> bool:
        records = self.read_records()
        if task.name in records:
            return False
        counted = {entry["size"] for name, record in records.items()
                   if name.startswith(f"count-{task.order}-") for entry in record["sizes"]}
        return not counted.issuperset(task.sizes)

    def record_of(self, task: Task) -> Optional[Record]:
        """Nothing if the list is absent, or the run stopped early. Its folder is resumed the next time."""
        arguments: list[object] = [task.order]
        if task.order in IMPORTED_ORDERS:
            path = self.options.lists / f"{task.order}.txt" if self.options.lists else None
            if not path or not path.exists():
                print(f"results: there is no list of order {task.order}, so its entries stay", file=sys.stderr)
                return None
            arguments += ["--arrays", path]
        if task.is_estimate:
            # Near D(n) random walks end too soon, and a sample of the packing search meets far more packings.
            search = ["pack", "--size", task.sizes[0], "--all"] if task.is_of_one_size else ["count"]
            estimate: Record = self.runner.costas(*search, *arguments, "--estimate")
            return estimate
        run = self.runner.search(task.name, "count", *arguments, "--sizes", f"{task.sizes[0]}-{task.sizes[-1]}")
        return run.record if run.record["complete"] else None

    def do(self, task: Task) -> None:
        if self.is_needed(task) and (record := self.record_of(task)):
            # This fails if the record contradicts another, so it comes first.
            self.rows({**self.read_records(), task.name: record})
            self.write(f"counts/{task.name}.json", tables.json_text(record))
            self.publish()

    def publish(self) -> None:
        rows = self.rows(self.read_records())
        self.write("counts.json", tables.json_text(rows))
        self.write("counts.md", count_table.markdown(rows))
        self.write("counts.svg", count_plot.svg(rows))


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/results-counts", description=__doc__)
    parser.add_argument("tasks", nargs="*", type=parse_task, metavar="TASK",
                        help="N, N:K or N:A-B to count these sizes of order N, and N:estimate or N:K:estimate to "
                             "estimate them; by default all that take a few core-minutes at most. A task whose "
                             "sizes have records is skipped")
    add_run_options(parser)
    options = parser.parse_args()
    if not (options.results / "table.json").exists():
        parser.error(f"{options.results} has no table.json; scripts/results writes it")
    counts = Counts(options)
    for task in options.tasks or map(parse_task, PLAN):
        counts.do(task)
    counts.publish()
    sys.exit(0 if counts.runner.all_finished else STOPPED_EARLY)


if __name__ == "__main__":
    main()
