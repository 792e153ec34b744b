"""The second program, check/recheck.cpp, its driver scripts/recheck, and the records in results/recheck.

The program is built twice: as its comment says, and without vector code but with faults that a variable
switches on. Each fault must give a wrong answer to a question that the true program answers rightly.
"""

import functools
import hashlib
import itertools
import json
import os
import random
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import NamedTuple

from harness import PUBLISHED, SOURCE, CostasTest, needs_published
from packings import BUILT_IN, RESULTS, array_images, catalogue, images, stored_classes
from recheck_faults import FAULTS, VECTOR_FAULTS, switch, with_faults

RECORDS = RESULTS / "recheck"
TABLE = {row["order"]: row for row in json.loads((RESULTS / "table.json").read_text())}
COMPILER = shlex.split(os.environ.get("CXX") or "g++")


def setUpModule():
    global FOLDER, PROGRAM, FAULTY
    scratch = tempfile.TemporaryDirectory(prefix="costas recheck ")
    unittest.addModuleCleanup(scratch.cleanup)
    FOLDER = Path(scratch.name)
    PROGRAM, FAULTY = FOLDER / "recheck", FOLDER / "faulty"
    (FOLDER / "faulty.cpp").write_text(with_faults((SOURCE / "check" / "recheck.cpp").read_text()))
    builds = [subprocess.Popen([*COMPILER, "-std=c++20", *arguments]) for arguments in (
        ["-O3", "-march=native", "-Wall", "-Wextra", "-Werror", SOURCE / "check" / "recheck.cpp", "-o", PROGRAM],
        ["-O1", FOLDER / "faulty.cpp", "-o", FAULTY])]
    assert [build.wait() for build in builds] == [0, 0], "the program does not compile"


def run(*arguments, stdin="", fault=None):
    """With `fault`, the build without vector code: "" is no fault."""
    return subprocess.run([PROGRAM if fault is None else FAULTY, *map(str, arguments)], input=stdin, text=True,
                          capture_output=True, env={**os.environ, "FAULT": switch(fault or "")}, timeout=300)


def output(*arguments, **options):
    done = run(*arguments, **options)
    assert (done.returncode, done.stderr) == (0, ""), done
    return done.stdout


def as_text(arrays):
    return "".join(" ".join(map(str, array)) + "\n" for array in arrays)


def with_images(arrays):
    return sorted({image for array in arrays for image in array_images(array)})


def parse_list(text):
    return with_images(bytes(map(int, line.split())) for line in text.splitlines() if line[:1].isdigit())


def listed(text):
    """The least packing of each class that the program printed."""
    return sorted(min(images([bytes(map(int, array.split())) for array in line.split(",")]))
                  for line in text.splitlines() if line[0].isdigit())


def disjoint(first, second):
    return all(a != b for a, b in zip(first, second))


def shipped(order):
    return SOURCE / "catalogues" / f"{order:02}.txt"


@functools.cache
def shipped_classes(order):
    return [bytes(map(int, line.split())) for line in shipped(order).read_text().splitlines() if line[0] != "#"]


class Case(NamedTuple):
    path: Path
    size: int
    classes: list  # the least packing of each, sorted
    shares: int = 0

    def expected(self):
        return f"packings {sum(len(images(each)) for each in self.classes)} classes {len(self.classes)}", self.classes

    def answer(self, fault=None):
        if not self.shares:
            text = output(self.path, self.size, "--list", fault=fault)
            return text.splitlines()[-1], listed(text)
        text = "".join(output(self.path, self.size, f"{share}/{self.shares}", "--list", fault=fault)
                       for share in range(self.shares))
        return output(self.path, self.size, "sum", stdin=text, fault=fault).splitlines()[-1], listed(text)


def write_list(name, arrays):
    (FOLDER / name).write_text(as_text(arrays))
    return FOLDER / name


@functools.cache
def brute_force_cases():
    """Every packing of every size is built, with no bound and no use of symmetry."""
    cases = []
    welch = [bytes(pow(root, row + shift, 31) for row in range(30)) for root in (3, 11) for shift in range(30)]
    for seed, order in enumerate([*range(1, 11), 5, 6, 7, 13, 17, 20, 30]):
        chance = random.Random(seed)
        pool = welch if order == 30 else shipped_classes(order)
        sample = chance.sample(pool, min(len(pool), 2 if order == 30 else chance.randint(2, 5)))
        path = write_list(f"random-{seed}", [chance.choice(array_images(array)) for array in sample + sample[:1]])
        level, size = [((), with_images(sample))], 0
        while level:
            level = [((*packing, array), [other for other in rest[place + 1:] if disjoint(array, other)])
                     for packing, rest in level for place, array in enumerate(rest)]
            size += 1
            classes = [packing for packing, _ in level if packing == min(images(packing))]
            cases.append(Case(path, size, classes, shares=chance.choice([0, 0, 0, 0, 1, 2, 3])))
    return cases


@functools.cache
def cliquer_cases():
    cases = []
    for order in range(2, 10):
        arrays = catalogue(order)
        edges = [f"e {i} {j}\n" for (i, a), (j, b) in itertools.combinations(enumerate(arrays, 1), 2) if disjoint(a, b)]
        graph = FOLDER / "graph.dimacs"
        graph.write_text(f"p edge {len(arrays)} {len(edges)}\n" + "".join(edges))
        text = subprocess.check_output(["cliquer", "--all", "--unweighted", "--quiet", "--quiet", graph], text=True)
        greatest = [[arrays[int(vertex) - 1] for vertex in line.split(":")[1].split()] for line in text.splitlines()]
        size = len(greatest[0])
        cases += [Case(shipped(order), size, sorted({min(images(packing)) for packing in greatest})),
                  Case(shipped(order), size + 1, [])]
    return cases


@functools.cache
def planted_cases():
    """Stored packings among decoys. Decoys with a dot in a corner crowd a few cells, and so fill several planes
    of the lanes while the search stays small. The answer is all the stored classes that the list happens to hold."""
    cases = []
    for order, planted, corners, others in ((11, 2, 100, 0), (12, 1, 200, 0), (13, 3, 100, 0), (14, 3, 0, 60),
                                            (15, 3, 0, 60), (16, 1, 318, 0), (17, 3, 0, 60), (19, 3, 0, 60),
                                            (20, 3, 0, 60)):
        chance, pool = random.Random(order), shipped_classes(order)
        stored = [packing for packing, _ in stored_classes(f"pack-{order}")]
        cornered = [array for array in pool if array[0] == 1]
        arrays = [*itertools.chain(*chance.sample(stored, planted)), *chance.sample(pool, others),
                  *chance.sample(cornered, corners)]
        path, whole = write_list(f"planted-{order}", arrays), set(with_images(arrays))
        classes = sorted(min(images(packing)) for packing in stored if whole.issuperset(packing))
        assert len(classes) >= planted
        cases.append(Case(path, TABLE[order]["lower"], classes))
    return cases


class AnswersTest(unittest.TestCase):
    def check(self, cases):
        for case in cases:
            with self.subTest(list=case.path.name, size=case.size, shares=case.shares):
                expected = case.expected()
                self.assertEqual(case.answer(), expected)
                self.assertEqual(case.answer(fault=""), expected)

    def test_against_brute_force(self):
        self.check(brute_force_cases())

    def test_against_cliquer(self):
        self.check(cliquer_cases())

    def test_planted_packings(self):
        self.check(planted_cases())

    def test_packings_planted_in_full_lanes(self):
        self.assertEqual(output("lanes", fault=""), "01\n" * 80)

    def test_each_fault_gives_a_wrong_answer(self):
        cases = [next(case for case in brute_force_cases() if case.shares > 1 and len(case.classes) > 20),
                 *(case for case in cliquer_cases() if case.classes)]
        expected = [case.expected() for case in cases]
        for fault in FAULTS:
            with self.subTest(fault):
                self.assertTrue(any(case.answer(fault) != right for case, right in zip(cases, expected))
                                or "00" in output("lanes", fault=fault).split())

    def test_faulty_vector_code_gives_no_answer(self):
        for fault in VECTOR_FAULTS:
            with self.subTest(fault):
                done = run(shipped(6), 6, fault=fault)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn("the vector code fails its test", done.stderr)

    def test_the_tree_is_the_same_without_vector_code(self):
        for arguments in ((shipped(10), 10), (shipped(12), 12, "8/499")):
            self.assertEqual(output(*arguments), output(*arguments, fault=""))

    def test_it_is_short_and_stands_alone(self):
        text = (SOURCE / "check" / "recheck.cpp").read_text()
        self.assertLessEqual(len(text.splitlines()), 400)
        self.assertNotRegex(text, r'#\s*include\s*("|<costas)')


class InputTest(CostasTest):
    def refuses(self, *arguments, saying, stdin=""):
        done = run(*arguments, stdin=stdin)
        self.assertEqual(done.returncode, 2, done)
        self.assertIn(saying, done.stderr)
        self.assertNotRegex(done.stdout, "packings|share")

    def test_comments_and_line_ends(self):
        for text in ("1 2 4 3\n1 3 4 2\n", "\ufeff# 1 2\r\n\r\n 1\t2 4 3 # 4\r\n4 3 1 2\r\n1 3 4 2"):
            lines = output(self.write("list", text), 4).splitlines()
            self.assertEqual((lines[0], lines[-1]), ("order 4 arrays 12 size 4", "packings 7 classes 3"))

    def test_bad_lists(self):
        for text, saying in (("", "has no arrays"), ("# 1 2 4 3\n", "has no arrays"),
                             ("1 2 4 3\n1 2 3 4\n", "line 2: not a Costas array"),
                             ("1 2 4 3\n1 3 2\n", "line 2: not of order 4"), ("1 1 2\n", "not a permutation"),
                             ("0 1 3 2\n", "'0' is not a whole number from 1 to 4"), ("1 2 5 3\n", "'5'"),
                             ("1 2 260 3\n", "'260'"), ("1 2 -4 3\n", "'-4'"), ("1 2 4x 3\n", "'4x'"),
                             ("1,2,4,3\n", "'1,2,4,3'"), (f"1 2 {2**64 + 4} 3\n", "not a whole number"),
                             (as_text([range(1, 34)]), "the order '33'"), ("1 2 4 3\n# two\r1 3 4 2\r", "line ends"),
                             ("1 2 4 3\n".encode("utf-16"), "not UTF-8")):
            with self.subTest(text):
                self.refuses(self.write("list", text), 2, saying=saying)
        self.refuses(self.folder / "absent", 2, saying="cannot read")
        self.refuses(self.folder, 2, saying="cannot read")

    def test_bad_arguments(self):
        for arguments, saying in (((), "give FILE K"), ((0,), "K '0'"), ((8,), "from 1 to 7"), (("six",), "K 'six'"),
                                  ((6, "3/3"), "from 0 to 2"), ((6, "0/0"), "the number of shares"),
                                  ((6, "3"), "not a share"), ((6, "sum", "--list"), "not a share"),
                                  ((6, "0/2", "1/2"), "give FILE K")):
            with self.subTest(arguments):
                self.refuses(shipped(6), *arguments, saying=saying)

    def test_a_full_disk_is_an_error(self):
        with open("/dev/full", "w") as full:
            done = subprocess.run([PROGRAM, shipped(6), "6"], stdout=full, stderr=subprocess.PIPE, text=True)
        self.assertEqual((done.returncode, done.stderr), (2, "recheck: cannot write the answer\n"))

    def test_a_sum_needs_each_share_once_and_whole(self):
        first, second, third = (output(shipped(8), 8, f"{share}/3") for share in range(3))
        self.assertNotIn("packings", first)
        self.assertEqual(output(shipped(8), 8, "sum", stdin=third + first + second), output(shipped(8), 8))
        shorter = self.write("list", as_text(shipped_classes(8)[1:]))
        for last, saying in (("", "missing"), (third.splitlines()[0], "missing"), (third[:-5], "not a whole share"),
                             (second, "second time"), (output(shipped(8), 8, "2/13"), "another M"),
                             (output(shipped(8), 7, "2/3"), "another list, size"),
                             (output(shorter, 8, "2/3"), "another list")):
            with self.subTest(saying):
                self.refuses(shipped(8), 8, "sum", stdin=first + second + last, saying=saying)
        self.refuses(shipped(8), 8, "sum", saying="missing")


def sha256_of(arrays):
    return hashlib.sha256(as_text(arrays).encode()).hexdigest()


def read_record(path):
    record = json.loads(path.read_text())
    return record | {"done": [dict(zip(record["columns"], row, strict=True)) for row in record["done"]]}


def total(record, column):
    return sum(share[column] for share in record["done"])


class DriverTest(CostasTest):
    """The compiler is a stand-in. It hands over the program that is already built, after a line of shell."""

    def setUp(self):
        super().setUp()
        self.records = self.folder / "records"
        self.record = self.records / "08-08.json"
        self.table = self.write("table.json", json.dumps([TABLE[7], TABLE[8], TABLE[26]]))

    def command(self, *arguments, before=""):
        program = self.write("program", f'#!/bin/sh\nreal={shlex.quote(str(PROGRAM))}\n{before}\nexec "$real" "$@"\n')
        program.chmod(0o755)
        self.write("compiler", 'for last; do :; done; [ "$last" = /dev/null ] || cp program "$last"\n')
        return {"args": [sys.executable, "-B", SOURCE / "scripts" / "recheck", "--records", self.records,
                         "--table", self.table, "--jobs", "1", *map(str, arguments)],
                "cwd": self.folder, "env": {**os.environ, "CXX": "sh compiler", "TMPDIR": str(self.folder)},
                "text": True, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}

    def drive(self, *arguments, code=0, saying="", **options):
        done = subprocess.run(**self.command(*arguments, **options), timeout=300)
        self.assertEqual(done.returncode, code, done.stderr)
        self.assertIn(saying, done.stderr)
        return done

    def begin_in_five_shares(self):
        self.records.mkdir()
        self.record.write_text(json.dumps({"order": 8, "size": 8, "arrays": 444, "list_sha256": None,
                                           "tree_hash": None, "shares": 5, "machines": [], "done": []}))

    def row(self, order, size):
        text = (self.records / "summary.md").read_text()
        return re.search(rf"^\| {order} \| {size} \| (.*) \|$", text, re.MULTILINE)[1].split(" | ")[:4]

    def test_orders_without_a_list_are_left_undone(self):
        self.drive("--jobs", 2, code=75, saying="26:7 needs --lists")
        self.assertEqual(self.row(7, 7), ["0 / 0", "0 / 0", "finished, agrees", "1 of 1"])
        self.assertEqual(self.row(7, 6), ["212 / 28", "212 / 28", "finished, agrees", "1 of 1"])
        self.assertEqual(self.row(26, 7), ["0 / 0", "", "not begun", "0 of 1"])
        self.assertEqual(read_record(self.record)["list_sha256"], sha256_of(catalogue(8)))

    def test_it_resumes_after_a_kill(self):
        self.begin_in_five_shares()
        waits = '[ "$3" = 2/5 ] && { touch waiting; while [ -e waiting ]; do sleep 0.1; done; exit; }'
        with subprocess.Popen(**self.command(8, before=waits)) as driver:
            try:
                self.wait_until((self.folder / "waiting").exists)
                self.drive(8, code=2, saying="another scripts/recheck")
            finally:
                driver.kill()
                (self.folder / "waiting").unlink(missing_ok=True)
        self.assertEqual(self.row(8, 8)[2:], ["under way", "2 of 5"])
        self.assertEqual(len(self.drive(8, "--jobs", 2).stdout.splitlines()), 3)
        self.assertEqual(self.row(8, 8), ["312 / 85", "312 / 85", "finished, agrees", "5 of 5"])
        self.assertIn(f"nodes {total(read_record(self.record), 'nodes')}\n", output(shipped(8), 8))

    def test_a_share_that_ends_badly_stays_missing(self):
        self.begin_in_five_shares()
        for ending in ("exit 0", "kill -9 $$", '"$real" "$@"; exit 1', '"$real" "$@" | head -c -4; exit 0',
                       '"$real" "$@" | sed 2d; exit 0', 'exec "$real" "$1" "$2" 0/5 --list'):
            with self.subTest(ending):
                self.drive(8, before=f'[ "$3" = 1/5 ] && {{ {ending}; }}', code=2, saying="share 1/5 of 8:8 did not")
                self.assertEqual(self.row(8, 8)[2:], ["under way", "1 of 5"])

    def test_a_record_that_does_not_fit_is_left_alone(self):
        self.begin_in_five_shares()
        self.drive(8)
        record = json.loads(self.record.read_text())
        some = record["done"][:4]
        for change, saying in (({"list_sha256": "0"}, "has the list_sha256 0"), ({"tree_hash": "0"}, "tree_hash 0"),
                               ({"done": some + some[:1]}, "share 0 is there twice"), ({"shares": 3}, "out of range"),
                               ({"size": 7}, "another order, size"), (None, "is damaged")):
            with self.subTest(saying):
                text = json.dumps(record | {"done": some} | change) if change else json.dumps(record)[:-9]
                self.record.write_text(text)
                self.drive(8, code=2, saying=saying)
                self.assertEqual(self.record.read_text(), text)

    def test_a_disagreement_stops_all_work_and_stands(self):
        for wrong in ({"lower": 5, "upper": 5}, {"packings": 213}, {"packing_classes": 27}):
            with self.subTest(wrong):
                shutil.rmtree(self.records, ignore_errors=True)
                self.table.write_text(json.dumps([TABLE[7] | wrong, TABLE[8]]))
                for arguments in ((), (8,)):
                    self.drive(*arguments, code=1, saying="DISAGREEMENT at 7:6")
                self.assertEqual(self.row(7, 6)[1:3], ["212 / 28", "**DISAGREES**"])
                self.assertFalse(self.record.exists())

    def test_bad_requests(self):
        self.drive("8:7", code=2, saying="'8:7' is neither")
        self.drive("--lists", "absent", code=2, saying="is not a folder")
        self.write("26.txt", "1 2 3\n")
        self.drive(26, "--lists", ".", code=2, saying=" 26.txt, line 1: not a Costas array")
        self.write("26.txt", as_text(TABLE[26]["witness"][:1]))
        self.drive(26, "--lists", ".", code=2, saying="are not the 56 arrays of order 26")


class RecordsTest(CostasTest):
    def setUp(self):
        super().setUp()
        self.records = [read_record(path) for path in sorted(RECORDS.glob("*.json"))]

    def check_lists(self, orders, arrays_of):
        for order in orders:
            hashes = {record["list_sha256"] for record in self.records if record["order"] == order}
            if hashes:
                self.assertEqual(hashes, {sha256_of(arrays_of(order))}, order)

    def test_the_lists_are_the_catalogues(self):
        self.check_lists(BUILT_IN, catalogue)

    def test_the_lists_are_the_constructed_ones(self):
        self.check_lists((28, 29), lambda order: parse_list(self.costas("arrays", order).stdout))

    @needs_published
    def test_the_lists_are_the_published_ones(self):
        self.check_lists(range(21, 30), lambda order: parse_list((PUBLISHED / "arrays" / f"{order}.txt").read_text()))

    def test_they_agree_with_the_table_and_the_stored_classes(self):
        self.assertGreater(len(self.records), 20)
        for record in self.records:
            with self.subTest(order=record["order"], size=record["size"]):
                row, name = TABLE[record["order"]], f"pack-{record['order']}"
                self.assertEqual(record["arrays"], row["arrays"])
                stated = {row["lower"]: (row["packings"], row["packing_classes"]), row["upper"] + 1: (0, 0)}
                packings, classes = stated[record["size"]]
                if [share["number"] for share in record["done"]] != list(range(record["shares"])):
                    self.assertLessEqual(total(record, "packings"), packings)
                    self.assertLessEqual(total(record, "classes"), classes)
                    continue
                self.assertEqual((total(record, "packings"), total(record, "classes")), (packings, classes))
                if classes and record["done"][0]["digest"] and (RESULTS / "classes" / f"{name}.h5").exists():
                    stored = sum(int(sha256_of(min(images(packing)))[:16], 16) for packing, _ in stored_classes(name))
                    self.assertEqual(sum(int(share["digest"], 16) for share in record["done"]) % 2**64, stored % 2**64)

    def test_the_summary_is_that_of_the_records(self):
        copy = shutil.copytree(RECORDS, self.folder / "records")
        (copy / "summary.md").unlink()
        subprocess.run([sys.executable, "-B", SOURCE / "scripts" / "recheck", "--summary", "--records", copy],
                       check=True)
        self.assertEqual((copy / "summary.md").read_text(), (RECORDS / "summary.md").read_text())

    def test_this_program_and_processor_can_resume_them(self):
        """Some small runs are redone. Their nodes depend on the source, but must not depend on the processor."""
        for order, size, nodes in ((9, 9, 5_883), (10, 10, 410_740), (11, 11, 7_592_417)):
            record = read_record(RECORDS / f"{order:02}-{size:02}.json")
            self.assertIn(f"share 0/1 hash {record['tree_hash']} nodes {nodes} found {total(record, 'packings')} "
                          f"in {total(record, 'classes')} end", output(shipped(order), size, "0/1"))
