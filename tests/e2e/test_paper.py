"""The constructions, and the squares that the paper prints."""

import unittest

from grids import arrays_of, as_text, class_keeping_rows, has_distinct_vectors, parse
from harness import PUBLISHED, CostasTest, needs_published, not_sanitized

# By order, from section 3.3 of the paper.
VATICAN_CLASSES = {2: 1, 4: 1, 6: 3, 8: 0, 10: 2}


def printed(name):
    return parse((PUBLISHED / "squares" / name).read_text())


class Construct(CostasTest):
    def test_each_square_has_the_arrays_that_its_theorem_promises(self):
        for name, q, order, arrays, dots in [
            ("welch", 13, 12, 12, 12), ("etzion", 32, 30, 30, 30), ("lempel", 9, 8, 8, 7),
            ("safe-prime", 27, 25, 12, 24), ("golomb-diagonal", 11, 9, 4, 9),
        ]:
            with self.subTest(name):
                [square] = parse(self.costas("construct", name, q).stdout)
                self.assertEqual(len(square), order)
                self.assertEqual([len(array) for array in arrays_of(square)], [dots] * arrays)
                self.assertTrue(all(map(has_distinct_vectors, arrays_of(square))))
                self.assertEqual(self.json("construct", name, q)["solutions"][0]["square"], square)

    def test_the_primitive_elements_can_be_chosen(self):
        [array] = self.json("construct", "golomb", 13, "--alpha", 6, "--beta", 11)["permutations"]
        self.assertEqual([(6**i + 11**j) % 13 for i, j in enumerate(array, 1)], [1] * 11)
        self.assertEqual(self.json("construct", "golomb", 1024)["order"], 1022)

    def test_a_large_diagonal_packing_is_labelled_as_a_bound(self):
        self.assertTrue(self.json("construct", "golomb-diagonal", 256)["complete"])
        self.assertFalse(self.json("construct", "golomb-diagonal", 289)["complete"])
        self.assertIn("lower bound", self.costas("construct", "golomb-diagonal", 289).stdout)

    def test_a_field_that_does_not_qualify_is_told_why(self):
        for arguments, saying in [
            ("welch 12", "12 is not a prime power"), ("welch 9", "needs a prime"), ("golomb 2", "q >= 3"),
            ("etzion 7", "power of 2"), ("etzion 16", "15 is not"), ("safe-prime 13", "13 = 1 (mod 4)"),
            ("safe-prime 19", "9 is not"), ("lempel 1031", "from 2 to 1024"), ("lempel x", "whole number"),
            ("golomb 11 --beta 3", "its order is 5, not 10; choose from 2, 6, 7, 8"),
            ("welch 7 --beta 3", "does not apply"), ("taylor 7", "must be one of"),
        ]:
            self.refused("construct", *arguments.split(), saying=saying)


class Vatican(CostasTest):
    def classes(self, order):
        self.costas("squares", order, "--run", order)
        return parse(self.costas("export", order, "--as", "vatican").stdout)

    def test_the_small_orders_have_the_papers_numbers_of_classes(self):
        for order, count in VATICAN_CLASSES.items():
            squares = self.classes(order)
            self.assertEqual(len({class_keeping_rows(square) for square in squares}), count)
            self.assertEqual(len(squares), count)
            if squares:
                self.costas("verify", "-", "--as", "vatican", stdin=as_text(*squares))

    @needs_published
    @not_sanitized
    def test_the_classes_are_exactly_those_of_the_appendix(self):
        found = [square for order in (2, 4, 6, 8, 10, 12, 16, 18, 22) for square in self.classes(order)]
        self.assertEqual(len(found), 21)
        self.assertCountEqual(map(class_keeping_rows, found), map(class_keeping_rows, printed("vatican.txt")))

    def test_the_translates_rebuild_the_square(self):
        welch = self.costas("construct", "welch", 11, "--format", "csv").stdout
        [solution] = self.json("export", "-", "--as", "vatican", stdin=welch)["solutions"]
        shifts = solution["column_translates"]
        self.assertEqual(solution["square"], [[(row + s) % 10 + 1 for s in shifts] for row in range(10)])


@needs_published
class Printed(CostasTest):
    def test_the_constructions_give_the_printed_squares(self):
        for name, arguments in [("cls-4.txt", "welch 5"), ("lempel-7.txt", "lempel 7 --alpha 3"),
                                ("safe-prime-11.txt", "safe-prime 11"),
                                ("golomb-diagonal-11.txt", "golomb-diagonal 11")]:
            self.assertEqual(parse(self.costas("construct", *arguments.split()).stdout), printed(name)[-1:])

    def test_every_printed_square_is_what_it_is_said_to_be(self):
        kinds = {"appendix-a1": "row-costas", "cls-4": "cls", "golomb-diagonal-11": "packing",
                 "lempel-7": "near-packing", "ncls": "ncls", "packing-5": "packing",
                 "safe-prime-11": "near-packing", "vatican": "vatican"}
        for path in (PUBLISHED / "squares").iterdir():
            report = self.json("verify", path, "--as", kinds[path.stem])
            self.assertEqual(report["checked"], len(printed(path.name)))
        appendix = PUBLISHED / "squares/appendix-a1.txt"
        self.assertIn("it is a row-Costas", self.costas("verify", appendix, "--as", "cls", code=1).stdout)

    def test_the_source_of_the_paper_is_read_whole(self):
        items = self.json("verify", PUBLISHED / "packing-costas-arrays.tex", code=1)["items"]
        [overlay] = [item for item in items if not item["valid"]]
        self.assertIn("holds '1,5'", overlay["fault"])
        kinds = [item["kind"] for item in items]
        for kind, count in {"array": 13, "ncls": 8, "vatican": 21, "row-costas": 1}.items():
            self.assertEqual(kinds.count(kind), count)


if __name__ == "__main__":
    unittest.main()
