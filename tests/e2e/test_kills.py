"""SIGKILL at every stage of a run, which must still end with the same classes. COSTAS_KILLS sets how many."""

import collections
import contextlib
import ctypes
import os
import random
import select
import shutil
import signal
import struct
import time

from processes import LiveRunTest, ranks_of
from runs import classes_in

KILLS = int(os.environ.get("COSTAS_KILLS", 12))
JOBS = (("pack", 11, "--all"), ("squares", 10, "--no-symmetry"), ("enumerate", 9, "--near"))
STAGES = ("search", "flush", "compaction", "merge")
VICTIMS = ("worker", "master", "mpirun")
CREATED, DELETED = 0x100, 0x200


@contextlib.contextmanager
def watching(folder):
    """An inotify descriptor: a stage lasts milliseconds, and only the folder shows when it has come."""
    libc = ctypes.CDLL(None)
    descriptor = libc.inotify_init()
    libc.inotify_add_watch(descriptor, bytes(folder), CREATED | DELETED)
    yield descriptor
    os.close(descriptor)


def changes(descriptor, process):
    """What is created and deleted, until the process ends."""
    while process.poll() is None:
        data = os.read(descriptor, 65536) if select.select([descriptor], [], [], 0.02)[0] else b""
        while data:
            _, mask, _, length = struct.unpack_from("iIII", data)
            yield mask, data[16:16 + length].rstrip(b"\0").decode()
            data = data[16 + length:]


def begins(stage, mask, name):
    drafted = mask == CREATED and name.endswith(".part")
    if stage == "merge":
        return drafted and name.startswith("result")
    if stage == "compaction":
        # With no checkpoint on the way, nothing else deletes a segment.
        return mask == DELETED and name.startswith("segment") and name.endswith(".h5")
    return drafted and name.startswith("segment")


class KillTest(LiveRunTest):
    def setUp(self):
        super().setUp()
        self.random = random.Random(1)

    def try_to_kill(self, job, stage, victim):
        """Returns whether the stage came, and the kill ended the run."""
        ranks = self.random.randint(2, 4)
        rank = self.random.randrange(1, ranks) if victim == "worker" else 0
        delay = self.random.uniform(0, 0.03 if stage == "search" else 0.001) * (stage != "compaction")
        self.path.mkdir(exist_ok=True)
        with watching(self.path) as descriptor:
            process = self.start(*job, "--run", "run", "--checkpoint", 60 if stage == "compaction" else 0.03,
                                 ranks=ranks)
            pids, killed = {}, False
            for mask, name in changes(descriptor, process):
                pids = pids or ranks_of(process)
                if begins(stage, mask, name) and rank in pids:
                    time.sleep(delay)
                    with contextlib.suppress(ProcessLookupError):
                        os.kill(process.pid if victim == "mpirun" else pids[rank], signal.SIGKILL)
                        killed = True
                    break
        _, errors = process.communicate(timeout=120)
        self.assertTrue(killed or process.returncode == 0, errors)
        self.assertNotIn("damaged", errors)
        return killed and process.returncode != 0

    def test_every_kill_ends_with_the_same_classes(self):
        expected = {}
        for job in JOBS:
            self.costas(*job, "--run", job[0])
            expected[job] = classes_in(self.folder / job[0])

        kills = collections.Counter()
        for turn in range(KILLS):
            if sum(kills.values()) >= KILLS:
                break
            job = JOBS[turn % len(JOBS)]
            for stage in ("search", "flush", "flush", "search", "compaction", "merge"):
                victim = min(self.random.sample(VICTIMS, len(VICTIMS)), key=lambda name: kills[stage, name])
                kills[stage, victim] += self.try_to_kill(job, stage, victim)
            self.assertTrue(self.json(*job, "--run", "run", ranks=self.random.randint(1, 3))["complete"])
            self.assertEqual(classes_in(self.path), expected[job])
            self.assertEqual(list(self.path.glob("*.part")), [])
            shutil.rmtree(self.path)

        print(f"\n{sum(kills.values())} kills: {dict(sorted(kills.items()))}")
        self.assertGreaterEqual(sum(kills.values()), KILLS)
        if KILLS >= 100:
            self.assertTrue(all(kills[stage, victim] for stage in STAGES for victim in VICTIMS), kills)
