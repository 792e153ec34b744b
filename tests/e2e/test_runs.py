"""Stopping, resuming, shards and leases."""

import json
import shutil
import signal
import threading
import time

from harness import SOURCE, CostasTest
from runs import classes_in, segments_in, without_time

# Far too long to finish in a test, with blocks that are short.
LONG = ("enumerate", 21, "--threads", 1, "--run", "run", "--checkpoint", "0.1")


class StopTest(CostasTest):
    def start_long(self, *options, ranks=None):
        known = segments_in(self.folder / "run")
        process = self.start(*LONG, "--json", *options, ranks=ranks)
        self.wait_until(lambda: set(segments_in(self.folder / "run")) - set(known))
        return process

    def test_a_signal_saves_the_work_and_the_time(self):
        before = {"fraction_done": 0, "cpu_seconds": 0}
        for number, ranks in ((signal.SIGUSR1, None), (signal.SIGTERM, None), (signal.SIGINT, None),
                              (signal.SIGUSR1, 2)):
            process = self.start_long(ranks=ranks)
            self.wait_until(lambda: self.json("status", "run")["fraction_done"] > before["fraction_done"])
            process.send_signal(number)
            output, errors = process.communicate(timeout=60)
            self.assertEqual(process.returncode, 75, errors)
            self.assertIn("costas resume run", errors)
            report = json.loads(output)
            self.assertFalse(report["complete"])
            self.assertNotIn("arrays", report)
            self.assertGreater(report["cpu_seconds"], before["cpu_seconds"])
            before = self.json("status", "run")
            self.assertEqual(before["cpu_seconds"], report["cpu_seconds"])
            self.assertIsNone(before["remaining_cpu_seconds"])
            self.assertIn("too little", before["withheld"])
            self.assertEqual(len(list((self.folder / "run").iterdir())), 3)

    def test_the_advice_quotes_the_folder(self):
        done = self.costas("enumerate", 21, "--time-limit", "0.1", "--run", "it's $here", code=75)
        self.assertIn("costas resume 'it'\\''s $here'", done.stderr)

    def test_two_live_copies_are_kept_apart(self):
        process = self.start_long("--shard", "0/2")
        for options in (("--shard", "0/2"), ("--fresh",)):
            self.refused(*LONG, *options, saying="in use")
        self.costas(*LONG, "--shard", "1/2", "--time-limit", "0.1", code=75)
        process.kill()
        process.wait()
        self.costas(*LONG, "--time-limit", "0.1", code=75)
        self.assertEqual(list((self.folder / "run").glob("lease-*")), [])

    def test_a_lease_from_another_machine_holds_only_while_it_is_renewed(self):
        self.costas("squares", 6, "--run", "run")
        lease = self.folder / "run" / "lease-0-of-1"
        dead = threading.Event()

        def renew():
            while not dead.wait(0.05):
                with lease.open("r+") as file:
                    file.write(f"elsewhere {time.time_ns()}\n")

        lease.write_text("elsewhere\n")
        holder = threading.Thread(target=renew)
        holder.start()
        try:
            self.refused("resume", "run", saying="in use")
        finally:
            dead.set()
            holder.join()
        self.assertEqual(self.json("resume", "run")["squares"], 124)

    def test_a_run_that_loses_its_lease_stops(self):
        process = self.start_long()

        def has_stopped():
            (self.folder / "run" / "lease-0-of-1").write_text("a rival\n")
            return process.poll() is not None

        self.wait_until(has_stopped, pause=0.2)
        self.assertEqual(process.returncode, 75)


class ShardTest(CostasTest):
    def test_shards_merge_from_one_folder_or_several(self):
        for number, job in enumerate((("squares", 8), ("pack", 7, "--all"), ("enumerate", 9))):
            with self.subTest(job=job):
                whole = self.json(*job, "--run", f"whole{number}")
                for index, place in enumerate(("a", "a", "b")):
                    share = self.json(*job, "--shard", f"{index}/3", "--run", f"{place}{number}")
                    self.assertFalse(share["complete"])
                merged = self.json("merge", f"a{number}", f"b{number}", f"a{number}", "-o", "merged.h5")
                self.assertEqual(without_time(merged), without_time(whole))
                self.assertEqual(classes_in(self.folder / "merged.h5"),
                                 classes_in(self.folder / f"whole{number}"))
                self.assertTrue(self.json("table", "--from", f"a{number}", f"b{number}")[0]["complete"])

    def test_a_missing_share_is_named_and_can_be_made_up(self):
        self.costas("squares", 8, "--shard", "0/2", "--run", "run")
        done = self.costas("merge", "run", "--json", code=75)
        self.assertRegex(done.stderr, r"\d+ of \d+ blocks are missing")
        self.assertFalse(json.loads(done.stdout)["complete"])
        self.assertNotIn("squares", json.loads(done.stdout))
        self.assertFalse(self.json("status", "run/result.h5")["complete"])
        self.assertEqual(self.json("resume", "run", ranks=2)["squares"], 312)

    def test_a_folder_needs_nothing_else_and_names_no_place(self):
        self.write("arrays.txt", self.costas("arrays", 8).stdout)
        self.costas("squares", 8, "--arrays", self.folder / "arrays.txt", "--shard", "1/2",
                    "--run", self.folder / "run")
        (self.folder / "arrays.txt").unlink()
        shutil.move(self.folder / "run", self.folder / "moved")
        self.assertEqual(self.json("resume", "moved")["squares"], 312)
        self.costas("audit", "moved", "--samples", 1)
        for file in (self.folder / "moved").iterdir():
            self.assertNotIn(self.folder.name.encode(), file.read_bytes())

    def test_a_run_begun_on_a_file_goes_on_once_its_order_is_built_in(self):
        # Release 1.0.0 needed a file at this order.
        self.write("list.txt", self.costas("arrays", 21, "--classes").stdout)
        self.costas("pack", 21, "--size", 11, "--all", "--arrays", "list.txt", "--shard", "1/2")
        done = self.costas("pack", 21, "--size", 11, "--all", "--json")
        self.assertIn("resuming", done.stderr)
        self.assertEqual(json.loads(done.stdout)["packings"], 96)

    def test_folders_of_the_first_format_still_resume(self):
        # Each holds share 0 of 2. They are never written again: add others for a new format or split.
        expected = {"enumerate-9": ("arrays", 760), "enumerate-6-near": ("arrays", 2112),
                    "squares-8": ("squares", 312), "squares-8-count-only": ("squares", 312),
                    "squares-7-first": ("squares", 0), "squares-4-near": ("squares", 5288),
                    "squares-4-near-strong": ("squares", 480), "pack-7": ("packings", 212),
                    "pack-7-size-3": ("packings", 47348), "pack-7-partial": ("packings_found", 120)}
        for name, (key, total) in expected.items():
            shutil.copytree(SOURCE / "tests" / "data" / "runs" / name, self.folder / name)
            self.assertGreater(self.json("status", name)["total_blocks_done"], 0)
            self.assertEqual(self.json("resume", name)[key], total)
            self.costas("audit", name, "--samples", 4)
        # This kind of job has no shares, so its folder was stopped before the merge.
        shutil.copytree(SOURCE / "tests" / "data" / "runs" / "pack-6-near", self.folder / "near")
        self.assertEqual(self.json("resume", "near")["lower"], 7)
