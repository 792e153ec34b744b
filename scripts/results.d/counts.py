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
from rebuild import IMPORTED_ORDERS, ORDERS, ROOT
from runner import STOPPED_EARLY, Record, Runner

# The cheapest come first, and none takes more than a few minutes on one core. The size D(n) is left out where
# it is dear, since records/ has it.
PLAN = """1 2 3 4 5 6 7 8 9 26 25 29 24 27 23 10 21:1-5 20:1-4 11:1-5 12:1-4 19:1-3 13:1-3 18:1-3 14:1-3 17:1-3
          15:1-3 16:1-3 28:1-7 28:25-28 11:estimate 12:estimate 13:estimate 14:estimate 15:estimate 16:estimate
          17:estimate 18:estimate 19:estimate 20:estimate 21:estimate 22:estimate 28:estimate
          22 11:9-10 19:4 21:10 13:4 12:11 18:4 20:5 21:6-9 28 11:6-8 14:4 17:4 12:5 15:4 12:10 16:4""".split()


class Task(NamedTuple):
    order: int
    sizes: Optional[range]  # nothing for an estimate

    @property
    def name(self) -> str:
        return f"count-{self.order}-{self.sizes[0]}-{self.sizes[-1]}" if self.sizes else f"estimate-{self.order}"


def parse_task(text: str) -> Task:
    if match := re.fullmatch(r"(\d+)(?::(?:(estimate)|(\d+)(?:-(\d+))?))?", text):
        order = int(match[1])
        least = int(match[3] or 1)
        most = int(match[4] or match[3] or order)
        if order in ORDERS and 1 <= least <= most <= order:
            return Task(order, None if match[2] else range(least, most + 1))
    raise argparse.ArgumentTypeError(f"{text!r} is not N, N:K, N:A-B or N:estimate with 1 <= A <= B <= N <= 29")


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
        return not counted.issuperset(task.sizes or range(1, task.order + 1))

    def record_of(self, task: Task) -> Optional[Record]:
        """Nothing if the list is absent, or the run stopped early. Its folder is resumed the next time."""
        arguments: list[object] = ["count", task.order]
        if task.order in IMPORTED_ORDERS:
            path = self.options.lists / f"{task.order}.txt" if self.options.lists else None
            if not path or not path.exists():
                print(f"results: there is no list of order {task.order}, so its entries stay", file=sys.stderr)
                return None
            arguments += ["--arrays", path]
        if not task.sizes:
            estimate: Record = self.runner.costas(*arguments, "--estimate")
            return estimate
        run = self.runner.search(task.name, *arguments, "--sizes", f"{task.sizes[0]}-{task.sizes[-1]}")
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
    published = os.environ.get("COSTAS_PUBLISHED")
    parser = argparse.ArgumentParser(prog="scripts/results-counts", description=__doc__)
    parser.add_argument("tasks", nargs="*", type=parse_task, metavar="TASK",
                        help="N, N:K or N:A-B to count these sizes of order N, or N:estimate; by default all that "
                             "take a few core-minutes at most. A task whose sizes have records is skipped")
    parser.add_argument("--program", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--results", type=Path, default=ROOT / "results", help="the folder to write")
    parser.add_argument("--runs", type=Path, default=ROOT / "costas-runs", help="where the run folders go")
    parser.add_argument("--lists", type=Path, default=Path(published, "arrays") if published else None,
                        help="the folder of 21.txt to 27.txt; $COSTAS_PUBLISHED/arrays by default")
    parser.add_argument("--launcher", default="", help="such as 'mpirun -n 64'; threads by default")
    parser.add_argument("--time-limit", help="for each count")
    parser.add_argument("--audit", default="", metavar="OPTIONS", help="for each audit, such as '--samples 200'")
    parser.add_argument("--collect", action="store_true", help="take existing runs as they are")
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
