"""Runs programs for the benchmarks, and measures them."""

import json
import os
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional, Sequence

MPI_SETTINGS = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
                "OMPI_MCA_btl": "self,vader", "OMPI_MCA_pml": "ob1"}


@dataclass
class Measurement:
    wall: float
    cpu: float
    megabytes: float  # of the largest process
    output: str
    finished: bool


def measure(command: Sequence[object], seconds: Optional[float] = None, stdin: str = "") -> Measurement:
    """The whole process, with its start and its children. It is ended after `seconds`."""
    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as out, \
            tempfile.TemporaryFile("w+") as errors:
        source.write(stdin)
        source.seek(0)
        start = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], stdin=source, stdout=out, stderr=errors,
                                   env={**os.environ, **MPI_SETTINGS})
        timer = threading.Timer(seconds or 0, process.terminate)
        if seconds:
            timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        timer.cancel()
        process.returncode = status
        out.seek(0)
        errors.seek(0)
        if status != 0 and not (seconds and wall >= seconds):
            raise SystemExit(f"{process.args!r} failed:\n{errors.read()}")
        return Measurement(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, out.read(), status == 0)


class Program:
    """costas, with a new run folder for each search."""

    def __init__(self, build: Path, scratch: Path) -> None:
        self.path = build / "costas"
        self.scratch = scratch
        self.last_run = scratch

    def output(self, *arguments: object) -> str:
        return measure([self.path, *arguments]).output

    def search(self, *arguments: object, threads: int = 1, ranks: int = 0, repeats: int = 1) -> Measurement:
        """The median of the repeats, by CPU time."""
        launcher = ["mpirun", "-n", str(ranks)] if ranks else []
        results = []
        for _ in range(repeats):
            self.last_run = Path(tempfile.mkdtemp(dir=self.scratch)) / "run"
            results.append(measure([*launcher, self.path, *arguments, "--threads", threads, "--json",
                                    "--run", self.last_run]))
        return sorted(results, key=lambda result: result.cpu)[repeats // 2]

    def last_search(self) -> dict[str, Any]:
        record: dict[str, Any] = json.loads(self.output("status", self.last_run, "--json"))["searches"][-1]
        return record

    def has_target(self, target: str) -> bool:
        command = [str(self.path), "arrays", "1", "--target", target]
        return subprocess.run(command, capture_output=True, check=False).returncode == 0
