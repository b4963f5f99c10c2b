"""A real Slurm cluster of two nodes, on the loopback of a network namespace of its own."""

import contextlib
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from live_runs import wait_until

NODES = ("n1", "n2")

_PROGRAMS = ("unshare", "nsenter", "ip", "munged", "mungekey", "slurmctld", "slurmd", "sbatch")
_CONFIG = """\
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket={home}/socket
StateSaveLocation={home}/state
SlurmdSpoolDir={home}/%n
SlurmctldPidFile={home}/controller.pid
SlurmdPidFile={home}/%n.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0
MinJobAge={remembered}
PreemptType=preempt/partition_prio
PreemptMode=CANCEL
MailProg=/bin/true
NodeName=n[1-2] NodeHostname=localhost NodeAddr=127.0.0.1 Port=[17001-17002] CPUs=2 RealMemory=6000
PartitionName=main Nodes=ALL Default=YES State=UP
PartitionName=other Nodes=ALL State=UP
PartitionName=urgent Nodes=ALL State=UP PriorityTier=10
"""
# The executor drops SLURM_CONF before its inner srun, so the file must be in the usual place.
_NAMESPACES = """
ip link set lo up; ip addr add 127.0.0.2/8 dev lo; mount --bind "$0" /etc/slurm
echo ready; exec cat
"""


class Cluster:
    """`prefix` starts a command where it sees the cluster."""

    def __init__(self, holder):
        self.prefix = ["nsenter", f"--target={holder}", "--net", "--mount"]

    def ask(self, *command):
        return subprocess.run([*self.prefix, *command], capture_output=True, text=True).stdout

    def jobs(self):
        """Return each job that Slurm has seen, as a dict."""
        fields = {"id": "%i", "state": "%T", "node": "%N", "partition": "%P", "comment": "%k"}
        lines = self.ask("squeue", "-h", "-t", "all", "-o", "|".join(fields.values())).splitlines()
        return [dict(zip(fields, line.split("|"), strict=True)) for line in lines]


@contextlib.contextmanager
def two_nodes(remembered=3600):
    """Start a cluster that forgets a job so many seconds after its end."""
    missing = [program for program in _PROGRAMS if shutil.which(program) is None]
    assert not missing, f"{missing} not found: apt-get install slurm-wlm munge iproute2"
    assert os.geteuid() == 0, "only root can start the test cluster"
    with contextlib.ExitStack() as stack:
        # Not pytest's folder: munge wants one that all can enter, and a short path for its socket.
        home = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="slurm", dir="/tmp")))
        home.chmod(0o755)
        for name in ("state", *NODES):
            (home / name).mkdir()
        (home / "slurm.conf").write_text(_CONFIG.format(home=home, remembered=remembered))
        log = stack.enter_context((home / "log").open("w"))

        def start(*command, **streams):
            process = stack.enter_context(subprocess.Popen(command, stderr=log, **streams))
            stack.callback(process.terminate)
            return process

        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        holder = start("unshare", "--net", "--mount", "sh", "-ec", _NAMESPACES, home, **pipes)
        assert holder.stdout.readline() == b"ready\n", (home / "log").read_text()
        cluster = Cluster(holder.pid)
        subprocess.run(["mungekey", "--create", f"--keyfile={home}/key"], check=True)
        files = {"key-file": "key", "socket": "socket", "pid-file": "pid", "seed-file": "seed"}
        options = [f"--{option}={home / name}" for option, name in files.items()]
        daemons = [start(*cluster.prefix, "munged", "--foreground", *options)]

        def idle_nodes():
            assert all(daemon.poll() is None for daemon in daemons), (home / "log").read_text()
            return cluster.ask("sinfo", "-h", "-p", "main", "-t", "idle", "-o", "%D").strip()

        wait_until(lambda: (home / "socket").exists() or daemons[0].poll(), "munge")
        daemons.append(start(*cluster.prefix, "slurmctld", "-D"))
        daemons += [start(*cluster.prefix, "slurmd", "-D", "-N", node) for node in NODES]
        wait_until(lambda: idle_nodes() == str(len(NODES)), "idle nodes")
        try:
            yield cluster
        finally:
            cluster.ask("scancel", "--me")
            wait_until(lambda: not cluster.ask("squeue", "-h"), "the jobs to end")
