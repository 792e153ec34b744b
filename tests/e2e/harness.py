"""What the end-to-end tests share: a scratch folder for each test, and ways to start the program."""

import json
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
COSTAS = str(Path(os.environ.get("COSTAS", SOURCE / "build" / "costas")).resolve())
BUILD = Path(os.environ.get("COSTAS_BUILD", SOURCE / "build")).resolve()
PUBLISHED = Path(os.environ["COSTAS_PUBLISHED"]).resolve() if os.environ.get("COSTAS_PUBLISHED") else None

needs_published = unittest.skipUnless(PUBLISHED, "COSTAS_PUBLISHED does not name the published material")
not_sanitized = unittest.skipIf(os.environ.get("COSTAS_SANITIZED"), "the sanitizers prevent this, or make it too slow")

MPI_SETTINGS = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_odls_base_sigkill_timeout": "0",
    # To inspect the CPUs, mpirun would visit each, and wait there for as long as a busy one keeps it waiting.
    "HWLOC_COMPONENTS": "-x86",
}


def command_line(arguments, ranks=None):
    launcher = ["mpirun", "--quiet", "--bind-to", "none", "-n", str(ranks)] if ranks else []
    return launcher + [COSTAS] + [str(argument) for argument in arguments]


class CostasTest(unittest.TestCase):
    """Runs the program in self.folder, with an empty user's catalogue of its own."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="costas test ")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.environment = {**os.environ, **MPI_SETTINGS, "COSTAS_CATALOGUE": str(self.folder / "catalogue")}

    def costas(self, *arguments, code=0, ranks=None, stdin="", env=None, timeout=300):
        """Runs to the end and checks the exit code, unless that is None."""
        done = subprocess.run(command_line(arguments, ranks), cwd=self.folder, input=stdin, text=True,
                              capture_output=True, env={**self.environment, **(env or {})}, timeout=timeout)
        if code is not None:
            self.assertEqual(done.returncode, code, f"{done.args}\n{done.stdout}\n{done.stderr}")
        return done

    def json(self, *arguments, **options):
        return json.loads(self.costas(*arguments, "--json", **options).stdout)

    def refused(self, *arguments, saying, code=2, **options):
        """Checks for one line on standard error that holds `saying`, and no result."""
        done = self.costas(*arguments, code=code, **options)
        self.assertEqual(done.stdout, "")
        self.assertEqual(len(done.stderr.splitlines()), 1, done.stderr)
        self.assertIn(saying, done.stderr)

    def start(self, *arguments, ranks=None, env=None):
        """Starts the program in the background; it is ended with the test."""
        process = subprocess.Popen(command_line(arguments, ranks), cwd=self.folder, text=True,
                                   stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                   env={**self.environment, **(env or {})})
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.terminate)
        return process

    def wait_until(self, condition, seconds=120, pause=0.01):
        deadline = time.monotonic() + seconds
        while not condition():
            self.assertLess(time.monotonic(), deadline, "the awaited state never came")
            time.sleep(pause)

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path
