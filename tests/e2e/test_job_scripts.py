"""How jobs/search.sbatch reads its allocation and judges a run. tests/slow/test_slurm.py tries a real SLURM."""

import contextlib
import os
import shutil
import signal

from harness import COSTAS
from job_scripts import JobScriptTest
from processes import ENDLESS, descendants_of

# A launcher is called as LAUNCHER -n RANKS PROGRAM ARGUMENT...; this one runs a single process.
RUN_ALONE = 'exec "${@:3}"'


class SearchScriptTest(JobScriptTest):
    def start_alone(self, *arguments, launcher=RUN_ALONE, **variables):
        return self.start_job(*arguments, COSTAS_LAUNCHER=self.stand_in("launcher", launcher), **variables)

    def test_ranks_and_threads_follow_the_allocation(self):
        for tasks, cpus, more, expected in (("4", "4", {}, (4, 1)),
                                            ("1(x3)", "64(x3)", {"SLURM_CPUS_PER_TASK": "32"}, (3, 32)),
                                            ("2(x2),1", "16,8(x2)", {}, (5, 4))):
            process = self.start_alone("squares", 6, launcher='echo "$2 ${*: -2}"', SLURM_TASKS_PER_NODE=tasks,
                                       SLURM_JOB_CPUS_PER_NODE=cpus, **more)
            self.assert_exit(process, 0)
            self.assertEqual(process.output, "%d --threads %d\n" % expected)

    def test_a_finished_run_counts_for_more_than_the_launchers_exit_code(self):
        self.costas("squares", 8, "--shard", "0/2", "--run", "run")
        self.assert_exit(self.start_alone("resume", "run", launcher='"${@:3}"; exit 139'), 0)
        self.assertEqual(self.requeues(), 0)
        self.assertEqual(self.json("status", "run/result.h5")["squares"], 312)
        self.assertEqual(list(self.path.glob(".*")), [])

    def test_a_launcher_that_cannot_start_is_not_tried_again(self):
        self.assert_exit(self.start_alone("squares", 6, launcher="exit 1"), 1)
        self.assertEqual(self.requeues(), 0)

    def test_every_kind_of_warning_saves_and_requeues(self):
        for turn, number in enumerate((signal.SIGHUP, signal.SIGUSR2, signal.SIGXCPU), 1):
            before = signal.signal(number, signal.SIG_DFL)
            process = self.start_alone(*ENDLESS, "--checkpoint", "1h")
            signal.signal(number, before)
            self.wait_for_work(process, lambda: [self.program_of(process)])
            process.send_signal(number)
            self.assert_exit(process, 75)
            self.assertEqual(self.requeues(), turn)
            self.assertGreater(self.blocks_done(), 0)
            shutil.rmtree(self.path)

    def test_a_run_that_is_killed_is_requeued(self):
        process = self.start_alone(*ENDLESS, "--checkpoint", "0.1", launcher='"${@:3}"; exit 1')
        self.wait_for_checkpoint(process)
        os.kill(self.program_of(process), signal.SIGKILL)
        self.assert_exit(process, 75)
        self.assertEqual(self.requeues(), 1)

    def test_a_cancelled_job_is_not_requeued(self):
        self.stand_in_for_scontrol(record="JobState=COMPLETING")
        self.assert_exit(self.start_alone(*ENDLESS, "--time-limit", "0.01"), 75)
        self.assertEqual(self.requeues(), 0)

    def test_a_refused_requeue_is_explained(self):
        self.stand_in_for_scontrol(requeue="echo Requested operation is presently disabled >&2; exit 1")
        process = self.start_alone(*ENDLESS, "--time-limit", "0.01")
        self.assert_exit(process, 75)
        self.assertRegex(process.errors, "would not requeue job 7.*presently disabled\n.*submit the same command again")

    def program_of(self, script):
        for pid in descendants_of(script.pid):
            with contextlib.suppress(OSError):
                if os.path.samefile(f"/proc/{pid}/exe", COSTAS):
                    return pid
        self.fail("the program is not running")
