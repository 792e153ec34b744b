"""Measures this build against another, such as that of an earlier release, and prints a Markdown table."""

import argparse
import json
import tempfile
from pathlib import Path
from typing import Callable, Iterator, NamedTuple

from measure import Program, measure

TARGETS = ("avx512", "avx512-base", "avx2", "neon")
SAMPLED_UNITS = 200


class Cost(NamedTuple):
    seconds: float
    megabytes: float


class Work(NamedTuple):
    name: str
    run: Callable[[Program, str], Cost]
    repeats: int


def command(words: str, repeats: int) -> Work:
    def run(costas: Program, target: str) -> Cost:
        measured = costas.search(*words.split(), "--target", target)
        return Cost(measured.cpu, measured.megabytes)

    return Work(f"`{words}`", run, repeats)


def sampled_listing(costas: Program, target: str) -> Cost:
    measured = measure([costas.path.parent / "bench" / "sample_kernel", 17, 12, SAMPLED_UNITS, target])
    return Cost(json.loads(measured.output)["seconds"], measured.megabytes)


WORKS = {"pack-20": command("pack 20 --size 13", 2),
         "listing-17": Work("every packing of 12 at order 17 (sampled)", sampled_listing, 2),
         "enumerate-17": command("enumerate 17", 2),
         "enumerate-22": command("enumerate 22 --shard 500/1009", 1),
         "squares-28": command("squares 28", 2)}


def rows(ours: Program, theirs: Program, works: list[Work]) -> Iterator[list[str]]:
    for target in (target for target in TARGETS if ours.has_target(target) and theirs.has_target(target)):
        for work in works:
            # The two take turns, and each keeps its best, since a shared machine only ever slows a run.
            turns = [(work.run(theirs, target), work.run(ours, target)) for _ in range(work.repeats)]
            other, this = (min(costs) for costs in zip(*turns))
            cells = [f"{cost.seconds:,.1f} s, {cost.megabytes:.0f} MB" for cost in (other, this)]
            yield [work.name, target, *cells, f"{other.seconds / this.seconds:.2f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="this build's folder")
    parser.add_argument("other", type=Path, help="the other build's folder, with its benchmarks built")
    parser.add_argument("works", nargs="*", help=f"any of {', '.join(WORKS)}; all by default")
    arguments = parser.parse_args()
    for name in set(arguments.works) - set(WORKS):
        parser.error(f"there is no work {name}")
    for folder in (arguments.build, arguments.other):
        if not (folder / "costas").exists() or not (folder / "bench" / "sample_kernel").exists():
            parser.error(f"{folder} lacks costas or bench/sample_kernel; bench/run builds both")
    with tempfile.TemporaryDirectory() as scratch:
        programs = [Program(folder, Path(scratch)) for folder in (arguments.build, arguments.other)]
        print("| work | target | the other build | this build | times as fast |\n|---|---|--:|--:|--:|")
        for row in rows(programs[0], programs[1], [WORKS[name] for name in arguments.works or WORKS]):
            print("| " + " | ".join(row) + " |", flush=True)


if __name__ == "__main__":
    main()
