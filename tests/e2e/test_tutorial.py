"""The tutorial's commands print what it shows. SLURM is replaced by stand-ins; tests/slow tries a real one."""

import os
import re
import subprocess
from pathlib import Path

from harness import COSTAS, SOURCE
from job_scripts import JobScriptTest

SBATCH = """while [[ $1 == -* ]]; do shift; done
SLURM_JOB_ID=7 SLURM_TASKS_PER_NODE=2 SLURM_JOB_CPUS_PER_NODE=2 SLURM_SUBMIT_DIR=$PWD "$@" >slurm-7.out 2>&1
echo Submitted batch job 7"""


def comparable(text):
    """Without the times, and the widths of the columns that hold them."""
    return re.sub(r" +", " ", re.sub(r"[\d.e-]+ (CPU-seconds|s ago|min ago)", "TIME", text))


class TutorialTest(JobScriptTest):
    def test_each_command_prints_what_is_shown(self):
        self.stand_in("sbatch", SBATCH)
        (self.folder / "jobs").symlink_to(SOURCE / "jobs")
        path = os.pathsep.join([str(self.folder / "bin"), str(Path(COSTAS).parent), self.environment["PATH"]])
        blocks = re.findall(r"```console\n(.*?)```", (SOURCE / "docs" / "tutorial.md").read_text(), re.S)
        steps = [step.split("\n", 1) for block in blocks for step in re.split(r"^\$ ", block, flags=re.M)[1:]]
        self.assertGreater(len(steps), 12)
        for command, shown in steps:
            printed = subprocess.run(command, shell=True, cwd=self.folder, text=True, stdout=subprocess.PIPE,
                                     stderr=subprocess.STDOUT, env={**self.environment, "PATH": path, "COSTAS": COSTAS})
            pattern = ".*".join(map(re.escape, comparable(shown).split("...")))
            self.assertTrue(re.fullmatch(pattern, comparable(printed.stdout), re.S), f"$ {command}\n{printed.stdout}")
        self.assertIn("\\begin{tabular}", (self.folder / "table.tex").read_text())
