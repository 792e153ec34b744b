"""import, arrays and verify."""

import subprocess
import unittest

from harness import PUBLISHED, CostasTest, needs_published
from packings import IMPORTED

SQUARE = "1 3 4 2\n3 1 2 4\n2 4 3 1\n4 2 1 3\n"


class Import(CostasTest):
    def test_parts_add_up_to_a_complete_catalogue(self):
        classes = self.costas("construct", "catalogue", 29, "--classes").stdout.splitlines(keepends=True)
        first = self.json("import", self.write("a.txt", "".join(classes[:10])))
        self.assertEqual((first["array_classes"], first["complete"]), (10, False))
        second = self.json("import", "-", stdin="".join(classes[8:]))
        self.assertEqual(second, {"order": 29, "listed": 15, "added": 164 - first["arrays"], "arrays": 164,
                                  "array_classes": 23, "complete": True})

    def test_imports_at_the_same_time_lose_nothing(self):
        classes = self.costas("construct", "catalogue", 29, "--classes").stdout.splitlines()
        for process in [self.start("import", self.write(f"{i}.txt", line)) for i, line in enumerate(classes)]:
            self.assertEqual(process.wait(), 0)
        self.assertTrue(self.json("import", "0.txt")["complete"])

    def test_one_bad_file_stores_nothing(self):
        good = self.write("good.txt", "1 2 4 3\n")
        bad = self.write("bad.txt", "1 2 4 3\n\n1 2 3 4\n")
        done = self.costas("import", good, bad, code=2)
        self.assertIn("bad.txt, line 3: not a Costas array: the vectors from (1, 1) to (2, 2)", done.stderr)
        self.assertFalse((self.folder / "catalogue").exists())

    def test_each_order_of_a_file_is_imported(self):
        reports = self.json("import", "-", stdin="1 3 4 2 5\n1 2 4 3\n")
        self.assertEqual([(report["order"], report["listed"]) for report in reports], [(4, 1), (5, 1)])
        self.refused("import", "-", "--order", 5, stdin="1 3 4 2 5\n1 2 4 3\n", saying="line 2: this row has 4")

    def test_order_settles_two_readings(self):
        self.write("list.txt", "5 0 2 3 1 4\n5 1 0 3 4 2\n")
        for command in ("import", "verify", "export"):
            self.assertIn("--order 6 or --order 5 settles it", self.costas(command, "list.txt").stderr)
            self.assertNotIn("warning", self.costas(command, "list.txt", "--order", 6).stderr)
        self.assertEqual(self.json("import", "list.txt", "--order", 5)["order"], 5)
        self.assertEqual(self.costas("export", "list.txt", "--order", 5).stdout, "1 3 4 2 5\n2 1 4 5 3\n")
        self.refused("verify", "list.txt", "--order", 7, saying="line 1: this is of order 6, not 7")

    def test_the_default_folder_follows_xdg(self):
        settings = {"COSTAS_CATALOGUE": "", "XDG_DATA_HOME": str(self.folder / "data")}
        self.costas("import", "-", stdin="1 2\n", env=settings)
        self.assertTrue((self.folder / "data/costas/catalogue/02.txt").exists())

    def test_storage_that_fails_or_is_damaged_is_named(self):
        blocked = {"COSTAS_CATALOGUE": str(self.write("a file", "") / "below")}
        self.assertIn("cannot write", self.costas("import", "-", stdin="1 2\n", env=blocked, code=74).stderr)
        (self.folder / "catalogue").mkdir()
        self.write("catalogue/23.txt", " ".join(map(str, range(1, 24))))
        self.refused("arrays", 23, saying="23.txt, line 1", code=74)

    def test_files_that_cannot_be_read_are_refused_at_once(self):
        with open(self.folder / "huge.txt", "wb") as sparse:
            sparse.truncate(1 << 30)
        self.refused("import", "huge.txt", saying="limit of 256 MiB")
        self.refused("import", "missing.txt", saying="cannot read missing.txt")
        self.refused("import", self.folder, saying="Is a directory")

    @needs_published
    def test_the_files_as_found_read_as_their_sources_say(self):
        rows = [[cell.strip(" `*") for cell in line.split("|")[1:-1]]
                for line in (PUBLISHED / "SOURCES.md").read_text().splitlines() if line.startswith("| `")]
        self.assertCountEqual([row[0] for row in rows], [p.name for p in (PUBLISHED / "as-found").iterdir()])
        for name, _, _, order, listed, closure, classes, complete in rows:
            with self.subTest(name):
                path = PUBLISHED / "as-found" / name
                report = self.json("import", path, env={"COSTAS_CATALOGUE": str(self.folder / name)})
                self.assertEqual(report, {
                    "order": int(order.split()[0]), "listed": int(listed), "added": int(closure),
                    "arrays": int(closure), "array_classes": int(classes),
                    "complete": complete in ("yes", "after closure")})
                self.assertEqual(self.json("verify", path)["checked"], int(listed))

    @needs_published
    def test_the_public_lists_equal_the_shipped_and_constructed_ones(self):
        lists = sorted((PUBLISHED / "arrays").iterdir())
        expected = {int(path.stem): path.read_text() for path in lists}
        self.costas("import", *(path for path in lists if int(path.stem) in IMPORTED))
        for order, text in expected.items():
            self.assertEqual(self.costas("arrays", order, "--classes").stdout, text)


class Arrays(CostasTest):
    def test_counts_and_selection(self):
        document = self.json("arrays", 7, "--classes")
        self.assertEqual((document["arrays"], document["array_classes"]), (200, 30))
        self.assertEqual(len(document["permutations"]), 30)
        self.assertEqual(self.json("arrays", 12, "--singly-periodic")["arrays"], 48)
        self.assertEqual(self.costas("arrays", 4, "--index", 2, "--limit", 2).stdout, "1 3 4 2\n1 4 2 3\n")
        self.refused("arrays", 4, "--index", 13, "--json", saying="beyond the last")

    def test_an_incomplete_list_is_never_taken_for_the_whole(self):
        self.refused("arrays", 23, saying="costas import")
        self.refused("arrays", 30, saying="nobody has listed")
        self.write("part.txt", "1 2 4 3\n")
        self.refused("arrays", 4, "--arrays", "part.txt", saying="but there are 12; add --partial")
        self.refused("arrays", 5, "--arrays", "part.txt", saying="of order 4, not 5")
        self.assertFalse(self.json("arrays", 4, "--arrays", "part.txt", "--partial")["complete"])

    def test_cliquer_reads_the_graph(self):
        graph = self.write("graph", self.costas("arrays", 7, "--format", "dimacs").stdout)
        self.assertIn("size=6,", subprocess.check_output(["cliquer", "-q", "-q", "-u", graph], text=True))


class Verify(CostasTest):
    def test_says_what_each_item_is(self):
        text = f"{SQUARE}\n. 2 1\n4 1 3\n3 4 2\n\n2 1 3\n1 . 2\n"
        items = self.json("verify", "-", stdin=text)["items"]
        self.assertEqual([(i["line"], i["kind"], i["automorphisms"]) for i in items],
                         [(1, "cls", 8), (6, "ncls", 1), (10, "array", 2), (11, "near-array", 1)])

    def test_a_failure_names_the_cells_or_the_vectors(self):
        for kind, text, saying in [
            ("cls", "A B C\nC A B\nB C A\n", "symbol A: the vectors from (1, 1) to (2, 2) and from (2, 2)"),
            ("cls", SQUARE.replace("4 2 1 3", "4 2 1 1"), "cells (4, 3) and (4, 4) hold the same symbol"),
            ("vatican", SQUARE, "hold the same pair of symbols"),
            ("ncls", SQUARE, "it has no empty cell"),
            ("column-costas", SQUARE, "column 1, as a permutation"),
            ("near-packing", SQUARE, "it has 4 dots, not 3"),
            ("packing", "1 2 4 3\n1 3 4 2\n", "arrays 1 and 2 share the cell (1, 1)"),
            ("arrays", "1 2 4 3\n4 3 2 1\n", "line 2: not a Costas array of order 4"),
        ]:
            with self.subTest(kind):
                self.assertIn(saying, self.costas("verify", "-", "--as", kind, stdin=text, code=1).stdout)
                self.assertFalse(self.json("verify", "-", "--as", kind, stdin=text, code=1)["valid"])

    def test_the_papers_packing_of_order_5_does_not_take_the_fifth_array(self):
        four = "(1,4,5,3,2), (2,5,3,4,1), (3,1,2,5,4), (4,3,1,2,5)\n"
        self.assertEqual(self.json("verify", "-", "--as", "packing", stdin=four)["items"][0]["size"], 4)
        five = '{"packing": [[1,4,5,3,2], [2,5,3,4,1], [3,1,2,5,4], [4,3,1,2,5], [5,2,4,3,1]]}'
        self.assertIn("share the cell (4, 3)", self.costas("verify", "-", stdin=five, code=1).stdout)
        self.costas("verify", "-", stdin="5 2 4 3 1\n")

    def test_the_summary_counts_near_arrays(self):
        self.assertIn("2 checked, all valid; 1 is only a near array",
                      self.costas("verify", "-", stdin="1,3,4,2\n,2,4,3\n").stdout)

    def test_bad_usage(self):
        self.refused("verify", "-", "--as", "sudoku", saying="--as must be one of arrays, ")
        self.refused("verify", "-", saying="standard input holds no arrays or squares")


class Slips(CostasTest):
    def test_a_mistyped_command_gets_the_nearest(self):
        for typed, meant in [("sqaures", "squares"), ("Verify", "verify"), ("enum", "enumerate"),
                             ("packings", "pack"), ("exprot", "export"), ("help", "--help")]:
            self.refused(typed, 8, saying=f"there is no command '{typed}'; did you mean '{meant}'?")
        self.refused("sudoku", saying="there is no command 'sudoku'; 'costas --help' lists them")

    def test_an_option_of_another_command_gets_its_name(self):
        self.refused("verify", "--classes", "file", saying="verify has no option --classes; it is an option of arrays")
        self.refused("arrays", "--alpha=2", saying="it is an option of construct;")
        self.refused("export", "file", "--fromat", "gap", saying="did you mean --format?")
        self.refused("export", "--format", "--odd", "--quiet", "file", saying="export has no option --quiet")


if __name__ == "__main__":
    unittest.main()
