"""Damaged, foreign and precious files, and the audit."""

import functools
import re
import resource
import shutil
import subprocess
import sys

import h5py
from harness import SOURCE, CostasTest, command_line
from runs import classes_in, segments_in

JOB = ("squares", 8, "--run", "run")


def flip_bits(path):
    content = bytearray(path.read_bytes())
    content[60] ^= 4
    path.write_bytes(content)


def truncate(path):
    path.write_bytes(path.read_bytes()[:2000])


def remove_last_row(path, name):
    with h5py.File(path, "r+") as file:
        rest = file[name][:-1]
        del file[name]
        file[name] = rest


class DamageTest(CostasTest):
    def setUp(self):
        super().setUp()
        self.costas(*JOB)
        self.path = self.folder / "run"
        self.classes = classes_in(self.path)

    def assert_recovers(self, *command):
        done = self.costas(*(command or JOB))
        self.assertIn("312 Costas latin squares", done.stdout)
        self.assertEqual(classes_in(self.path), self.classes)
        return done.stderr

    def test_a_damaged_file_is_named_set_aside_and_made_again(self):
        for pattern in ("segment-*", "search-*", "job.h5"):
            for spoil in (flip_bits, truncate):
                (file,) = self.path.glob(pattern)
                spoil(file)
                self.assertIn(f"{file.name} is damaged", self.assert_recovers())
                self.assertTrue((self.path / "damaged" / file.name).exists())

    def test_a_deleted_file_is_made_again(self):
        for pattern in ("segment-*", "search-*", "job.h5", "result.h5"):
            (file,) = self.path.glob(pattern)
            file.unlink()
            self.assert_recovers()
            self.assertEqual(len(list(self.path.glob(pattern))), 1)

    def test_a_damaged_result_is_merged_again(self):
        truncate(self.path / "result.h5")
        self.refused("status", "run/result.h5", saying="damaged", code=74)
        self.assert_recovers("resume", "run")

    def test_another_jobs_segment_is_refused_by_name(self):
        self.costas("squares", 8, "--no-symmetry", "--run", "other")
        (stray,) = segments_in(self.folder / "other")
        shutil.copy(stray, self.path)
        for command in ("resume", "merge", "status"):
            self.refused(command, "run", saying=stray.name)
        self.refused("merge", "other", "run", "-o", "both.h5", saying="another job")

    def test_a_newer_format_is_refused_by_name(self):
        for file in (self.path / "result.h5", *segments_in(self.path), self.path / "job.h5"):
            sound = file.read_bytes()
            with h5py.File(file, "r+") as opened:
                opened.attrs["format_version"] = 3
            self.refused(*JOB, saying=f"{file.name} has the newer format")
            file.write_bytes(sound)

    def test_a_changed_catalogue_is_refused(self):
        self.write("some.txt", "\n".join(self.costas("arrays", 8, "--classes").stdout.splitlines()[:30]))
        self.refused_after_notes(*JOB, "--arrays", "some.txt", "--partial", saying="another catalogue")
        self.assert_recovers()

    def refused_after_notes(self, *arguments, saying):
        self.assertIn(saying, self.costas(*arguments, code=2).stderr.splitlines()[-1])

    def test_nothing_but_a_runs_own_files_is_deleted_or_replaced(self):
        notes = self.write("run/notes.h5", "precious")
        (old,) = segments_in(self.path)
        self.assertNotIn("already", self.assert_recovers(*JOB, "--fresh"))
        self.assertFalse(old.exists())
        self.refused("squares", 6, "--run", "run", "--fresh", saying="another job")
        for target in ("run/notes.h5", "run/job.h5", "run"):
            self.refused("merge", "run", "-o", target, saying=target)
        self.assertEqual(notes.read_text(), "precious")

        for name in ("result.h5", "job.h5", "thesis.tex"):
            (self.folder / name).mkdir()
            file = self.write(f"{name}/{name}", "precious")
            self.assertNotEqual(self.costas("squares", 6, "--run", name, "--fresh", code=None).returncode, 0)
            self.assertEqual(file.read_text(), "precious")

    def test_a_failed_write_exits_74_and_the_run_goes_on_later(self):
        # The limits stop the job's file, a segment and the result in turn.
        for limit in (1000, 5000, 12000):
            shutil.rmtree(self.path)
            restrict = functools.partial(resource.setrlimit, resource.RLIMIT_FSIZE, (limit, limit))
            done = subprocess.run(command_line(JOB), cwd=self.folder, capture_output=True, text=True,
                                  preexec_fn=restrict)
            self.assertEqual((done.returncode, done.stdout), (74, ""), done.stderr)
            self.assertRegex(done.stderr, r"^costas: cannot write .*: File too large\n$")
            self.assertEqual(list(self.path.glob("*.part")), [])
            self.assert_recovers()

    def test_the_audit_is_recorded(self):
        self.assertIsNone(self.json("status", "run")["audit"])
        audit = self.json("audit", "run", "--seed", 5, "--samples", 4)
        for key in ("solutions_verified", "solutions_compared", "blocks_redone"):
            self.assertGreater(audit[key], 0)
        for place in ("run", "run/result.h5"):
            self.assertEqual(self.json("status", place)["audit"], {**audit, "up_to_date": True})
        self.assertEqual(classes_in(self.path), self.classes)

    def test_the_audit_catches_a_removed_solution(self):
        shutil.copytree(self.path, self.folder / "copy")
        remove_last_row(segments_in(self.path)[0], "solutions")
        remove_last_row(self.folder / "copy" / "result.h5", "classes")
        for run, named in (("run", "segment-"), ("copy", "result.h5")):
            self.assertIn(named, self.costas("audit", run, "--samples", 1, code=1).stdout)
            self.assertFalse(self.json("status", run, code=1)["audit"]["passed"])

    def test_the_documented_layout_is_readable(self):
        page = (SOURCE / "docs" / "storage.md").read_text()
        example = re.search(r"```python\n(.*?)```", page, re.S).group(1)
        self.costas("squares", 6)
        printed = subprocess.run([sys.executable, "-c", example], cwd=self.folder, capture_output=True,
                                 text=True)
        self.assertIn("costas squares 6: 124 squares in 26 classes", printed.stdout, printed.stderr)
        square = printed.stdout.split("\n", 1)[1].replace("[", " ").replace("]", " ")
        self.costas("verify", self.write("square.txt", square), "--as", "cls")
        dump = subprocess.run(["h5dump", self.path / "result.h5"], capture_output=True, text=True, check=True)
        for name in ("format_version", "job", "catalogue", "classes", "group_orders", "provenance"):
            self.assertIn(f'"{name}"', dump.stdout)


class LargeSegmentTest(CostasTest):
    def test_status_skims_a_large_segment_but_its_damage_never_reaches_a_total(self):
        job = ("enumerate", 12, "--near", "--run", "run")
        self.costas(*job, "--shard", "0/2")
        blocks = self.json("status", "run")["total_blocks_done"]
        large = max(segments_in(self.folder / "run"), key=lambda path: path.stat().st_size)
        with h5py.File(large) as file:
            self.assertGreater(file["solutions"].size, 4 << 20)
            place = file["solutions"].id.get_chunk_info(1).byte_offset
        sound = large.read_bytes()
        spoiled = sound[:place] + bytes([sound[place] ^ 4]) + sound[place + 1:]

        large.write_bytes(spoiled)
        self.assertEqual(self.json("status", "run")["total_blocks_done"], blocks)
        large.write_bytes(sound)
        self.costas(*job, "--shard", "1/2")
        self.assertEqual(self.json("status", "run")["arrays"], 7563084)
        progress = self.json("status", "run", "--progress-only")
        self.assertEqual((progress["fraction_done"], progress["complete"], progress.get("arrays")), (1, False, None))
        large.write_bytes(spoiled)
        status = self.costas("status", "run")
        self.assertIn(f"{large.name} is damaged", status.stderr)
        self.assertIn("is incomplete", status.stdout)

        done = self.costas(*job)
        self.assertIn(f"{large.name} is damaged", done.stderr)
        self.assertIn("7563084 near Costas arrays in 945928 classes", done.stdout)
