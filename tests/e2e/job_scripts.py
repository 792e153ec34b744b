"""Running jobs/search.sbatch without SLURM, which the variables of a job and a stand-in for scontrol replace."""

import os

from harness import COSTAS, SOURCE
from processes import LiveRunTest


class JobScriptTest(LiveRunTest):
    def setUp(self):
        super().setUp()
        (self.folder / "bin").mkdir()
        self.environment = {name: value for name, value in self.environment.items() if not name.startswith("SLURM")}
        self.stand_in_for_scontrol()

    def stand_in(self, name, body):
        """Puts a script on the job's PATH, and returns its name."""
        self.write(f"bin/{name}", f"#!/bin/bash\n{body}\n").chmod(0o755)
        return name

    def stand_in_for_scontrol(self, record="JobState=RUNNING PreemptTime=None", requeue="echo $2 >>requeues"):
        self.stand_in("scontrol", f"if [[ $1 == show ]]; then echo {record}; else {requeue}; fi")

    def start_job(self, *arguments, **variables):
        path = f"{self.folder / 'bin'}{os.pathsep}{self.environment['PATH']}"
        return self.watch_command([SOURCE / "jobs" / "search.sbatch", *arguments], env={
            "PATH": path, "COSTAS": COSTAS, "COSTAS_JOBS": str(SOURCE / "jobs"), "SLURM_JOB_ID": "7", **variables})

    def requeues(self):
        record = self.folder / "requeues"
        return len(record.read_text().splitlines()) if record.exists() else 0
