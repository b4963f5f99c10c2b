"""What a job cost, and where it ran."""

import contextlib
import os
import re
import resource
import sys
from pathlib import Path

from lifetest.files.atomic import write_json


def record_usage(log: Path, parts: int = 0, since: float = 0) -> float:
    """Write the record beside a log, and return this process's CPU seconds so far."""
    usages = [resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)]
    seconds = sum(usage.ru_utime + usage.ru_stime for usage in usages)
    per_megabyte = 2**20 if sys.platform == "darwin" else 2**10
    record = {
        "host": os.environ.get("SLURMD_NODENAME") or os.uname().nodename,
        "processor": processor(),
        "python": sys.executable,
        "cpu_seconds": round(seconds - since, 3),
        "peak_mb": round(max(usage.ru_maxrss for usage in usages) / per_megabyte),
        "parts": parts,
    }
    write_json(log.with_suffix(".usage.json"), record)
    return seconds


def processor() -> str:
    """Name the processor, and the vector instructions by which NumPy chooses its routines."""
    with contextlib.suppress(OSError):
        if sys.platform == "darwin":
            with os.popen("/usr/sbin/sysctl -n machdep.cpu.brand_string") as answer:
                return answer.read().strip() or os.uname().machine
        with Path("/proc/cpuinfo").open() as file:
            text = file.read(8000)
        names = re.findall(r"^(?:model name|CPU part)\s*: (.*)", text, flags=re.MULTILINE)
        vectors = [flag for flag in ("avx512f", "avx2", "sve") if flag in text.split()]
        return ", ".join([*(names[:1] or [os.uname().machine]), *vectors[:1]])
    return os.uname().machine
