"""Signals, closed logs, failed checkpoints, and running out of memory or threads."""

import json
import os
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

from harness import command_line, not_sanitized
from processes import ENDLESS, LiveRunTest, ranks_of
from runs import segments_in

NO_LIMIT = resource.RLIM_INFINITY


def catching(number):
    """For preexec_fn. The tests may themselves run under nohup, or in the background of a shell."""
    return lambda: signal.signal(number, signal.SIG_DFL)


def is_pending(pid, number):
    fields = dict(line.split(":", 1) for line in Path(f"/proc/{pid}/status").read_text().splitlines())
    return int(fields["ShdPnd"], 16) >> (number - 1) & 1


class SignalTest(LiveRunTest):
    """No checkpoint falls due in these runs, so whatever is in the folder was saved by the stop."""

    JOB = (*ENDLESS, "--checkpoint", "1h")

    def test_every_kind_of_warning_saves_the_work(self):
        for number, ranks in ((signal.SIGHUP, None), (signal.SIGUSR2, None), (signal.SIGXCPU, None),
                              (signal.SIGUSR2, 2)):
            with self.subTest(signal=number.name, ranks=ranks):
                process = self.watch(*self.JOB, ranks=ranks, preexec_fn=catching(number))
                self.wait_for_work(process, ranks and (lambda: ranks_of(process).values()))
                process.send_signal(number)
                self.assert_exit(process, 75)
                self.assertGreater(self.blocks_done(), 0)
                shutil.rmtree(self.path)

    def test_a_signal_to_one_rank_stops_them_all(self):
        process = self.watch(*self.JOB, ranks=2)
        self.wait_for_work(process, lambda: ranks_of(process).values())
        os.kill(ranks_of(process)[1], signal.SIGXCPU)
        self.assert_exit(process, 75)
        self.assertGreater(self.blocks_done(), 0)

    def test_an_interrupt_that_comes_twice_still_saves(self):
        # As from `timeout`, which signals its child and then the whole group.
        process = self.watch(*self.JOB)
        self.wait_for_work(process)
        process.send_signal(signal.SIGINT)
        while is_pending(process.pid, signal.SIGINT):
            time.sleep(0)
        process.send_signal(signal.SIGINT)
        self.assert_exit(process, 75)
        self.assertGreater(self.blocks_done(), 0)

    def test_a_run_under_nohup_outlives_the_login(self):
        process = self.watch(*self.JOB, preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN))
        self.wait_for_work(process)
        process.send_signal(signal.SIGHUP)
        self.wait_for_work(process)
        self.assertIsNone(process.poll())
        self.assertEqual(segments_in(self.path), [])

    def test_a_closed_log_does_not_end_a_search(self):
        self.costas("squares", 8, "--shard", "0/2", "--run", "run")
        # The note that the run is resumed is written before the search.
        process = self.start("resume", "run", "--json")
        process.stderr.close()
        output = process.stdout.read()
        self.assertEqual(process.wait(), 0)
        self.assertEqual(json.loads(output)["squares"], 312)


class FailedCheckpointTest(LiveRunTest):
    """A limit on the size of files makes the writes of one process fail, and can be lifted again."""

    def start_outage(self, ranks=None):
        process = self.watch(*ENDLESS, "--checkpoint", "0.1", "--json", ranks=ranks)
        self.wait_for_checkpoint(process)
        pid = ranks_of(process)[1] if ranks else process.pid
        resource.prlimit(pid, resource.RLIMIT_FSIZE, (200, NO_LIMIT))
        self.wait_for_note(process, "the work is kept, and the checkpoint will be tried again")
        return process, pid

    def test_the_work_is_kept_and_saved_later(self):
        process, pid = self.start_outage()
        saved = self.blocks_done()
        resource.prlimit(pid, resource.RLIMIT_FSIZE, (NO_LIMIT, NO_LIMIT))
        self.wait_for_note(process, "the work is saved after all")
        process.kill()
        self.assertGreater(self.blocks_done(), saved)

    def test_another_rank_does_the_same_and_is_named(self):
        process, pid = self.start_outage(ranks=2)
        self.assertRegex(process.errors, r"rank 1 on \S+: cannot write")
        resource.prlimit(pid, resource.RLIMIT_FSIZE, (NO_LIMIT, NO_LIMIT))
        self.wait_for_note(process, "the work is saved after all")
        process.send_signal(signal.SIGUSR1)
        self.assert_exit(process, 75)

    def test_a_stop_during_the_outage_does_not_claim_that_the_work_is_saved(self):
        process, _ = self.start_outage()
        process.send_signal(signal.SIGUSR1)
        self.assert_exit(process, 74)
        self.assertNotIn("is saved", process.errors)
        self.assertEqual(list(self.path.glob("*.part")), [])
        self.assertGreater(self.blocks_done(), 0)


@not_sanitized
class ShortageTest(LiveRunTest):
    def run_limited(self, kind, limit, *arguments):
        return subprocess.run(command_line(arguments), cwd=self.folder, env=self.environment, text=True,
                              capture_output=True, preexec_fn=lambda: resource.setrlimit(kind, (limit, limit)))

    def test_too_little_memory_exits_71_and_spoils_nothing(self):
        job = ("squares", 9, "--threads", 2, "--run", "run")
        shortages = 0
        # Each limit lets the run get a little further.
        for megabytes in range(8, 400):
            done = self.run_limited(resource.RLIMIT_DATA, megabytes << 20, *job)
            if done.returncode == 0:
                break
            self.assertEqual(done.returncode, 71, f"{megabytes} MB: {done.stderr}")
            self.assertIn("out of memory", done.stderr)
            shortages += 1
        self.assertGreater(shortages, 0)
        self.assertEqual(self.json(*job)["squares"], 0)

    def test_too_many_threads_are_named_as_the_cause(self):
        # Stacks of this size use up the addresses. A limit on processes would not bind root.
        done = self.run_limited(resource.RLIMIT_STACK, 1 << 40, "squares", 8, "--threads", 4096)
        self.assertEqual(done.returncode, 2, done.stderr)
        self.assertIn("out of threads", done.stderr)
