"""Three hosts that share this machine's files and reach each other only by TCP.

Each is a network namespace. The first holds a bridge, into which the others are plugged. Nothing links them to
the machine's own network. It needs root and iproute2.
"""

import contextlib
import os
import signal
import subprocess
from pathlib import Path

NUMBERS = (1, 2, 3)


def ip(*words):
    return subprocess.run(["ip", *map(str, words)], check=True, text=True, stdout=subprocess.PIPE).stdout


def address_of(number):
    return f"192.0.2.{number}"


class ThreeHosts(contextlib.ExitStack):
    """Rank R runs on host R + 1, which calls itself host1, host2 or host3."""

    def __init__(self):
        super().__init__()
        self.prefix = f"costas-{os.getpid()}"
        self.environment = {
            "COSTAS_TEST_HOSTS": self.prefix,
            "PATH": f"{Path(__file__).resolve().parent}:{os.environ['PATH']}",
            "OMPI_MCA_plm_rsh_agent": "on-host",
            "OMPI_MCA_plm": "rsh",
            "OMPI_MCA_ras": "^slurm",
            "OMPI_MCA_btl": "self,tcp",
        }
        self.launcher = ["ip", "netns", "exec", self.namespace(1), "mpirun", "--bind-to", "none",
                         "--host", ",".join(map(address_of, NUMBERS))]

    def namespace(self, number):
        return f"{self.prefix}-host{number}"

    def connect(self):
        first = self.namespace(1)
        for number in NUMBERS:
            own = self.namespace(number)
            ip("netns", "add", own)
            self.callback(self.remove, number)
            if number == 1:
                # Without an address of its own, the bridge borrows a port's, and loses it when that is unplugged.
                ip("-n", own, "link", "add", "net", "address", "02:00:00:00:00:01", "type", "bridge")
            else:
                ip("-n", own, "link", "add", "net", "type", "veth", "peer", "name", f"port{number}", "netns", first)
                ip("-n", first, "link", "set", f"port{number}", "master", "net", "up")
            ip("-n", own, "address", "add", f"{address_of(number)}/24", "dev", "net")
            for device in ("lo", "net"):
                ip("-n", own, "link", "set", device, "up")

    def processes_on(self, number):
        return [int(pid) for pid in ip("netns", "pids", self.namespace(number)).split()]

    def cut_off(self, number):
        """As when a cable is pulled: nothing is refused, and nothing arrives."""
        ip("-n", self.namespace(1), "link", "set", f"port{number}", "nomaster", "arp", "off")

    def remove(self, number):
        for pid in self.processes_on(number):
            with contextlib.suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
        ip("netns", "delete", self.namespace(number))
