"""Ranks that stop answering. SIGSTOP freezes one as a hung node would."""

import json
import os
import signal
import socket
import time

from processes import ENDLESS, LiveRunTest, has_ended, ranks_of
from runs import segments_in


class SilenceTest(LiveRunTest):
    def start_ranks(self, *job, ranks):
        """Returns the launcher, and the ranks' process ids once all are searching."""
        process = self.watch(*job, "--json", ranks=ranks)
        self.wait_for_work(process, lambda: ranks_of(process).values())
        return process, ranks_of(process)

    def test_the_others_finish_the_work_of_a_frozen_rank(self):
        arrays = self.costas("arrays", 8).stdout
        os.mkfifo(self.folder / "arrays")
        process = self.watch("squares", 8, "--arrays", "arrays", "--run", "run", "--stall-timeout", 1, "--json",
                             ranks=3)
        # The first rank opens the pipe once all have started, and cannot search before it has read it.
        with (self.folder / "arrays").open("w") as pipe:
            os.kill(ranks_of(process)[2], signal.SIGSTOP)
            pipe.write(arrays)
        self.assert_exit(process, 75)
        self.assertIn(f"rank 2 on {socket.gethostname()} has been silent for 1 s", process.errors)
        self.assertIn("the same command again exits 0", process.errors)
        self.assertEqual(json.loads(process.output)["squares"], 312)
        self.assertEqual(self.json("resume", "run")["squares"], 312)

    def test_a_rank_that_comes_back_is_given_work_again(self):
        process, pids = self.start_ranks(*ENDLESS, "--stall-timeout", 1, ranks=2)
        os.kill(pids[1], signal.SIGSTOP)
        self.wait_for_note(process, "has been silent")
        os.kill(pids[1], signal.SIGCONT)
        self.wait_for_note(process, "answers again")
        self.wait_for_work(process, lambda: [pids[1]])
        process.send_signal(signal.SIGUSR1)
        self.assert_exit(process, 75)

    def test_a_stop_does_not_wait_for_the_stall_timeout(self):
        process, pids = self.start_ranks(*ENDLESS, "--stall-timeout", "1h", "--checkpoint", "1h", ranks=2)
        os.kill(pids[1], signal.SIGSTOP)
        process.send_signal(signal.SIGUSR1)
        self.assert_exit(process, 75)
        self.assertRegex(process.errors, r"rank 1 on \S+ is silent as the search stops")
        self.assertGreater(self.blocks_done(), 0)

    def test_a_job_that_is_suspended_as_a_whole_gives_up_on_no_one(self):
        process, pids = self.start_ranks(*ENDLESS, "--stall-timeout", 3, ranks=2)
        for pid in pids.values():
            os.kill(pid, signal.SIGSTOP)
        # The suspension itself, which must outlast the stall timeout.
        time.sleep(3.5)
        for pid in pids.values():
            os.kill(pid, signal.SIGCONT)
        self.wait_for_work(process, pids.values)
        self.assertNotIn("silent", process.errors)

    def test_a_rank_saves_and_leaves_if_the_first_is_frozen(self):
        process, pids = self.start_ranks(*ENDLESS, "--stall-timeout", 1, "--checkpoint", "1h", ranks=2)
        os.kill(pids[0], signal.SIGSTOP)
        self.wait_for_note(process, "the first rank has been silent for 1 s")
        self.wait_until(lambda: has_ended(pids[1]))
        self.assertGreater(self.json("status", "run")["cpu_seconds"], 0)

    def test_ranks_save_and_leave_if_their_launcher_is_killed(self):
        process, pids = self.start_ranks(*ENDLESS, "--checkpoint", "1h", "--time-limit", "5m", ranks=2)
        process.kill()
        self.wait_until(lambda: all(map(has_ended, pids.values())))
        self.assertEqual(len(segments_in(self.path)), 2)
