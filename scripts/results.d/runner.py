"""Runs or resumes the program's searches, and audits them."""

import argparse
import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any, NamedTuple

Record = dict[str, Any]

STOPPED_EARLY = 75
ROOT = Path(__file__).resolve().parents[2]
# These orders are neither built in nor constructed. Their lists may not be shipped.
IMPORTED_ORDERS = [order for order in range(1, 28) if not (ROOT / "catalogues" / f"{order:02}.txt").exists()]


class Run(NamedTuple):
    name: str  # of its files in results/
    folder: Path
    record: Record


def add_missing_files(source: Path, run: Path) -> None:
    """Segments never change and may overlap, so the run then has the work of both folders."""
    run.mkdir(parents=True, exist_ok=True)
    for file in source.glob("*.h5"):
        if not (run / file.name).exists():
            shutil.copyfile(file, run / file.name)


def add_run_options(parser: argparse.ArgumentParser) -> None:
    published = os.environ.get("COSTAS_PUBLISHED")
    parser.add_argument("--program", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--results", type=Path, default=ROOT / "results", help="the folder to write")
    parser.add_argument("--runs", type=Path, default=ROOT / "costas-runs", help="where the run folders go")
    parser.add_argument("--lists", type=Path, default=Path(published, "arrays") if published else None,
                        help=f"the folder of {IMPORTED_ORDERS[0]}.txt to {IMPORTED_ORDERS[-1]}.txt; "
                        "$COSTAS_PUBLISHED/arrays by default")
    parser.add_argument("--launcher", default="", help="such as 'mpirun -n 64'; threads by default")
    parser.add_argument("--time-limit", help="for each search")
    parser.add_argument("--audit", default="", metavar="OPTIONS",
                        help="audit every run afresh with these, such as '--samples 200 --target avx2'")
    parser.add_argument("--collect", action="store_true", help="take existing runs as they are")


class Runner:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.all_finished = True

    def output(self, *arguments: object, launch: bool = False) -> str:
        """A run that stopped early has some too."""
        launcher = shlex.split(self.options.launcher) if launch else []
        command = [*launcher, str(self.options.program), *map(str, arguments)]
        done = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
        if done.returncode not in (0, STOPPED_EARLY):
            sys.exit(f"results: {shlex.join(command)} failed with exit code {done.returncode}")
        return done.stdout

    def costas(self, *arguments: object) -> Any:
        return json.loads(self.output(*arguments, "--json"))

    def search(self, name: str, *arguments: object, on_ranks: bool = True) -> Run:
        """Takes a search as far as it may go, and audits it."""
        # The program's own name for the folder, so that a run begun by hand is resumed and is never in the way.
        folder = self.options.runs / Path(self.output(*arguments, "--show-run").strip()).name
        if (unfinished := self.options.results / "unfinished" / name).exists():
            add_missing_files(unfinished, folder)
        if not (self.options.collect and folder.exists()):
            limit = ["--time-limit", self.options.time_limit] if self.options.time_limit else []
            self.output(*arguments, "--run", folder, *limit, launch=on_ranks)
        run = Run(name, folder, self.audited_record(folder))
        self.all_finished = self.all_finished and run.record["finished"]
        return run

    def audited_record(self, folder: Path) -> Record:
        """The program itself refuses to report a run whose audit has failed."""
        audit = self.costas("status", folder)["audit"]
        if self.options.audit or not audit or not audit["up_to_date"]:
            self.output("audit", folder, *shlex.split(self.options.audit))
        record: Record = self.costas("status", folder)
        return record
