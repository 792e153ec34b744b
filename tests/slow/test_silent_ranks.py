"""Whole searches in which a rank is frozen or its host is cut off, and an outage of storage that does not end."""

import json
import os
import resource
import signal
import unittest

from harness import COSTAS
from hosts import ThreeHosts
from job_scripts import JobScriptTest
from processes import ENDLESS, LiveRunTest, has_ended, ranks_among, ranks_of

# With the default checkpoint, a rank that falls silent has reported blocks that it has not saved.
SQUARES_16 = ("squares", 16, "--run", "run", "--stall-timeout", 5, "--json")
AN_HOUR = 3600


class OneMachineTest(LiveRunTest):
    def test_order_16_with_one_of_three_ranks_frozen(self):
        process = self.watch(*SQUARES_16, ranks=3)
        self.wait_while_running(process, lambda: "%" in process.errors or process.output)
        os.kill(ranks_of(process)[1], signal.SIGSTOP)
        self.assertEqual(process.exit_code(AN_HOUR), 75, process.errors)
        self.assertRegex(process.errors, r"rank 1 on \S+ has been silent for 5 s")
        self.assertEqual(json.loads(process.output)["squares"], 32768)
        self.assertEqual(self.json(*SQUARES_16, ranks=3)["squares"], 32768)

    def test_late_reports_change_no_count(self):
        process = self.watch("enumerate", 17, "--run", "run", "--stall-timeout", 1, "--json", ranks=2)
        self.wait_for_work(process, lambda: ranks_of(process).values())
        pid = ranks_of(process)[1]
        os.kill(pid, signal.SIGSTOP)
        self.wait_for_note(process, "has been silent")
        os.kill(pid, signal.SIGCONT)
        self.assert_exit(process, 0)
        self.assertIn("answers again", process.errors)
        report = json.loads(process.output)
        self.assertEqual((report["arrays"], report["array_classes"]), (18276, 2294))

    def test_a_checkpoint_is_not_tried_for_ever(self):
        process = self.watch(*ENDLESS, "--checkpoint", "0.1")
        self.wait_for_checkpoint(process)
        resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (200, 200))
        self.assert_exit(process, 74)
        self.assertIn("will be tried again", process.errors)
        self.assertGreater(self.blocks_done(), 0)


@unittest.skipUnless(os.geteuid() == 0, "network namespaces need root")
class ThreeHostsTest(JobScriptTest):
    def setUp(self):
        super().setUp()
        self.hosts = ThreeHosts()
        self.addCleanup(self.hosts.close)
        self.hosts.connect()
        self.environment.update(self.hosts.environment)

    def cut_off_the_third_host(self, process):
        """Returns the process id of its rank."""
        def its_ranks():
            return list(ranks_among(self.hosts.processes_on(3)).values())

        self.wait_for_work(process, its_ranks)
        (pid,) = its_ranks()
        self.hosts.cut_off(3)
        return pid

    def test_order_16_with_one_host_cut_off(self):
        process = self.watch_command([*self.hosts.launcher, "-n", 3, COSTAS, *SQUARES_16])
        pid = self.cut_off_the_third_host(process)
        self.wait_for_note(process, "rank 2 on host3 has been silent for 5 s")
        self.wait_until(lambda: has_ended(pid))
        # mpirun may never end.
        self.wait_for_note(process, "the result is in", seconds=AN_HOUR, pause=0.5)
        self.wait_until(lambda: process.output)
        self.assertEqual(json.loads(process.output)["squares"], 32768)

    def test_the_job_script_ends_well_though_the_launcher_does_not(self):
        process = self.start_job("enumerate", 17, "--run", "run", "--stall-timeout", 3,
                                 SLURM_NTASKS="3", COSTAS_LAUNCHER=" ".join(self.hosts.launcher))
        self.cut_off_the_third_host(process)
        self.assert_exit(process, 0)
        self.assertIn("rank 2 on host3", process.errors)
        self.assertEqual(self.requeues(), 0)
        self.assertEqual(self.json("status", "run/result.h5")["arrays"], 18276)


class LingeringLauncherTest(JobScriptTest):
    def test_a_launcher_that_outlives_the_run_is_ended_even_if_it_ignores_sigterm(self):
        launcher = self.stand_in("lingering", 'trap "" TERM; "${@:3}"; exec sleep 3600')
        process = self.start_job("squares", 6, COSTAS_LAUNCHER=launcher)
        self.assert_exit(process, 0)
        self.assertIn("the run has ended, so the launcher is being ended", process.errors)
