"""Measures costas against its baselines and budgets, and prints a Markdown table."""

import argparse
import json
import random
import re
import subprocess
import tempfile
from functools import cached_property
from pathlib import Path
from typing import Callable, Iterator

from measure import Measurement, Program, measure

Row = tuple[str, str, str]

# Seconds allowed with AVX-512 and with AVX2, on machines where Cliquer takes CLIQUER_SECONDS at order 10.
CLIQUER_SECONDS = {"avx512": 50, "avx2": 64}
BUDGETS = {"pack 13 --size 12": (90, 275), "squares 12": (2.5, 8.5), "squares 16": (50, 190),
           "enumerate 16": (4.5, 7.5), "15": (7500, 20000), "17": (22500, 39500)}
SAMPLED_UNITS = 1000
NEAR_SEEDS = 7


class Benchmarks:
    def __init__(self, build: Path, scratch: Path) -> None:
        self.build = build
        self.scratch = scratch
        self.costas = Program(build, scratch)
        self.targets = [target for target in CLIQUER_SECONDS if self.costas.has_target(target)] or ["plain"]

    def cliquer_command(self, order: int) -> list[object]:
        graph = self.scratch / "graph.dimacs"
        # Straight to the file: a child's peak memory starts from this process's, so that must stay small.
        with graph.open("w") as file:
            subprocess.run([self.costas.path, "arrays", str(order), "--format", "dimacs"],
                           stdout=file, stderr=subprocess.DEVNULL, check=True)
        return ["cliquer", "--unweighted", "--quiet", "--quiet", graph]

    @cached_property
    def cliquer_at_10(self) -> float:
        return measure(self.cliquer_command(10)).cpu

    def ratios(self, work: str, baseline: float, name: str, goals: dict[str, int]) -> Iterator[Row]:
        for target in self.targets:
            ours = self.costas.search(*work.split(), "--target", target, repeats=7).cpu
            yield (f"`{work}`, {target}", f"{ours:.3f} s; {baseline / ours:,.0f} times {name} ({baseline:.1f} s)",
                   f"{goals.get(target, 0):,} times")

    def baselines(self) -> Iterator[Row]:
        links = measure([self.build / "bench" / "dancing_links"],
                        stdin=self.costas.output("arrays", 11, "--format", "dlx"))
        yield from self.ratios("squares 11", links.cpu, "dancing links", {"avx512": 600, "avx2": 350})
        yield from self.ratios("pack 10 --all", self.cliquer_at_10, "Cliquer", {"avx512": 1000, "avx2": 1000})

    def order_21(self) -> Iterator[Row]:
        ours = {target: self.costas.search("pack", 21, "--target", target).cpu for target in self.targets}
        theirs = measure(self.cliquer_command(21), seconds=105 * max(ours.values()))
        over, how = ("", "") if theirs.finished else ("over ", "stopped at ")
        for target, seconds in ours.items():
            yield (f"`pack 21`, {target}",
                   f"{seconds:.2f} s; {over}{theirs.cpu / seconds:.0f} times Cliquer ({how}{theirs.cpu:.0f} s)",
                   "100 times")

    def budget(self, work: str, target: str) -> str:
        if target not in CLIQUER_SECONDS:
            return "none"
        return f"{BUDGETS[work][target == 'avx2'] * self.cliquer_at_10 / CLIQUER_SECONDS[target]:,.1f} s"

    def budgets(self) -> Iterator[Row]:
        for work in (work for work in BUDGETS if not work.isdigit()):
            for target in self.targets:
                run = self.costas.search(*work.split(), "--target", target)
                yield f"`{work}`, {target}", f"{run.cpu:.1f} s, {run.megabytes:.0f} MB", self.budget(work, target)
        for order in filter(str.isdigit, BUDGETS):
            command = [self.build / "bench" / "sample_kernel", order, 12, SAMPLED_UNITS, *self.targets]
            for sample in map(json.loads, measure(command).output.splitlines()):
                yield (f"every packing of 12 at order {order}, {sample['target']} (sampled)",
                       f"{sample['seconds']:,.0f} s; {1e9 * sample['seconds'] / sample['steps']:.2f} ns a step",
                       self.budget(order, sample["target"]))

    def over_kernel(self, run: Measurement) -> str:
        kernel = self.costas.last_search()["cpu_seconds"]
        return f"{run.wall:.1f} s, {100 * (run.wall / kernel - 1):.1f}% over the kernel"

    def parallel(self) -> Iterator[Row]:
        work = ("pack", 19, "--size", 13)
        name = "`" + " ".join(map(str, work)) + "`"
        one = self.costas.search(*work, ranks=1)
        yield f"{name}, one rank, with MPI, HDF5 and the merge", self.over_kernel(one), "3%"
        yield "the same with `--all`", self.over_kernel(self.costas.search(*work, "--all", ranks=1)), "3%"
        for kind, run in (("ranks", self.costas.search(*work, ranks=2)),
                          ("threads", self.costas.search(*work, threads=2))):
            yield f"{name} on 2 {kind}", f"{one.wall / run.wall:.2f} times one", "1.9 times"

    def many_solutions(self) -> Iterator[Row]:
        whole = self.costas.search("squares", 28)
        hits = self.costas.last_search()["hits"]
        classes = self.costas.output("arrays", 28, "--classes").splitlines()
        random.Random(1).shuffle(classes)
        subset = self.scratch / "subset.txt"
        work = ("squares", 28, "--partial", "--arrays", subset)
        fewer = hits
        while fewer > hits / 8:
            classes.pop()
            subset.write_text("\n".join(classes))
            self.costas.search(*work, "--count-only")
            fewer = self.costas.last_search()["hits"]
        part = self.costas.search(*work)
        yield ("`squares 28`, against a subset", f"{whole.cpu:.1f} s, {whole.megabytes:.0f} MB: "
               f"{whole.cpu / part.cpu:.1f} and {whole.megabytes / part.megabytes:.1f} times the subset's, "
               f"for {hits / fewer:.1f} times the hits", "no more than the hits grow")

    def near(self) -> Iterator[Row]:
        run = self.costas.search("squares", 6, "--near", "--count-only")
        yield "`squares 6 --near --count-only`", f"{run.cpu:.1f} s, {run.megabytes:.0f} MB", "60 s, 300 MB"
        cases: list[tuple[int, list[str]]] = [(14, []), (15, []), (15, ["symmetric"])]
        for order, how in cases:
            output = measure([self.build / "bench" / "first_near_square", order, NEAR_SEEDS, *how]).output
            summary = json.loads(output.splitlines()[-1])
            yield (f"`squares {order} --near --first`{' under a symmetry' if how else ''}, median",
                   f"{summary['median_seconds']:.2f} s, {summary['peak_megabytes']} MB", "10 s, 300 MB")

    def counting(self) -> Iterator[Row]:
        plain = measure([self.build / "bench" / "plain_counter"], stdin=self.costas.output("arrays", 10))
        ours = json.loads(self.costas.search("count", 10).output)["sizes"]
        if plain.output.splitlines() != [f"{entry['size']} {entry['packings']}" for entry in ours]:
            raise SystemExit("`count 10` differs from the plain counter")
        yield from self.ratios("count 10", plain.cpu, "the plain counter", {"avx512": 30, "avx2": 30})
        run = self.costas.search("count", 16, "--shard", "0/1000000")
        yield "`count 16`, one shard of a million", f"{run.cpu:.1f} s, {run.megabytes:.0f} MB", "300 MB"


SECTIONS: dict[str, Callable[[Benchmarks], Iterator[Row]]] = {
    "baselines": Benchmarks.baselines, "order-21": Benchmarks.order_21, "budgets": Benchmarks.budgets,
    "many-solutions": Benchmarks.many_solutions, "near": Benchmarks.near, "counting": Benchmarks.counting,
    "parallel": Benchmarks.parallel}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="the build folder")
    parser.add_argument("--goals", action="store_true", help="add a column with the goal of each row")
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)}; all by default")
    arguments = parser.parse_args()
    for section in set(arguments.sections) - set(SECTIONS):
        parser.error(f"there is no section {section}")
    with tempfile.TemporaryDirectory() as scratch:
        benchmarks = Benchmarks(arguments.build, Path(scratch))
        model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
        print(f"{model[1] if model else 'Unknown processor'}; targets measured: {', '.join(benchmarks.targets)}")
        heads = ["work", "measured", "goal"] if arguments.goals else ["work", "measured"]
        print("\n| " + " | ".join(heads) + " |\n" + "|---" * len(heads) + "|")
        for section in arguments.sections or SECTIONS:
            for row in SECTIONS[section](benchmarks):
                print("| " + " | ".join(row[:len(heads)]) + " |", flush=True)


if __name__ == "__main__":
    main()
