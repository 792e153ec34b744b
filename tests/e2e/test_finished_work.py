"""Finished work is never destroyed, and a file is set aside only when its contents are bad."""

import errno
import os
import shutil
import subprocess

import h5py
from harness import BUILD, COSTAS, CostasTest
from runs import classes_in, contents_of, segments_in


class ResultTest(CostasTest):
    def test_a_complete_result_outlives_its_segments(self):
        self.costas("squares", 8, "--run", "run")
        run = self.folder / "run"
        result = (run / "result.h5").read_bytes()
        for pattern in ("segment-*", "search-*"):
            for file in run.glob(pattern):
                file.unlink()
            merged = self.costas("merge", "run")
            self.assertIn("312 Costas latin squares", merged.stdout)
            self.assertIn("is kept", merged.stderr)
            self.assertEqual([self.json("status", "run")[key] for key in ("squares", "state")], [312, "done"])
            self.assertEqual(self.json("table", "--from", "run")[0]["squares"], 312)
            self.assertIn("segments are missing", self.costas("audit", "run", code=1).stdout)
            self.assertEqual((run / "result.h5").read_bytes(), result)
        self.costas("squares", 8, "--run", "run", "--shard", "0/2")
        self.costas("merge", "run")
        self.assertEqual((run / "result.h5").read_bytes(), result)
        (run / "job.h5").unlink()
        self.assertEqual(self.json("status", "run")["squares"], 312)

    def test_part_of_a_job_never_replaces_a_fuller_result(self):
        for share in range(3):
            self.costas("squares", 8, "--run", share, "--shard", f"{share}/3")
        for fuller, code in (((0, 1), 75), ((0, 1, 2), 0)):
            self.costas("merge", *fuller, "-o", "out.h5", code=code)
            before = (self.folder / "out.h5").read_bytes()
            self.assertIn("is kept", self.costas("merge", 0, "-o", "out.h5", code=code).stderr)
            self.assertEqual((self.folder / "out.h5").read_bytes(), before)

    def test_fresh_redoes_only_what_its_own_command_asks_for(self):
        self.costas("pack", 9, "--all", "--run", "run")
        run = self.folder / "run"
        classes, listing, refutation = classes_in(run), list(run.glob("*-8-list*")), list(run.glob("segment-9-first*"))
        self.assertEqual(self.json("pack", 9, "--fresh", "--run", "run")["upper"], 8)
        self.assertEqual([file.exists() for file in listing + refutation], [True, True, False])
        self.assertEqual(classes_in(run), classes)
        self.assertEqual(self.json("status", "run")["packings"], 8)

        self.assertEqual(self.json("pack", 9, "--all", "--count-only", "--fresh", "--run", "run")["packings"], 8)
        self.assertEqual(classes_in(run), classes)
        self.costas("pack", 9, "--all", "--fresh", "--run", "run")
        self.assertFalse(any(file.exists() for file in listing if file.name.startswith("segment")))

    def test_a_damaged_job_file_says_how_to_go_on(self):
        self.costas("squares", 8, "--run", "run")
        segments = segments_in(self.folder / "run")
        self.write("run/job.h5", "spoilt")
        for command in ("resume", "status", "audit", "merge"):
            self.refused(command, "run", saying="repeat the command that began the run, 'costas squares 8',", code=74)
        self.assertEqual(self.json("squares", 8, "--run", "run")["squares"], 312)
        self.assertEqual(segments_in(self.folder / "run"), segments)

    def test_a_run_in_a_read_only_folder_is_printed_and_audited(self):
        self.costas("pack", 7, "--all", "--run", "run")
        self.costas("squares", 8, "--run", "half", "--shard", "0/2")
        # Root may write anywhere, and nobody else may be able to reach the build.
        program = shutil.copy(COSTAS, self.folder)
        self.folder.chmod(0o755)
        for name in ("run", "half"):
            (self.folder / name).chmod(0o555)
            self.addCleanup((self.folder / name).chmod, 0o755)

        def as_reader(*arguments):
            done = subprocess.run([program, *arguments], cwd=self.folder, env=self.environment, text=True,
                                  capture_output=True, user="nobody" if os.geteuid() == 0 else None)
            return done.returncode, done.stdout + done.stderr

        for command, code, saying in ((("resume", "run"), 0, "212 packings"), (("status", "run"), 0, "212 packings"),
                                      (("pack", "7", "--run", "run"), 0, "D(7) = 6"),
                                      (("audit", "run", "--samples", "2"), 0, "not saved"),
                                      (("resume", "half"), 74, "read-only")):
            got, printed = as_reader(*command)
            self.assertEqual(got, code, printed)
            self.assertIn(saying, printed)


class FailedReadTest(CostasTest):
    def setUp(self):
        super().setUp()
        self.costas("squares", 8, "--run", "run", "--shard", "0/2")
        self.before = contents_of(self.folder / "run")

    def failing(self, part, number, times, after=0):
        return {"LD_PRELOAD": str(BUILD / "tests" / "libfailing_reads.so"), "FAIL_FILE": part,
                "FAIL_ERRNO": str(number), "FAIL_TIMES": str(times), "FAIL_AFTER": str(after),
                "ASAN_OPTIONS": "verify_asan_link_order=0:detect_leaks=0"}

    def test_one_failed_read_loses_nothing_wherever_it_comes(self):
        for part, after in [("segment-", after) for after in range(0, 12, 2)] + [("job.h5", 1), ("search-", 1)]:
            with self.subTest(part=part, after=after):
                done = self.costas("resume", "run", "--shard", "0/2", env=self.failing(part, errno.EIO, 1, after))
                self.assertNotIn("damaged", done.stderr)
                self.assertEqual(contents_of(self.folder / "run"), self.before)

    def test_reads_that_keep_failing_are_an_error_and_no_damage(self):
        for number, code, saying in ((errno.EIO, 74, "Input/output error"), (errno.ENOMEM, 71, "memory")):
            self.refused("resume", "run", env=self.failing("segment-", number, 10**6, 3), saying=saying, code=code)
            self.assertEqual(contents_of(self.folder / "run"), self.before)

    def test_a_missing_filter_is_no_damage(self):
        (segment,) = segments_in(self.folder / "run")
        with h5py.File(segment, "r+") as file:
            solutions = file["solutions"][:]
            del file["solutions"]
            file.create_dataset("solutions", data=solutions, compression="lzf")  # which only h5py has
        self.refused("resume", "run", saying="filter", code=74)
        self.assertTrue(segment.exists())

    def test_a_lock_that_a_reader_holds_is_no_obstacle(self):
        (segment,) = segments_in(self.folder / "run")
        with h5py.File(segment, "r"), open(self.folder / "run" / "job.h5") as job:
            subprocess.run(["flock", "--exclusive", str(job.fileno())], pass_fds=[job.fileno()], check=True)
            done = self.costas("resume", "run", env={"HDF5_USE_FILE_LOCKING": "TRUE"})
        self.assertIn("312 Costas latin squares", done.stdout)
        self.assertNotIn("damaged", done.stderr)
