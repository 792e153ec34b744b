"""An installed copy, moved to another folder: the program, its pages and the library."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import BUILD, SOURCE, not_sanitized


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(prefix="costas install ")
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.output("cmake", "--install", BUILD, "--prefix", cls.folder / "first")
        cls.prefix = (cls.folder / "first").rename(cls.folder / "moved")
        cls.program = cls.prefix / "bin/costas"

    @classmethod
    def output(cls, *command):
        done = subprocess.run(command, cwd=cls.folder, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        if done.returncode != 0:
            raise AssertionError(f"{command}\n{done.stdout}")
        return done.stdout

    def completions(self, *words):
        script = '. "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _costas; echo "${COMPREPLY[@]}"'
        path = self.prefix / "share/bash-completion/completions/costas"
        return self.output("bash", "-c", script, "bash", path, "costas", *words).split()

    def test_the_program_carries_its_catalogues(self):
        self.assertIn('"arrays": 6464', self.output(self.program, "arrays", "20", "--json", "--limit", "1"))

    def test_the_published_packings_are_there(self):
        for order, size in (9, 8), (25, 5):
            text = subprocess.check_output([self.program, "export", "--published", str(order), "--json"],
                                           stderr=subprocess.DEVNULL)
            self.assertEqual([len(solution["permutations"]) for solution in json.loads(text)["solutions"]], [size])

    def test_the_links_of_the_pages_work(self):
        def anchors(page):
            headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
            return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}

        manual = self.prefix / "share/doc/costas"
        links = [(page, link) for page in manual.rglob("*.md")
                 for link in re.findall(r'(?:\]\(|src=")(?!\w+:)([^)"\s]+)[)"]', page.read_text())]
        self.assertIn((manual / "README.md", "docs/files.md"), links)
        for page, link in links:
            with self.subTest(page=page.name, link=link):
                path, _, anchor = link.partition("#")
                target = (page.parent / path).resolve() if path else page
                self.assertTrue(target.exists() and target.resolve().is_relative_to(self.prefix.resolve()))
                if anchor:
                    self.assertIn(anchor, anchors(target))

    def test_the_job_scripts_are_there(self):
        self.assertCountEqual(os.listdir(self.prefix / "share/costas/jobs"), os.listdir(SOURCE / "jobs"))

    def test_the_man_page_and_the_completion_know_every_option(self):
        page = self.prefix / "share/man/man1/costas.1"
        self.assertEqual(self.output("groff", "-man", "-ww", "-z", page), "")
        sections = dict(part.split(maxsplit=1) for part in page.read_text().split(".SS costas ")[1:])
        overview = self.output(self.program, "--help").split("Subcommands:")[1].split("Examples:")[0]
        commands = re.findall(r"^  (\w+) ", overview, re.M)
        self.assertCountEqual(sections, commands)
        self.assertCountEqual(self.completions(""), commands + ["--help", "--version"])
        for name in commands:
            listed = self.output(self.program, name, "--help").split("Options:")[1].split("Examples:")[0]
            options = re.findall(r"^  (?:-\w,)?(--[\w-]+)", listed, re.M)
            self.assertCountEqual(self.completions(name, "--"), options)
            for option in set(options) - {"--help", "--target"}:
                self.assertIn(option.replace("-", "\\-"), sections[name])

    def test_values_are_completed(self):
        self.assertEqual(self.completions("export", "--format", "s"), ["svg", "sage"])
        self.assertEqual(self.completions("construct", "gol"), ["golomb", "golomb-diagonal"])

    @not_sanitized
    def test_the_example_builds_against_the_library(self):
        example = self.prefix / "share/doc/costas/examples/library"
        self.output("cmake", "-S", example, "-B", "example", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.output("cmake", "--build", "example")
        printed = self.output("example/count_squares").splitlines()
        self.assertEqual(printed[:2] + printed[-1:], ["Order 8 has 312 Costas latin squares in 85 classes.",
                                                      "D(9) = 8:", "Order 9 has 17251932 packings of 5 arrays."])
        self.assertIn((example / "count_squares.cpp").read_text(), (SOURCE / "docs/install.md").read_text())

    @not_sanitized
    def test_a_program_written_against_the_first_release_still_builds_and_runs(self):
        source = SOURCE / "tests/data/program-of-1.0.0"
        self.output("cmake", "-S", source, "-B", "old", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.output("cmake", "--build", "old")
        self.assertEqual(self.output("old/program", SOURCE / "tests/data/runs/pack-7", "old-run").splitlines(),
                         (source / "printed.txt").read_text().splitlines())

    def test_the_published_table_is_there(self):
        text = subprocess.check_output([self.program, "table", "13", "--published", "--json"],
                                       stderr=subprocess.DEVNULL)
        self.assertEqual([(row["order"], row["upper"]) for row in json.loads(text)], [(13, 11)])


if __name__ == "__main__":
    unittest.main()
