"""Watching and disturbing a run while it goes on."""

import contextlib
import os
import shutil
import signal
import subprocess
import tempfile
import threading
from pathlib import Path

from harness import CostasTest, command_line
from runs import segments_in

# Far too long to finish in a test, and its first blocks are short.
ENDLESS = ("enumerate", 21, "--threads", 1, "--run", "run")


def stat_of(pid):
    """The fields of /proc/PID/stat that follow the program's name: state, parent and so on."""
    return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()


def has_ended(pid):
    try:
        return stat_of(pid)[0] == "Z"
    except OSError:
        return True


def cpu_seconds_of(pid):
    return sum(map(int, stat_of(pid)[11:13])) / os.sysconf("SC_CLK_TCK")


def descendants_of(pid):
    children = {}
    for entry in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            children.setdefault(int(stat_of(entry.name)[1]), []).append(int(entry.name))
    found = list(children.get(pid, []))
    for descendant in found:
        found += children.get(descendant, [])
    return found


def ranks_among(pids):
    """Those that Open MPI started, by rank."""
    found = {}
    for pid in pids:
        with contextlib.suppress(OSError):
            for variable in Path(f"/proc/{pid}/environ").read_bytes().split(b"\0"):
                if variable.startswith(b"OMPI_COMM_WORLD_RANK="):
                    found[int(variable.partition(b"=")[2])] = pid
    return found


def ranks_of(launcher):
    return ranks_among(descendants_of(launcher.pid))


class Watched(subprocess.Popen):
    """A process whose `output` and `errors` can be read while they grow."""

    def __init__(self, command, **options):
        super().__init__([str(word) for word in command], text=True, stdin=subprocess.DEVNULL,
                         stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options)
        self.output = self.errors = ""
        self.readers = [threading.Thread(target=self.read, args=pair, daemon=True)
                        for pair in (("output", self.stdout), ("errors", self.stderr))]
        for reader in self.readers:
            reader.start()

    def read(self, name, stream):
        with stream:
            for line in stream:
                setattr(self, name, getattr(self, name) + line)

    def exit_code(self, seconds=600):
        """Waits for the end, and for all that was printed."""
        try:
            self.wait(seconds)
        except subprocess.TimeoutExpired:
            raise AssertionError(f"it has not ended after {seconds} s: {self.errors}") from None
        for reader in self.readers:
            # A process that it left behind may keep the pipe open.
            reader.join(10)
        return self.returncode

    def kill_with_descendants(self):
        if self.poll() is None:
            for pid in descendants_of(self.pid) + [self.pid]:
                with contextlib.suppress(ProcessLookupError):
                    os.kill(pid, signal.SIGKILL)
        self.wait()


class LiveRunTest(CostasTest):
    """For tests of a run in the folder `run`, whose path is self.path."""

    def setUp(self):
        super().setUp()
        # What a killed mpirun leaves behind goes with the test.
        litter = tempfile.mkdtemp()
        self.addCleanup(shutil.rmtree, litter, ignore_errors=True)
        self.environment.update(TMPDIR=litter, OMPI_MCA_btl_vader_backing_directory=litter)
        self.path = self.folder / "run"

    def watch_command(self, command, env=None, **options):
        process = Watched(command, cwd=self.folder, env={**self.environment, **(env or {})}, **options)
        self.addCleanup(process.kill_with_descendants)
        return process

    def watch(self, *arguments, ranks=None, **options):
        return self.watch_command(command_line(arguments, ranks), **options)

    def wait_while_running(self, process, condition, **options):
        """Fails at once if the process ends first."""
        self.wait_until(lambda: condition() or process.poll() is not None, **options)
        if process.poll() is not None:
            code = process.exit_code()
            self.assertTrue(condition(), f"it ended with {code}: {process.errors}")

    def wait_for_note(self, process, text, **options):
        self.wait_while_running(process, lambda: text in process.errors, **options)

    def wait_for_checkpoint(self, process):
        known = set(segments_in(self.path))
        self.wait_while_running(process, lambda: set(segments_in(self.path)) - known)

    def wait_for_work(self, process, pids=None):
        """Returns once each of these processes has searched for a while, whether or not it has saved anything."""
        self.wait_while_running(process, lambda: any(self.path.glob("search-*")))
        pids = pids() if pids else [process.pid]
        enough = {pid: cpu_seconds_of(pid) + 0.25 for pid in pids}
        self.wait_while_running(process, lambda: all(cpu_seconds_of(pid) > enough[pid] for pid in pids))

    def assert_exit(self, process, code):
        self.assertEqual(process.exit_code(), code, process.errors)

    def blocks_done(self):
        return self.json("status", self.path)["total_blocks_done"]
