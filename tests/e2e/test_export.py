"""export, from runs and from files, in every format."""

import json
import os
import pty
import re
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from grids import arrays_of, as_text, parse
from harness import COSTAS, CostasTest

SVG = "{http://www.w3.org/2000/svg}"


class FromRuns(CostasTest):
    def exported(self, *arguments):
        return parse(self.costas("export", "run", *arguments).stdout)

    def test_classes_and_all_squares_in_every_format(self):
        self.costas("squares", 6, "--run", "run")
        classes = self.exported()
        self.assertEqual(len(classes), 26)
        self.assertEqual(len({arrays_of(square) for square in self.exported("--all")}), 124)
        self.assertEqual(self.exported("--index", 25, "--limit", 5), classes[24:])
        solutions = self.json("export", "run/result.h5")["solutions"]
        self.assertEqual(sum(8 // solution["automorphisms"] for solution in solutions), 124)
        for name in ("json", "csv", "latex", "gap", "sage"):
            text = self.costas("export", "run", "--format", name).stdout
            self.assertEqual(parse(self.costas("export", "-", stdin=text).stdout), classes, name)
        for kind in ("row-costas", "column-costas", "near-packing"):
            converted = as_text(*self.exported("--as", kind))
            self.assertEqual(self.json("verify", "-", "--as", kind, stdin=converted)["checked"], 26)

    def test_enumerated_arrays_come_out_as_a_list(self):
        self.costas("enumerate", 7, "--run", "run")
        listed = self.costas("export", "run", "--all").stdout
        self.assertCountEqual(listed.splitlines(), self.costas("arrays", 7).stdout.splitlines())
        self.refused("export", "run", "--as", "vatican", saying="needs a Costas latin square")

    def test_near_arrays_and_squares(self):
        self.costas("enumerate", 4, "--near", "--run", "arrays")
        self.assertEqual(len(self.json("export", "arrays", "--all")["permutations"]), 88)
        self.costas("squares", 3, "--near", "--run", "run")
        for options in (["--json"], ["--permutations"]):
            text = self.costas("export", "run", "--all", *options).stdout
            self.assertEqual(self.json("verify", "-", "--as", "ncls", stdin=text)["checked"], 72)

    def test_a_witness_stands_in_for_a_listing(self):
        report = self.costas("pack", 7, "--run", "run", "--json").stdout
        self.assertEqual(self.json("verify", "-", stdin=report)["items"][0]["size"], 6)
        document = self.json("export", "run")
        self.assertEqual((document["complete"], len(document["solutions"])), (False, 1))
        self.assertEqual(len(document["solutions"][0]["permutations"]), 6)

    def test_runs_with_nothing_to_print(self):
        self.costas("squares", 5, "--run", "none")
        self.assertEqual(self.json("export", "none")["solutions"], [])
        self.costas("squares", 6, "--count-only", "--run", "counted")
        self.refused("export", "counted", saying="--count-only")


class Published(CostasTest):
    def test_every_class_in_every_format(self):
        done = self.costas("export", "--published", 11)
        self.assertIn("nothing was searched", done.stderr)
        classes = parse(done.stdout)
        self.assertEqual([len(arrays_of(square)) for square in classes], [10, 10])
        for name in ("json", "csv", "latex", "gap", "sage"):
            text = self.costas("export", "--published", 11, "--format", name).stdout
            self.assertEqual(parse(self.costas("export", "-", stdin=text).stdout), classes, name)
        document = self.json("export", "--published", 11, "--all")
        self.assertEqual((document["complete"], len(document["solutions"])), (True, 16))
        self.assertEqual(os.listdir(self.folder), [])

    def test_one_example_is_not_called_all(self):
        done = self.costas("export", "--published", 23, "--json")
        self.assertIn("only one of the greatest packings", done.stderr)
        document = json.loads(done.stdout)
        self.assertEqual((document["complete"], [len(s["permutations"]) for s in document["solutions"]]), (False, [9]))

    def test_near_packings(self):
        self.assertEqual(len(self.json("export", "--published", 3, "--near", "--all")["solutions"]), 72)
        self.assertEqual(len(self.json("export", "--published", 2, "--near")["solutions"][0]["permutations"]), 4)

    def test_bad_usage(self):
        self.refused("export", saying="needs a FILE, or --published N")
        self.refused("export", "--published", 500, saying="no packing of Costas arrays of order 500 is published")
        self.refused("export", "file", "--published", 5, saying="--published cannot be used with FILE")
        self.refused("export", "file", "--near", saying="only to --published")


class ForOtherPrograms(CostasTest):
    def write_lists(self, language):
        for name, command in [("arrays", ["arrays", 5]), ("squares", ["export", "--published", 7]),
                              ("packings", ["export", "--published", 7, "--permutations"])]:
            self.write(f"{name}.{language}", self.costas(*command, "--format", language).stdout)
        solutions = self.json("export", "--published", 7)["solutions"]
        return [self.json("arrays", 5)["permutations"], [solution["square"] for solution in solutions],
                [solution["permutations"] for solution in solutions]]

    def test_what_is_written_for_sage_is_python(self):
        expected = self.write_lists("sage")
        names = {}
        for path in self.folder.glob("*.sage"):
            exec(path.read_text(), names)
        self.assertEqual([names["costas_arrays"], names["costas_squares"], names["costas_packings"]], expected)

    @unittest.skipUnless(shutil.which("gap"), "GAP is not installed")
    def test_gap_reads_our_lists_and_we_read_its_cycles(self):
        expected = self.write_lists("gap")
        script = '''Read("arrays.gap"); Read("squares.gap"); Read("packings.gap");
            PrintTo("lists", [costas_arrays, costas_squares, costas_packings]);
            PrintTo("wrapped", costas_packings[1]);
            PrintTo("cycles", List(costas_arrays, PermList));'''
        done = subprocess.run(["gap", "-q", "-A", "--quitonbreak"], input=script, cwd=self.folder, text=True,
                              capture_output=True, timeout=300)
        self.assertEqual((done.returncode, done.stdout, done.stderr), (0, "", ""))
        self.assertEqual(json.loads((self.folder / "lists").read_text()), expected)
        self.assertEqual(self.json("export", "wrapped")["permutations"], expected[2][0])
        self.assertEqual(self.json("export", "cycles", "--order", 5)["permutations"], expected[0])

    def test_several_grids_are_numbered_as_index_counts_them(self):
        def numbers(*options):
            picture = ElementTree.fromstring(self.costas("arrays", 4, "--format", "svg", *options).stdout)
            latex = self.costas("arrays", 4, "--format", "latex", *options).stdout
            in_picture = [text.text for text in picture.iter(SVG + "text")]
            self.assertEqual(re.findall(r"\\footnotesize (\d+)", latex), in_picture)
            return in_picture

        self.assertEqual(numbers("--limit", 2), ["1", "2"])
        self.assertEqual(numbers("--index", 10, "--limit", 5), ["10", "11", "12"])
        self.assertEqual(numbers("--index", 10), [])

    @unittest.skipUnless(shutil.which("pdflatex"), "pdflatex is not installed")
    def test_small_grids_stand_side_by_side(self):
        self.write("grids.tex", self.costas("arrays", 5, "--format", "latex").stdout)
        log = subprocess.check_output(["pdflatex", "-interaction=nonstopmode", "grids"], cwd=self.folder, text=True)
        self.assertIn("(1 page,", log)
        self.assertNotIn("Overfull", log)


class FromFiles(CostasTest):
    def setUp(self):
        super().setUp()
        self.write("welch.txt", self.costas("construct", "welch", 29).stdout)
        [self.square] = parse((self.folder / "welch.txt").read_text())

    def test_conjugates_go_both_ways(self):
        for kind in ("row-costas", "column-costas"):
            conjugate = self.costas("export", "welch.txt", "--as", kind).stdout
            self.assertNotEqual(parse(conjugate), [self.square])
            back = self.costas("export", "-", "--from", kind, stdin=conjugate).stdout
            self.assertEqual(parse(back), [self.square])

    def test_the_shifts_of_a_singly_periodic_array(self):
        array = self.costas("construct", "welch", 29, "--permutations").stdout.splitlines()[1]
        shifts = self.costas("export", "-", "--as", "shifts", stdin=array).stdout
        self.assertEqual(parse(shifts), [self.square])
        self.refused("export", "-", "--as", "shifts", stdin="1 3 4 2\n", saying="singly periodic")

    def test_an_invalid_file_prints_nothing(self):
        self.refused("export", "-", stdin="1 2\n2 1\n\n1 2 3\n", saying="line 4: not a Costas array")

    def test_the_picture_shows_every_symbol_in_its_place(self):
        picture = ElementTree.fromstring(self.costas("export", "welch.txt", "--format", "svg").stdout)
        labels = sorted((int(t.get("y")), int(t.get("x")), int(t.text)) for t in picture.iter(SVG + "text"))
        self.assertEqual([label[2] for label in labels], [symbol for row in self.square for symbol in row])
        self.assertEqual(len({path.get("fill") for path in picture.iter(SVG + "path")} - {"none"}), 28)

    def test_a_picture_says_when_it_leaves_some_out(self):
        done = self.costas("arrays", 10, "--format", "svg")
        self.assertEqual(len(ElementTree.fromstring(done.stdout).findall(SVG + "g")), 1000)
        self.assertIn("only the first 1000", done.stderr)
        self.assertNotIn("warning", self.costas("arrays", 6, "--format", "svg").stderr)

    def test_colour_only_on_a_terminal_that_wants_it(self):
        def on_terminal(**settings):
            ours, theirs = pty.openpty()
            with open(ours, "rb", buffering=0) as screen, open(theirs, "wb") as terminal:
                environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **settings}
                subprocess.check_call([COSTAS, "construct", "welch", "3"], stdout=terminal, env=environment)
                text = b""
                while text.count(b"\n") < 3:
                    text += screen.read(4096)
                return text

        self.assertIn(b"\033[", on_terminal())
        self.assertNotIn(b"\033[", on_terminal(NO_COLOR="1"))
        self.assertNotIn(b"\033[", on_terminal(TERM="dumb"))

    def test_a_full_disk_is_reported(self):
        with open("/dev/full", "w") as full:
            done = subprocess.run([COSTAS, "arrays", "9"], stdout=full, stderr=subprocess.PIPE)
        self.assertEqual(done.returncode, 74)

    @unittest.skipUnless(shutil.which("pdflatex"), "pdflatex is not installed")
    def test_latex_compiles_alone_and_fits_inside_a_paper(self):
        self.write("square.tex", self.costas("export", "welch.txt", "--format", "latex").stdout)
        self.write("array.tex", self.costas("construct", "golomb", 11, "--format", "latex").stdout)
        self.write("table.tex", self.costas("table", "1-6", "--format", "latex").stdout)
        self.write("paper.tex", r"\documentclass{article}\begin{document}"
                                r"\input{square}\input{array}\input{table}\typeout{all read}\end{document}")
        for name in ("square", "table", "paper"):
            done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name],
                                  cwd=self.folder, capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, done.stdout)
            self.assertNotIn("Overfull", done.stdout)
        self.assertIn("all read", done.stdout)


if __name__ == "__main__":
    unittest.main()
